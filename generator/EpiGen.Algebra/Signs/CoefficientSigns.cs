namespace EpiGen.Algebra;

/// <summary>Reads the sign of a polynomial from its coefficients, after mapping each variable's range onto the positive numbers.</summary>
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
        Polynomial image = mapped.Aggregate(polynomial, (current, variable) =>
            Map(current, variable, boundsOf(variable))
        );
        Sign inside = OfTerms(image, variable => mapped.Contains(variable) ? Sign.Positive : boundsOf(variable).Sign);
        if (!inside.IsDefinite())
            return direct;
        return direct
            & (
                inside.May(Sign.Zero) || HoldsAtEnds(polynomial, mapped, boundsOf, inside) ? inside : inside | Sign.Zero
            );
    }

    /// <summary>The polynomial at a rational value of a variable, times a positive number.</summary>
    public static Polynomial At(Polynomial polynomial, Expr variable, Rational value) =>
        polynomial.Substitute(
            variable,
            Polynomial.Constant(polynomial.Pool, value.Numerator),
            Polynomial.Constant(polynomial.Pool, value.Denominator)
        );

    private static bool NeedsMapping(Bounds bounds) =>
        bounds.Lower != bounds.Upper
        && bounds is not ({ Lower.IsZero: true, Upper: null } or { Lower: null, Upper.IsZero: true });

    private static Sign OfTerms(Polynomial polynomial, Func<Expr, Sign> signOf)
    {
        Dictionary<int, Sign> signs = polynomial.Variables.ToDictionary(variable => variable.Id, signOf);
        polynomial.Pool.Budget.Spend(polynomial.Terms.Count);
        Sign total = Sign.Zero;
        foreach (Term term in polynomial.Terms)
        {
            Sign sign = Signs.Of(term.Coefficient);
            for (int i = 0; i < term.Monomial.Count; i++)
                sign = sign.Times(signs[term.Monomial.VariableAt(i)].Pow(term.Monomial.ExponentAt(i)));
            total = total.Plus(sign);
            if (total == Sign.Any)
                break;
        }

        return total;
    }

    private static Polynomial Map(Polynomial polynomial, Expr variable, Bounds bounds)
    {
        Polynomial u = Polynomial.Variable(variable),
            one = Polynomial.Constant(polynomial.Pool, 1);
        if (bounds is { Lower: { } a, Upper: { } b })
        {
            // x = (a + bu)/(1 + u)
            Polynomial numerator = one * (a.Numerator * b.Denominator) + u * (b.Numerator * a.Denominator);
            return polynomial.Substitute(variable, numerator, (one + u) * (a.Denominator * b.Denominator));
        }

        Rational end = bounds.Lower ?? bounds.Upper!.Value;
        return polynomial.Substitute(
            variable,
            one * end.Numerator + u * (bounds.Lower is null ? -end.Denominator : end.Denominator),
            one * end.Denominator
        );
    }

    /// <summary>Whether a strict sign inside the ranges holds on their closed ends too.</summary>
    private static bool HoldsAtEnds(Polynomial polynomial, List<Expr> mapped, Func<Expr, Bounds> boundsOf, Sign sign)
    {
        Expr? closed = mapped.Find(variable =>
            boundsOf(variable) is { IncludesLower: true } or { IncludesUpper: true }
        );
        if (closed is null)
            return true;

        Bounds bounds = boundsOf(closed);
        Rational?[] ends = [bounds.IncludesLower ? bounds.Lower : null, bounds.IncludesUpper ? bounds.Upper : null];
        return ends.All(end => end is null || Of(At(polynomial, closed, end.Value), boundsOf) == sign)
            && HoldsAtEnds(polynomial, [.. mapped.Where(variable => variable != closed)], boundsOf, sign);
    }
}
