namespace EpiGen.Algebra;

/// <summary>
/// A directional derivative, such as a tangent or a time derivative. It remembers the nodes that it has met.
/// </summary>
/// <param name="change">
/// The derivative of each symbol. It may call <see cref="Apply"/>, to pass through a definition.
/// </param>
/// <param name="mask">The <see cref="Expr.SymbolMask"/> of the symbols that change, where it is known.</param>
internal sealed class Differentiator(Func<Symbol, Expr> change, ulong mask = ulong.MaxValue)
{
    private readonly Dictionary<Expr, Expr> _results = [];

    public Expr Apply(Expr node)
    {
        if ((node.SymbolMask & mask) == 0)
            return node.IsUndefined ? node : node.Pool.Zero;
        if (_results.TryGetValue(node, out Expr? known))
            return known;

        Expr result = node is Symbol symbol ? change(symbol) : Calculus.Chain(node, Apply);
        _results[node] = result;
        return result;
    }
}
