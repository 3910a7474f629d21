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

    /// <summary>Each multiset of the trees from <paramref name="first"/> on whose orders add up to the size.</summary>
    private static List<RootedTree[]> Forests(List<RootedTree> trees, int size, int first)
    {
        List<RootedTree[]> forests = [];
        if (size == 0)
            forests.Add([]);
        for (int i = first; i < trees.Count; i++)
        {
            if (trees[i].Order > size)
                continue;
            foreach (RootedTree[] rest in Forests(trees, size - trees[i].Order, i))
                forests.Add([trees[i], .. rest]);
        }

        return forests;
    }
}
