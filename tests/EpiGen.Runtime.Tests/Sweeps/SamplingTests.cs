using EpiGen.Sweeps;
using MathNet.Numerics.Statistics;

namespace EpiGen.Runtime.Tests.Sweeps;

public class SamplingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(1000)]
    [InlineData(4097)]
    public void A_Latin_hypercube_has_one_sample_in_each_slice_of_each_axis(int count)
    {
        var cube = new LatinHypercube(count, seed: 7);

        for (int axis = 0; axis < 3; axis++)
            Assert.Equal(
                Enumerable.Range(0, count),
                Enumerable.Range(0, count).Select(i => (int)(cube[i, axis] * count)).Order()
            );
    }

    [Theory]
    [InlineData(10)]
    [InlineData(200)]
    public void Axes_and_seeds_are_as_uncorrelated_as_true_shuffles(int count)
    {
        double[] Axis(int seed, int axis) =>
            [.. Enumerable.Range(0, count).Select(i => new LatinHypercube(count, seed)[i, axis])];

        double[] correlations =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(seed => Correlation.Spearman(Axis(seed, 0), seed % 2 == 0 ? Axis(seed, 1) : Axis(seed + 1, 0))),
        ];

        // The rank correlation of two independent shuffles has mean 0 and variance 1/(n − 1).
        Assert.InRange(correlations.Mean() * Math.Sqrt(count - 1), -0.1, 0.1);
        Assert.InRange(correlations.Variance() * (count - 1), 0.85, 1.15);
    }

    [Fact]
    public void Any_sample_of_a_huge_hypercube_is_at_hand() =>
        Assert.InRange(new LatinHypercube(1L << 48, 1)[(1L << 48) - 1, 5], 0, 1);

    [Fact]
    public void Grids_hold_the_decimals_that_were_meant()
    {
        Assert.Equal([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9], Values.Between(0.1, 0.9).Grid(9).Listed!);
        Assert.Equal([-0.1, 0, 0.1, 0.2], Values.Between(-0.1, 0.2).Grid(4).Listed!);
        Assert.Equal([0.001, 0.01, 0.1, 1], Values.LogBetween(0.001, 1).Grid(4).Listed!);
    }

    [Fact]
    public void Prcc_equals_the_textbook_formula_for_one_other_input()
    {
        var random = new Random(3);
        double[] x = [.. Enumerable.Range(0, 50).Select(_ => random.NextDouble())];
        double[] z = [.. x.Select(value => Math.Round(3 * (value + random.NextDouble())))];
        double[] y = [.. x.Zip(z, (a, b) => Math.Exp(5 * a) - (9 * b) + (30 * random.NextDouble()))];
        double xy = Correlation.Spearman(x, y);
        double xz = Correlation.Spearman(x, z);
        double yz = Correlation.Spearman(y, z);

        var (value, lower, upper) = new PartialRankCorrelation([x, z]).With(y).First();

        Assert.Equal((xy - (xz * yz)) / Math.Sqrt((1 - (xz * xz)) * (1 - (yz * yz))), value, 1e-12);
        Assert.InRange(value, lower, upper);
    }
}
