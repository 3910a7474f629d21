namespace EpiGen.Algebra;

/// <summary>The form of every node that an <see cref="ExprPool"/> builds. The property tests assert it.</summary>
internal static class CanonicalForm
{
    public static bool Holds(Expr node) =>
        node switch
        {
            Sum sum => HoldsForSum(sum),
            Product product => HoldsForProduct(product),
            Power power => HoldsForPower(power),
            Number or Symbol or Call => true,
            _ => throw Unhandled.Case(node),
        };

    /// <summary>Like terms are merged, and no term is zero, undefined or a sum with no more than a sign.</summary>
    private static bool HoldsForSum(Sum sum)
    {
        if (sum.Terms.Length < 2 || sum.Terms.Any(term => term.IsZero || term.IsUndefined || IsSignedSum(term)))
            return false;
        return AllDifferent([.. sum.Terms.Select(term => sum.Pool.Product(term.AsFactors().Factors))]);
    }

    /// <summary>Like bases are merged, and numbers and signs are gathered in the coefficient.</summary>
    private static bool HoldsForProduct(Product product)
    {
        int fewestFactors = product.Coefficient.IsOne ? 2 : 1;
        if (product.Coefficient.IsZero || product.Factors.Length < fewestFactors)
            return false;
        if (product.Factors.Any(factor => factor is Number or Product or Sum { IsNegated: true } || factor.IsUndefined))
            return false;
        return AllDifferent([.. product.Factors.Select(factor => factor.AsPower().Base)]);
    }

    /// <summary>It is not trivial, and a whole exponent has been taken into a product or a power.</summary>
    private static bool HoldsForPower(Power power)
    {
        bool isTrivial = power.Exponent.IsZero || power.Exponent.IsOne || power.Base.IsOne;
        bool distributes = power.Exponent is Number { Value.IsInteger: true } && power.Base is Product or Power;
        return !isTrivial && !distributes;
    }

    private static bool IsSignedSum(Expr term) =>
        term.AsFactors() is (var coefficient, [Sum]) && coefficient.Abs().IsOne;

    private static bool AllDifferent(List<Expr> items) => items.Distinct().Count() == items.Count;
}
