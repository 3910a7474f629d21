using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Stiff;

namespace EpiGen.Runtime.Tests.Solvers;

public class TableauTests
{
    [Fact]
    public void There_are_as_many_trees_as_Butcher_counts() =>
        Assert.Equal(
            [1, 1, 2, 4, 9, 20, 48, 115],
            RootedTree.UpTo(8).CountBy(tree => tree.Order).Select(count => count.Value)
        );

    [Fact]
    public void Dop853_has_orders_8_5_and_3()
    {
        double[] b = Dop853.A[Dop853.Last];
        AssertOrder(8, ExplicitStages, b);
        AssertOrder(5, ExplicitStages, [.. b.Select((weight, j) => weight - Dop853.FifthOrderError[j])]);
        AssertOrder(3, ExplicitStages, Dop853.ThirdOrderWeights.ToArray());
        Assert.All(Dop853.A, (row, i) => Assert.Equal(Dop853.C[i], row.Sum(), 1e-14));
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void Dop853_has_dense_output_of_order_7(double theta)
    {
        double Weight(int j)
        {
            double change = Dop853.A[Dop853.Last].ElementAtOrDefault(j);
            double bend = (j == 0 ? 1 : 0) - change;
            double rest = 1 - theta;
            double high = Dop853.D[0][j] + theta * (Dop853.D[1][j] + rest * (Dop853.D[2][j] + theta * Dop853.D[3][j]));
            double endBend = change - (j == Dop853.Last ? 1 : 0) - bend;
            return theta * (change + rest * (bend + theta * (endBend + rest * high)));
        }

        AssertOrder(7, ExplicitStages, [.. Enumerable.Range(0, Dop853.C.Length).Select(Weight)], theta);
    }

    [Fact]
    public void Rodas5P_has_orders_5_and_4()
    {
        AssertOrder(5, RosenbrockStages, Rodas5P.A[^1]);
        AssertOrder(4, RosenbrockStages, Rodas5P.A[^2]);

        double[] first = RosenbrockStages(new RootedTree([]));
        Assert.All(Rodas5P.GammaSums, (sum, i) => Assert.Equal(first[i], sum, 1e-12));
        Assert.All(Rodas5P.Alpha, (node, i) => Assert.Equal(Dot(Rodas5P.A[i], first), node, 1e-12));
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.7)]
    public void Rodas5P_has_dense_output_of_order_4(double theta)
    {
        double Weight(double b, int j) =>
            theta * (b + (1 - theta) * (Rodas5P.H[0][j] + theta * (Rodas5P.H[1][j] + theta * Rodas5P.H[2][j])));
        AssertOrder(4, RosenbrockStages, [.. Rodas5P.A[^1].Select(Weight)], theta);
    }

    private static void AssertOrder(int order, Func<RootedTree, double[]> stages, double[] weights, double theta = 1)
    {
        double Defect(RootedTree tree) =>
            Math.Abs(Dot(weights, stages(tree)) - Math.Pow(theta, tree.Order) / tree.Density);
        var trees = RootedTree.UpTo(order + 1).ToLookup(tree => tree.Order <= order);
        Assert.InRange(trees[true].Max(Defect), 0, 1e-12);
        Assert.InRange(trees[false].Max(Defect), 1e-9, 1);
    }

    private static double[] ExplicitStages(RootedTree tree)
    {
        double[][] children = [.. tree.Children.Select(ExplicitStages)];
        return [.. Dop853.A.Select(row => children.Aggregate(1.0, (product, child) => product * Dot(row, child)))];
    }

    // The Jacobian's term belongs to the trees whose root has one child (Hairer and Wanner, section IV.7).
    private static double[] RosenbrockStages(RootedTree tree)
    {
        double[][] children = [.. tree.Children.Select(RosenbrockStages)];
        double[] u = new double[Rodas5P.Stages];
        for (int i = 0; i < u.Length; i++)
        {
            double rhs = children.Aggregate(1.0, (product, child) => product * Dot(Rodas5P.A[i], child));
            u[i] = Rodas5P.Gamma * (rhs + (children.Length == 1 ? children[0][i] : 0) + Dot(Rodas5P.C[i], u));
        }

        return u;
    }

    private static double Dot(double[] weights, double[] values) => weights.Zip(values, (a, b) => a * b).Sum();
}
