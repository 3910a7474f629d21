using EpiGen.Numerics.Roots;

namespace EpiGen.Numerics.Tests.Roots;

public class PositiveRootsTests
{
    /// <summary>x (x + 3)(x − 1)(x − 2), with a leading zero.</summary>
    [Fact]
    public void Roots_at_and_below_zero_are_left_out() =>
        Close.Assert([1, 2], PositiveRoots.Of([0, 6, -7, 0, 1, 0]), 1e-14);

    [Fact]
    public void Roots_far_apart_keep_their_digits() =>
        Close.Assert([-40, 40], PositiveRoots.Of([1, -1e40, 1]).Select(Math.Log10), 1e-13);

    /// <summary>(x − 0.1)²(x − 3), whose coefficients are rounded.</summary>
    [Fact]
    public void A_double_root_is_given_once()
    {
        double[] coefficients = [-0.03, 0.61, -3.2, 1];

        Close.Assert([0.1, 3], PositiveRoots.Of(coefficients), 1e-13);
        Assert.True(PositiveRoots.TouchesAxis(coefficients));
    }

    [Theory]
    [InlineData(new double[] { 3 })]
    [InlineData(new double[] { 3, 1 })]
    [InlineData(new double[] { 1, -1, 1 })]
    public void A_polynomial_of_one_sign_has_none(double[] coefficients) =>
        Assert.Empty(PositiveRoots.Of(coefficients));
}
