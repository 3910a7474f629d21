namespace EpiGen.Algebra;

/// <summary>Walks over expression graphs. Each visits a shared node once.</summary>
internal static class Traversal
{
    /// <summary>Every node, each after its operands.</summary>
    public static List<Expr> Nodes(this IEnumerable<Expr> roots) => Nodes(roots, _ => true);

    public static List<Expr> Nodes(this Expr root) => Nodes([root]);

    /// <summary>The symbols inside, in order of creation.</summary>
    public static List<Symbol> Symbols(this IEnumerable<Expr> roots) =>
        [.. Nodes(roots, node => !node.IsConstant).OfType<Symbol>().OrderBy(symbol => symbol.Id)];

    public static List<Symbol> Symbols(this Expr root) => Symbols([root]);

    public static bool DependsOn(this Expr root, Symbol symbol) =>
        root.MayHold(symbol) && Nodes([root], node => node.MayHold(symbol)).Contains(symbol);

    public static bool DependsOn(this Expr root, Func<Symbol, bool> wanted) => root.Symbols().Any(wanted);

    /// <summary>False where the symbol is surely absent.</summary>
    public static bool MayHold(this Expr root, Symbol symbol) => (root.SymbolMask & symbol.SymbolMask) != 0;

    private static List<Expr> Nodes(IEnumerable<Expr> roots, Func<Expr, bool> enter)
    {
        List<Expr> order = [];
        HashSet<Expr> seen = [];
        Stack<(Expr Node, int Next)> path = new();
        foreach (Expr root in roots)
        {
            int before = order.Count;
            if (enter(root) && seen.Add(root))
                path.Push((root, 0));
            while (path.Count > 0)
            {
                (Expr node, int next) = path.Pop();
                if (next == node.Operands.Length)
                {
                    order.Add(node);
                    continue;
                }

                path.Push((node, next + 1));
                Expr operand = node.Operands[next];
                if (enter(operand) && seen.Add(operand))
                    path.Push((operand, 0));
            }

            root.Pool.Budget.Spend(order.Count - before);
        }

        return order;
    }
}
