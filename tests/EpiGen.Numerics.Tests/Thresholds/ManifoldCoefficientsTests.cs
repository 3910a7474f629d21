using EpiGen.Numerics.Thresholds;

namespace EpiGen.Numerics.Tests.Thresholds;

public class ManifoldCoefficientsTests
{
    [Theory]
    [InlineData(-0.5, 1, true)]
    [InlineData(0.5, 1, false)]
    [InlineData(1e-12, 1, null)]
    [InlineData(-0.5, 0, null)]
    public void The_sign_of_a_gives_the_direction(double a, double b, bool? isForward) =>
        Assert.Equal(isForward, new ManifoldCoefficients(a, b, Size: 1).IsForward);

    [Theory]
    [InlineData(-0.1, true)]
    [InlineData(0, false)]
    [InlineData(0.1, false)]
    public void Every_other_eigenvalue_must_be_negative(double other, bool applies)
    {
        double[,] jacobian = new double[3, 3];
        jacobian[1, 1] = other;
        jacobian[2, 2] = -1;

        Assert.Equal(applies, ManifoldCoefficients.ApplyTo(jacobian));
    }
}
