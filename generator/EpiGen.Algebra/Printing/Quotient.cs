namespace EpiGen.Algebra;

/// <summary>A term laid out as people write it: a sign, factors above the line, and factors with positive exponents below it.</summary>
/// <remarks>A number other than one leads each list. Both lists may be empty.</remarks>
internal sealed record Quotient(bool IsNegative, ImmutableArray<Expr> Numerator, ImmutableArray<Expr> Denominator)
{
    public static Quotient Of(Expr term)
    {
        ExprPool pool = term.Pool;
        (Rational coefficient, ImmutableArray<Expr> factors) = term.AsFactors();
        Rational size = coefficient.Abs();

        // 0.3x reads better than 3x/10, and x/2 better than 0.5x.
        bool asDecimal = size.Denominator >= 10 && size.ToDecimal() is not null;
        List<Expr> above = [pool.Number(asDecimal ? size : size.Numerator)],
            below = [pool.Number(asDecimal ? 1 : size.Denominator)];
        foreach (Expr factor in factors)
        {
            if (factor is Power { Exponent: Number { Value.Sign: < 0 } exponent } power)
                below.Add(power.Base.Pow(-exponent.Value));
            else
                above.Add(factor);
        }

        return new(
            coefficient.Sign < 0,
            [.. above.Where(factor => !factor.IsOne)],
            [.. below.Where(factor => !factor.IsOne)]
        );
    }

    /// <summary>The terms of a sum in written order, but led by a positive one where there is any.</summary>
    public static ImmutableArray<Quotient> TermsOf(Expr sum)
    {
        List<Quotient> terms = [.. (sum is Sum ? sum.Operands : [sum]).Select(Of)];
        int first = terms.FindIndex(term => !term.IsNegative);
        return first <= 0 ? [.. terms] : [terms[first], .. terms.Where((_, i) => i != first)];
    }
}
