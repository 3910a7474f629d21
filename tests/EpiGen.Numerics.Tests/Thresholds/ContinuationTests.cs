using EpiGen.Numerics.Thresholds;

namespace EpiGen.Numerics.Tests.Thresholds;

public class ContinuationTests
{
    [Theory]
    [InlineData(1, 400, 20)]
    [InlineData(-1, 400, -20)]
    [InlineData(1, -1, double.NaN)]
    public void It_keeps_to_its_branch_and_ends_at_a_fold(double start, double parameter, double expected)
    {
        double[] inputs = new double[2];

        new Continuation(new SquareRoot(), [1], [start]).Follow([parameter], inputs);

        Assert.Equal(expected, inputs[1], 1e-13);
    }

    /// <summary>At p = 4, dx/dp = 1/4. The residual's slope by p is −1, so its weight is −1/4.</summary>
    [Fact]
    public void The_weights_pass_a_gradient_on_to_the_parameters()
    {
        double[] weights = new double[1];

        new Continuation(new SquareRoot(), [1], [1]).WeighResiduals([4, 2], [0, 1], weights);

        Assert.Equal(-0.25, weights[0]);
    }

    /// <summary>x² − p = 0.</summary>
    private sealed class SquareRoot : IResiduals
    {
        public void Evaluate(ReadOnlySpan<double> inputs, Span<double> residuals) =>
            residuals[0] = inputs[1] * inputs[1] - inputs[0];

        public void Differentiate(ReadOnlySpan<double> inputs, Span<double> jacobian) => jacobian[0] = 2 * inputs[1];
    }
}
