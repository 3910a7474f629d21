namespace EpiGen.Algebra;

/// <summary>
/// All the nonzero partial derivatives of expressions, at a cost that follows their number. It remembers the nodes that
/// it has met.
/// </summary>
/// <param name="isVariable">Which symbols to differentiate by.</param>
internal sealed class Gradients(Func<Symbol, bool> isVariable)
{
    private const int CostOfPartial = 4;

    private readonly Dictionary<Expr, ImmutableArray<(Symbol Variable, Expr Derivative)>> _results = [];

    /// <summary>The partial derivatives, in the order in which their variables were created.</summary>
    public ImmutableArray<(Symbol Variable, Expr Derivative)> Of(Expr node)
    {
        if (node.IsConstant)
            return [];
        if (node is Symbol symbol)
            return isVariable(symbol) ? [(symbol, node.Pool.One)] : [];
        if (_results.TryGetValue(node, out var known))
            return known;

        var partials = ImmutableArray.CreateBuilder<(Symbol, Expr)>();
        var byVariable = ChangesOfOperands(node).GroupBy(change => change.Variable).OrderBy(group => group.Key.Id);
        foreach (IGrouping<Symbol, Change> changes in byVariable)
        {
            node.Pool.Budget.Spend(CostOfPartial);
            Expr derivative = Chain(node, changes);
            if (!derivative.IsZero)
                partials.Add((changes.Key, derivative));
        }

        ImmutableArray<(Symbol, Expr)> result = partials.ToImmutable();
        _results[node] = result;
        return result;
    }

    private static Expr Chain(Expr node, IEnumerable<Change> changes)
    {
        // A long sum must not pay for the terms that do not hold the variable.
        if (node is Sum)
            return node.Pool.Sum(changes.Select(change => change.Derivative));
        return Calculus.Chain(node, DerivativeOf);

        Expr DerivativeOf(Expr operand) =>
            changes.FirstOrDefault(change => change.Operand == operand).Derivative ?? node.Pool.Zero;
    }

    private List<Change> ChangesOfOperands(Expr node)
    {
        List<Change> changes = [];
        foreach (Expr operand in node.Operands.Distinct())
        {
            foreach ((Symbol variable, Expr derivative) in Of(operand))
                changes.Add(new Change(operand, variable, derivative));
        }

        return changes;
    }

    private readonly record struct Change(Expr Operand, Symbol Variable, Expr Derivative);
}
