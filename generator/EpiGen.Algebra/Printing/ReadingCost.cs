namespace EpiGen.Algebra;

/// <summary>
/// How tiring a formula is: its symbols and numbers, a little for each minus sign, more for a difference that hides its
/// sign, and less for a sum that was met before.
/// </summary>
internal sealed class ReadingCost
{
    private const double OfToken = 1;
    private const double OfMinus = 0.3;
    private const double OfDifference = 1.2;
    private const double OfBrackets = 0.2;
    private const double ShareWhenRepeated = 0.15;

    private readonly Dictionary<Expr, double> _seen = [];

    private ReadingCost() { }

    public static double Of(Expr root) => new ReadingCost().Read(root);

    /// <summary>The first of the candidates that cost the least to read.</summary>
    public static Expr Cheapest(Expr first, params IEnumerable<Expr?> others)
    {
        IEnumerable<Expr> candidates = others.OfType<Expr>().Prepend(first).Distinct();
        return candidates.OrderBy(Of).First();
    }

    private double Read(Expr node)
    {
        if (node.Operands.IsEmpty)
            return node is Number { Value.Sign: < 0 } ? OfToken + OfMinus : OfToken;
        if (_seen.TryGetValue(node, out double cost))
            return node.AsPower().Base is Sum ? OfToken + ShareWhenRepeated * cost : cost;

        node.Pool.Budget.Spend(node.Operands.Length);
        cost = ReadFirstTime(node);
        _seen[node] = cost;
        return cost;
    }

    private double ReadFirstTime(Expr node) =>
        node switch
        {
            Sum sum => OfBrackets + ReadOperands(sum) + (IsDifference(sum) ? OfDifference : 0),
            Product product => ReadProduct(product),
            Power power when power.Exponent == node.Pool.MinusOne => Read(power.Base),
            Power => ReadOperands(node),
            Call => ReadOperands(node) + OfToken,
            _ => throw Unhandled.Case(node),
        };

    private double ReadProduct(Product product)
    {
        double cost = ReadOperands(product);
        if (!product.Coefficient.Abs().IsOne)
            cost += OfToken;
        if (product.Coefficient.Sign < 0)
            cost += OfMinus;
        return cost;
    }

    private double ReadOperands(Expr node)
    {
        double cost = 0;
        foreach (Expr operand in node.Operands)
            cost += Read(operand);
        return cost;
    }

    /// <summary>A complement such as 1 − p is none.</summary>
    private static bool IsDifference(Sum sum)
    {
        bool subtracts = sum.Terms.Any(term => term.AsFactors().Coefficient.Sign < 0);
        return subtracts && sum.Terms.Any(term => term is not Number && term.AsFactors().Coefficient.Sign > 0);
    }
}
