using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// Greatest common divisors of multivariate polynomials. Most pairs are coprime, which images modulo a prime show cheaply;
/// the rest take the primitive remainder sequence (Knuth, The Art of Computer Programming, vol. 2, 4.6.1).
/// </summary>
internal static class PolynomialGcd
{
    private const long Prime = 2_147_483_629;

    /// <summary>The greatest common divisor, with a positive leading coefficient.</summary>
    public static Polynomial Of(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
            return (a + b) is { IsZero: false } other && other.Terms[0].Coefficient.Sign < 0 ? -other : a + b;
        Term x = a.Content(),
            y = b.Content();
        var common = new Term(
            x.Monomial.Gcd(y.Monomial),
            BigInteger.GreatestCommonDivisor(x.Coefficient, y.Coefficient)
        );
        return OfPrimitive(a.PrimitivePart(), b.PrimitivePart()).Times(common);
    }

    public static Polynomial Of(IEnumerable<Polynomial> polynomials)
    {
        Polynomial? common = null;
        foreach (Polynomial next in polynomials.OrderBy(polynomial => polynomial.Terms.Count))
        {
            common = Of(common ?? Polynomial.Constant(next.Pool, 0), next);
            if (common.IsConstant && !common.IsZero && common.Terms[0].Coefficient.IsOne)
                break;
        }

        return common!;
    }

    private static Polynomial OfPrimitive(Polynomial a, Polynomial b)
    {
        if (a.Terms.Count > b.Terms.Count)
            (a, b) = (b, a);
        if (a.IsConstant || b.Divide(a) is not null)
            return a;

        // A variable that the divisor cannot hold splits both polynomials into smaller coefficients.
        HashSet<Expr> absent =
        [
            .. a.Variables.Concat(b.Variables).Where(variable => a.Degree(variable) == 0 || b.Degree(variable) == 0),
        ];
        if (absent.Count == 0 && a.Variables.FirstOrDefault(variable => AreCoprimeIn(variable, a, b)) is { } coprime)
            absent.Add(coprime);
        if (absent.Count > 0)
            return Of(a.Collect(absent.Contains).Concat(b.Collect(absent.Contains)).Select(part => part.Coefficient));

        return ByRemainders(a, b, a.Variables.OrderBy(variable => a.Degree(variable) + b.Degree(variable)).First());
    }

    private static Polynomial ByRemainders(Polynomial a, Polynomial b, Expr variable)
    {
        Polynomial contentOfA = Of(a.Coefficients(variable)),
            contentOfB = Of(b.Coefficients(variable));
        (a, b) = (a.Divide(contentOfA)!, b.Divide(contentOfB)!);
        while (!b.IsZero)
        {
            Polynomial rest = a.PseudoRemainder(b, variable);
            (a, b) = (b, rest.IsZero ? rest : rest.Divide(Of(rest.Coefficients(variable)))!);
        }

        return (Of(contentOfA, contentOfB) * a).PrimitivePart();
    }

    /// <summary>True only where the divisor is surely free of the variable: the images keep their degrees and have no common factor.</summary>
    private static bool AreCoprimeIn(Expr variable, Polynomial a, Polynomial b)
    {
        List<long> x = Image(a, variable),
            y = Image(b, variable);
        if (x[x.Count - 1] == 0 || y[y.Count - 1] == 0)
            return false;
        while (y.Count > 0)
        {
            long inverse = PowerModulo(y[y.Count - 1], Prime - 2);
            while (x.Count >= y.Count)
            {
                a.Pool.Budget.Spend(y.Count);
                long scale = Prime - x[x.Count - 1] * inverse % Prime;
                for (int i = 0, shift = x.Count - y.Count; i < y.Count; i++)
                    x[i + shift] = (x[i + shift] + scale * y[i]) % Prime;
                while (x.Count > 0 && x[x.Count - 1] == 0)
                    x.RemoveAt(x.Count - 1);
            }

            (x, y) = (y, x);
        }

        return x.Count == 1;
    }

    private static List<long> Image(Polynomial polynomial, Expr variable)
    {
        polynomial.Pool.Budget.Spend(2L * polynomial.Terms.Count + polynomial.Degree(variable));
        List<long> image = [.. new long[polynomial.Degree(variable) + 1]];
        foreach ((Monomial monomial, BigInteger coefficient) in polynomial.Terms)
        {
            long value = ((long)(coefficient % Prime) + Prime) % Prime;
            for (int i = 0; i < monomial.Count; i++)
            {
                if (monomial.VariableAt(i) != variable.Id)
                    value = value * PowerModulo(PointOf(monomial.VariableAt(i)), monomial.ExponentAt(i)) % Prime;
            }

            int exponent = monomial.ExponentOf(variable.Id);
            image[exponent] = (image[exponent] + value) % Prime;
        }

        return image;
    }

    private static long PointOf(int variable)
    {
        ulong mixed = unchecked(((ulong)variable + 1) * 0x9E3779B97F4A7C15UL);
        return (long)(unchecked((mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9UL) >> 34) + 2;
    }

    private static long PowerModulo(long value, long exponent)
    {
        long result = 1;
        for (; exponent > 0; exponent >>= 1, value = value * value % Prime)
        {
            if ((exponent & 1) != 0)
                result = result * value % Prime;
        }

        return result;
    }
}
