namespace EpiGen.Algebra;

/// <summary>
/// All the nonzero partial derivatives of expressions, at a cost that follows their number. It remembers the nodes that it has met.
/// </summary>
/// <param name="isVariable">Which symbols to differentiate by.</param>
internal sealed class Gradients(Func<Symbol, bool> isVariable)
{
    private static readonly ImmutableArray<(Symbol, Expr)> s_none = [];
    private readonly Dictionary<Expr, ImmutableArray<(Symbol Variable, Expr Derivative)>> _results = [];

    /// <summary>The partial derivatives, in the order in which their variables were created.</summary>
    public ImmutableArray<(Symbol Variable, Expr Derivative)> Of(Expr node)
    {
        if (node.IsConstant)
            return s_none;
        if (node is Symbol symbol)
            return isVariable(symbol) ? [(symbol, node.Pool.One)] : s_none;
        if (_results.TryGetValue(node, out var known))
            return known;

        var byVariable = node
            .Operands.Distinct()
            .SelectMany(operand =>
                Of(operand).Select(partial => (Operand: operand, partial.Variable, partial.Derivative))
            )
            .GroupBy(part => part.Variable)
            .OrderBy(group => group.Key.Id);
        var result = ImmutableArray.CreateBuilder<(Symbol, Expr)>();
        foreach (var parts in byVariable)
        {
            node.Pool.Budget.Spend(4);
            Expr derivative =
                node is Sum
                    ? node.Pool.Sum(parts.Select(part => part.Derivative))
                    : Calculus.Chain(node, operand =>
                        parts.FirstOrDefault(part => part.Operand == operand).Derivative ?? node.Pool.Zero
                    );
            if (!derivative.IsZero)
                result.Add((parts.Key, derivative));
        }

        return _results[node] = result.ToImmutable();
    }
}
