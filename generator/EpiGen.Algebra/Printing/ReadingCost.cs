namespace EpiGen.Algebra;

/// <summary>
/// How tiring a formula is: its symbols and numbers, a little for each minus sign, more for a difference that hides its sign, and less for
/// a sum that was met before.
/// </summary>
internal static class ReadingCost
{
    private const double OfMinus = 0.3,
        OfDifference = 1.2,
        OfBrackets = 0.2,
        ShareWhenRepeated = 0.15;

    public static double Of(Expr root)
    {
        Dictionary<Expr, double> seen = [];
        return Visit(root);

        double Visit(Expr node)
        {
            if (node.Operands.IsEmpty)
                return node is Number { Value.Sign: < 0 } ? 1 + OfMinus : 1;
            if (seen.TryGetValue(node, out double cost))
                return node.AsPower().Base is Sum ? 1 + ShareWhenRepeated * cost : cost;

            root.Pool.Budget.Spend(node.Operands.Length);
            return seen[node] = node switch
            {
                Sum => OfBrackets + node.Operands.Sum(Visit) + (IsDifference(node) ? OfDifference : 0),
                Product { Coefficient: var c } => node.Operands.Sum(Visit)
                    + (c.Abs().IsOne ? 0 : 1)
                    + (c.Sign < 0 ? OfMinus : 0),
                Power power when power.Exponent == root.Pool.MinusOne => Visit(power.Base),
                _ => node.Operands.Sum(Visit) + (node is Call ? 1 : 0),
            };
        }
    }

    /// <summary>A complement such as 1 − p is none.</summary>
    private static bool IsDifference(Expr sum) =>
        sum.Operands.Any(term => term.AsFactors().Coefficient.Sign < 0)
        && sum.Operands.Any(term => term is not Number && term.AsFactors().Coefficient.Sign > 0);
}
