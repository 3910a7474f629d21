namespace EpiGen.Algebra;

/// <summary>
/// A term laid out as people write it: a sign, factors above the line, and factors with positive exponents below it.
/// </summary>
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
        List<Expr> above = [pool.Number(asDecimal ? size : size.Numerator)];
        List<Expr> below = [pool.Number(asDecimal ? 1 : size.Denominator)];
        foreach (Expr factor in factors)
        {
            if (factor is Power { Exponent: Number { Value.Sign: < 0 } exponent } power)
                below.Add(power.Base.Pow(-exponent.Value));
            else
                above.Add(factor);
        }

        above.RemoveAll(factor => factor.IsOne);
        below.RemoveAll(factor => factor.IsOne);
        return new Quotient(IsNegative: coefficient.Sign < 0, [.. above], [.. below]);
    }

    /// <summary>The terms of a sum in written order, but led by a positive one where there is any.</summary>
    public static ImmutableArray<Quotient> TermsOf(Expr sum)
    {
        ImmutableArray<Expr> written = sum is Sum ? sum.Operands : [sum];
        List<Quotient> terms = [.. written.Select(Of)];
        int firstPositive = terms.FindIndex(term => !term.IsNegative);
        if (firstPositive <= 0)
            return [.. terms];

        Quotient leader = terms[firstPositive];
        terms.RemoveAt(firstPositive);
        return [leader, .. terms];
    }
}
