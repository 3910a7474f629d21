namespace EpiGen.Runtime.Tests.Solvers;

/// <summary>A tree of Butcher's theory. Each stands for one order condition.</summary>
internal sealed class RootedTree(RootedTree[] children)
{
    public RootedTree[] Children => children;

    public int Order { get; } = 1 + children.Sum(child => child.Order);

    /// <summary>The exact solution has the coefficient 1/Density on this tree.</summary>
    public double Density => Order * children.Aggregate(1.0, (product, child) => product * child.Density);

    public static List<RootedTree> UpTo(int order)
    {
        List<RootedTree> trees = [];
        for (int size = 1; size <= order; size++)
            trees.AddRange([.. Forests(trees, size - 1, 0).Select(forest => new RootedTree(forest))]);
        return trees;
    }

    private static IEnumerable<RootedTree[]> Forests(List<RootedTree> trees, int size, int first) =>
        size == 0
            ?
            [
                [],
            ]
            : from i in Enumerable.Range(first, trees.Count - first)
            where trees[i].Order <= size
            from rest in Forests(trees, size - trees[i].Order, i)
            select (RootedTree[])[trees[i], .. rest];
}
