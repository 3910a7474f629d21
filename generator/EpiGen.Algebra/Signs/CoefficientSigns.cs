using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// Reads the sign of a polynomial from its coefficients, after mapping each variable's range onto the positive numbers.
/// Variables are taken to be independent, which only adds points, and so is sound for atoms that are related.
/// </summary>
internal static class CoefficientSigns
{
    public static Sign Of(Polynomial polynomial, Func<Expr, Bounds> boundsOf)
    {
        Sign direct = OfTerms(polynomial, variable => boundsOf(variable).Sign);
        if (direct is Sign.Positive or Sign.Negative or Sign.Zero)
            return direct;

        List<Expr> mapped = [.. polynomial.Variables.Where(variable => NeedsMapping(boundsOf(variable)))];
        if (mapped.Count == 0)
            return direct;

        // Each mapped variable now names its own image, which is positive inside the range.
        Polynomial image = polynomial;
        foreach (Expr variable in mapped)
            image = Map(image, variable, boundsOf(variable));
        Sign inside = OfTerms(image, variable => mapped.Contains(variable) ? Sign.Positive : boundsOf(variable).Sign);
        if (!inside.IsDefinite())
            return direct;

        // By continuity the polynomial cannot cross zero at a closed end, but it may reach it, as 1 − p does on [0, 1].
        bool holdsAtEnds = inside.May(Sign.Zero) || HoldsAtClosedEnds(polynomial, mapped, boundsOf, inside);
        Sign throughout = holdsAtEnds ? inside : inside | Sign.Zero;
        return direct & throughout;
    }

    /// <summary>The polynomial at a rational value of a variable, times a positive number.</summary>
    public static Polynomial At(Polynomial polynomial, Expr variable, Rational value)
    {
        Polynomial numerator = Polynomial.Constant(polynomial.Pool, value.Numerator);
        Polynomial denominator = Polynomial.Constant(polynomial.Pool, value.Denominator);
        return polynomial.Substitute(variable, numerator, denominator);
    }

    /// <summary>Whether the range says more than its sign does, and has an inside to map.</summary>
    private static bool NeedsMapping(Bounds bounds)
    {
        bool isPointOrWholeLine = bounds.Lower == bounds.Upper;
        bool isHalfLineFromZero = bounds is { Lower.IsZero: true, Upper: null } or { Lower: null, Upper.IsZero: true };
        return !isPointOrWholeLine && !isHalfLineFromZero;
    }

    /// <summary>The rules of signs for products and sums, applied term by term.</summary>
    private static Sign OfTerms(Polynomial polynomial, Func<Expr, Sign> signOf)
    {
        Dictionary<int, Sign> signs = polynomial.Variables.ToDictionary(variable => variable.Id, signOf);
        polynomial.Pool.Budget.Spend(polynomial.Terms.Count);
        Sign total = Sign.Zero;
        foreach ((Monomial monomial, BigInteger coefficient) in polynomial.Terms)
        {
            Sign sign = Signs.Of(coefficient);
            for (int i = 0; i < monomial.Count; i++)
            {
                Sign ofVariable = signs[monomial.VariableAt(i)];
                sign = sign.Times(ofVariable.Pow(monomial.ExponentAt(i)));
            }

            total = total.Plus(sign);
            if (total == Sign.Any)
                break;
        }

        return total;
    }

    /// <summary>
    /// Puts for x a function of u that covers the inside of x's range as u runs over the positive numbers. The
    /// denominators that are cleared are positive, so the result has the polynomial's sign.
    /// </summary>
    private static Polynomial Map(Polynomial polynomial, Expr x, Bounds bounds)
    {
        Polynomial u = Polynomial.Variable(x);
        Polynomial one = Polynomial.Constant(polynomial.Pool, 1);
        if (bounds is { Lower: { } a, Upper: { } b })
        {
            // x = (a + bu)/(1 + u)
            Polynomial numerator = one * (a.Numerator * b.Denominator) + u * (b.Numerator * a.Denominator);
            Polynomial denominator = (one + u) * (a.Denominator * b.Denominator);
            return polynomial.Substitute(x, numerator, denominator);
        }

        // x = lower + u, or x = upper − u
        Rational end = bounds.Lower ?? bounds.Upper!.Value;
        int direction = bounds.Lower is null ? -1 : 1;
        Polynomial shifted = one * end.Numerator + u * (direction * end.Denominator);
        return polynomial.Substitute(x, shifted, one * end.Denominator);
    }

    /// <summary>
    /// Whether a strict sign inside the ranges holds on their closed ends too. Each face is proved afresh over the
    /// other variables' whole ranges, which covers its edges and corners.
    /// </summary>
    private static bool HoldsAtClosedEnds(
        Polynomial polynomial,
        List<Expr> mapped,
        Func<Expr, Bounds> boundsOf,
        Sign sign
    )
    {
        foreach (Expr variable in mapped)
        {
            Bounds bounds = boundsOf(variable);
            if (bounds is { IncludesLower: true, Lower: { } lower } && !HoldsAt(variable, lower))
                return false;
            if (bounds is { IncludesUpper: true, Upper: { } upper } && !HoldsAt(variable, upper))
                return false;
        }

        return true;

        bool HoldsAt(Expr variable, Rational end) => Of(At(polynomial, variable, end), boundsOf) == sign;
    }
}
