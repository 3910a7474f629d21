namespace EpiGen.Algebra;

/// <summary>The form of every node that an <see cref="ExprPool"/> builds. The property tests assert it.</summary>
internal static class CanonicalForm
{
    public static bool Holds(Expr node) =>
        node switch
        {
            Sum sum => sum.Terms.Length > 1
                && sum.Terms.All(term => !term.IsZero && !term.IsUndefined && !IsSignedSum(term))
                && AllDifferent(sum.Terms.Select(term => node.Pool.Product(term.AsFactors().Factors))),
            Product product => !product.Coefficient.IsZero
                && product.Factors.Length > (product.Coefficient.IsOne ? 1 : 0)
                && product.Factors.All(factor =>
                    factor is not (Number or Product or Sum { IsNegated: true }) && !factor.IsUndefined
                )
                && AllDifferent(product.Factors.Select(factor => factor.AsPower().Base)),
            Power power => !power.Exponent.IsZero
                && !power.Exponent.IsOne
                && !power.Base.IsOne
                && !(power.Exponent is Number { Value.IsInteger: true } && power.Base is Product or Power),
            _ => true,
        };

    private static bool IsSignedSum(Expr term) =>
        term.AsFactors() is (var coefficient, [Sum]) && coefficient.Abs().IsOne;

    private static bool AllDifferent(IEnumerable<Expr> items)
    {
        HashSet<Expr> seen = [];
        return items.All(seen.Add);
    }
}
