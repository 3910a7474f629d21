using EpiGen.Numerics.Linear;
using EpiGen.Numerics.Thresholds;

namespace EpiGen.Numerics.Tests.Thresholds;

public class NextGenerationMatrixTests
{
    private static readonly SparsePattern Diagonal = new([0, 1, 2], [0, 1]);
    private static readonly SparsePattern Crossed = new([0, 1, 2], [1, 0]);

    /// <summary>R0 = √(ab/cd), so its derivatives are R0/2a, R0/2b, −R0/2c and −R0/2d.</summary>
    [Fact]
    public void A_host_and_a_vector_give_the_geometric_mean()
    {
        var matrix = new NextGenerationMatrix(Crossed, Diagonal);
        double[] weights = new double[4];

        Assert.True(matrix.Load([8, 4, 2, 1]));
        Assert.Equal(4, matrix.Radius(), 1e-14);
        Assert.True(matrix.Linearize(weights));
        Close.Assert([0.25, 0.5, -1, -2], weights, 1e-14);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void Two_strains_give_the_larger_number_which_has_no_derivative_at_a_tie(double second, bool isSmooth)
    {
        var matrix = new NextGenerationMatrix(Diagonal, Diagonal);

        Assert.True(matrix.Load([6, second, 2, 1]));
        Assert.Equal(3, matrix.Radius());
        Assert.Equal(isSmooth, matrix.Linearize(new double[4]));
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(1, 0)]
    [InlineData(1, -1)]
    public void Values_that_break_the_hypotheses_are_refused(double infection, double removal) =>
        Assert.False(new NextGenerationMatrix(Diagonal, Diagonal).Load([1, infection, 1, removal]));

    /// <summary>
    /// Patches in a ring, with transmission rates of 3 and 1 in turn, removal at 1 and movement at 1 to each neighbour.
    /// By symmetry it is two patches, and det(ρV − F) = (3ρ − 3)(3ρ − 1) − 4ρ² = 0.
    /// </summary>
    [Theory]
    [InlineData(4)]
    [InlineData(3000)]
    public void A_ring_of_patches_has_the_radius_of_one_pair(int size)
    {
        int[] patches = [.. Enumerable.Range(0, size)];
        var f = SparsePattern.Of([.. patches.Select(i => new[] { i })]);
        var v = SparsePattern.Of([.. patches.Select(i => new[] { i, (i + 1) % size, (i + size - 1) % size })]);
        double[] infections = [.. patches.Select(i => i % 2 == 0 ? 3.0 : 1.0)];
        double[] entries = [.. infections, .. patches.SelectMany(_ => new double[] { 3, -1, -1 })];
        var matrix = new NextGenerationMatrix(f, v) { IsIrreducible = true };
        double[] weights = new double[entries.Length];
        double expected = (6 + Math.Sqrt(21)) / 5;

        Assert.True(matrix.Load(entries));
        Assert.Equal(expected, matrix.Radius(), 1e-14);

        // The radius is in proportion to F, and in inverse proportion to V.
        Assert.True(matrix.Linearize(weights));
        double[] shares = [.. entries.Zip(weights, (entry, weight) => entry * weight / expected)];
        Close.Assert([1, -1], [shares[..size].Sum(), shares[size..].Sum()], 1e-12);
    }
}
