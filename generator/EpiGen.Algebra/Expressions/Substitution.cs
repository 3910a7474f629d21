namespace EpiGen.Algebra;

/// <summary>
/// Replaces nodes, all at once. Keep one for many expressions: it remembers the nodes that it has met.
/// </summary>
/// <param name="replace">The replacement of a node, which is not searched again, or null to look inside it.</param>
internal sealed class Substitution(Func<Expr, Expr?> replace)
{
    private readonly Dictionary<Expr, Expr> _results = [];

    public Substitution(IReadOnlyDictionary<Symbol, Expr> values)
        : this(node => node is Symbol symbol && values.TryGetValue(symbol, out Expr? value) ? value : null) { }

    public Expr Apply(Expr node)
    {
        if (_results.TryGetValue(node, out Expr? known))
            return known;
        Expr result = replace(node) ?? ApplyToOperands(node);
        _results[node] = result;
        return result;
    }

    private Expr ApplyToOperands(Expr node)
    {
        node.Pool.Budget.Spend(node.Operands.Length);
        Expr[]? changed = null;
        for (int i = 0; i < node.Operands.Length; i++)
        {
            Expr operand = Apply(node.Operands[i]);
            if (operand == node.Operands[i])
                continue;
            changed ??= [.. node.Operands];
            changed[i] = operand;
        }

        return changed is null ? node : node.Pool.Rebuild(node, changed);
    }
}

internal static class Substitutions
{
    public static Expr Substitute(this Expr root, IReadOnlyDictionary<Symbol, Expr> values) =>
        new Substitution(values).Apply(root);

    public static Expr Substitute(this Expr root, Symbol symbol, Expr value)
    {
        return new Substitution(Replace).Apply(root);

        Expr? Replace(Expr node)
        {
            if (node == symbol)
                return value;
            return node.MayHold(symbol) ? null : node;
        }
    }
}
