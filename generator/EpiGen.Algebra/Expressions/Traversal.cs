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

    /// <summary>
    /// Every node, each after its operands, without those that it may not enter or what lies below them.
    /// </summary>
    /// <remarks>It keeps its own stack, so any depth is safe.</remarks>
    public static List<Expr> Nodes(this IEnumerable<Expr> roots, Func<Expr, bool> enter)
    {
        List<Expr> order = [];
        HashSet<Expr> seen = [];
        Stack<(Expr Node, int NextOperand)> path = new();
        foreach (Expr root in roots)
        {
            int before = order.Count;
            Visit(root);
            while (path.Count > 0)
            {
                (Expr node, int next) = path.Pop();
                if (next == node.Operands.Length)
                {
                    order.Add(node);
                    continue;
                }

                path.Push((node, next + 1));
                Visit(node.Operands[next]);
            }

            root.Pool.Budget.Spend(order.Count - before);
        }

        return order;

        void Visit(Expr node)
        {
            if (!enter(node))
                return;
            if (seen.Add(node))
                path.Push((node, 0));
        }
    }
}
