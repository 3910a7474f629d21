using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// Greatest common divisors of multivariate polynomials. Most pairs are coprime, which images modulo a prime show
/// cheaply; the rest take the primitive remainder sequence (Knuth, The Art of Computer Programming, vol. 2, 4.6.1).
/// </summary>
internal static class PolynomialGcd
{
    /// <summary>The greatest common divisor, with a positive leading coefficient.</summary>
    public static Polynomial Of(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
        {
            // Everything divides zero, so the answer is the other polynomial, which is the sum.
            Polynomial other = a + b;
            bool isNegative = !other.IsZero && other.LeadingTerm.Coefficient.Sign < 0;
            return isNegative ? -other : a + b;
        }

        // By Gauss's lemma, contents and primitive parts have their common divisors separately.
        Term contentOfA = a.Content();
        Term contentOfB = b.Content();
        Monomial monomial = contentOfA.Monomial.Gcd(contentOfB.Monomial);
        BigInteger coefficient = BigInteger.GreatestCommonDivisor(contentOfA.Coefficient, contentOfB.Coefficient);
        return OfPrimitive(a.PrimitivePart(), b.PrimitivePart()).Times(new Term(monomial, coefficient));
    }

    /// <summary>The greatest common divisor of one or more polynomials.</summary>
    public static Polynomial Of(IEnumerable<Polynomial> polynomials)
    {
        // The shortest go first, since they are the likeliest to bring the divisor down to one.
        Polynomial? common = null;
        foreach (Polynomial next in polynomials.OrderBy(polynomial => polynomial.Terms.Count))
        {
            common = Of(common ?? Polynomial.Constant(next.Pool, 0), next);
            if (IsOne(common))
                break;
        }

        return common!;
    }

    private static bool IsOne(Polynomial polynomial) =>
        polynomial.IsConstant && !polynomial.IsZero && polynomial.LeadingTerm.Coefficient.IsOne;

    private static Polynomial OfPrimitive(Polynomial a, Polynomial b)
    {
        if (a.Terms.Count > b.Terms.Count)
            (a, b) = (b, a);

        // The only primitive constant is one.
        if (a.IsConstant || b.Divide(a) is not null)
            return a;

        // A divisor that is free of some variables divides each coefficient of their powers, and those are smaller.
        HashSet<Expr> absent = VariablesAbsentFromGcd(a, b);
        if (absent.Count > 0)
        {
            var parts = a.Collect(absent.Contains).Concat(b.Collect(absent.Contains));
            return Of(parts.Select(part => part.Coefficient));
        }

        Expr lowest = a.Variables.OrderBy(variable => a.Degree(variable) + b.Degree(variable)).First();
        return ByRemainders(a, b, lowest);
    }

    /// <summary>Some variables, perhaps not all, that no common divisor holds.</summary>
    private static HashSet<Expr> VariablesAbsentFromGcd(Polynomial a, Polynomial b)
    {
        HashSet<Expr> absent = [];
        foreach (Expr variable in a.Variables.Concat(b.Variables))
        {
            if (a.Degree(variable) == 0 || b.Degree(variable) == 0)
                absent.Add(variable);
        }

        if (absent.Count > 0)
            return absent;

        Expr? coprime = a.Variables.FirstOrDefault(variable => ModularImages.AreCoprimeIn(variable, a, b));
        if (coprime is not null)
            absent.Add(coprime);
        return absent;
    }

    /// <summary>
    /// Euclid's algorithm in one variable. A pseudo-remainder brings in only factors that are free of the variable, and
    /// dividing by its content takes them out again, so each step keeps the divisors that hold the variable. Those that
    /// do not hold it are the common divisors of the two contents.
    /// </summary>
    private static Polynomial ByRemainders(Polynomial a, Polynomial b, Expr variable)
    {
        Polynomial contentOfA = ContentIn(variable, a);
        Polynomial contentOfB = ContentIn(variable, b);
        Polynomial previous = a.Divide(contentOfA)!;
        Polynomial current = b.Divide(contentOfB)!;
        while (!current.IsZero)
        {
            Polynomial remainder = previous.PseudoRemainder(current, variable);
            previous = current;
            current = remainder.IsZero ? remainder : remainder.Divide(ContentIn(variable, remainder))!;
        }

        return (Of(contentOfA, contentOfB) * previous).PrimitivePart();
    }

    private static Polynomial ContentIn(Expr variable, Polynomial polynomial) => Of(polynomial.Coefficients(variable));
}
