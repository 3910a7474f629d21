using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Tests.Linear;

public class DenseLuTests
{
    [Fact]
    public void A_zero_on_the_diagonal_is_exchanged_away()
    {
        DenseLu factors = Load(3, [0, 2, 1, 1, 0, 3, 4, 1, 0]);
        double[] x = [7, 10, 6];
        double[] transposed = [14, 5, 7];

        Assert.Equal(1, factors.Factor());
        factors.Solve(x);
        factors.SolveTransposed(transposed);

        Close.Assert([1, 2, 3], x, 1e-14);
        Close.Assert([1, 2, 3], transposed, 1e-14);
    }

    [Theory]
    [InlineData(1, 2, 3, 4, -1)]
    [InlineData(-1, 0, 0, -1, 1)]
    [InlineData(1, 2, 2, 4, 0)]
    [InlineData(1, 0, 0, double.NaN, 0)]
    public void The_factors_give_the_sign_of_the_determinant(double a, double b, double c, double d, int sign) =>
        Assert.Equal(sign, Load(2, [a, b, c, d]).Factor());

    [Theory]
    [InlineData(0.99, true)]
    [InlineData(1.01, false)]
    public void An_M_matrix_has_positive_pivots(double coupling, bool isMMatrix) =>
        Assert.Equal(isMMatrix, Load(2, [1, -coupling, -coupling, 1]).FactorMMatrix());

    private static DenseLu Load(int size, double[] entries)
    {
        var factors = new DenseLu(capacity: 5);
        entries.CopyTo(factors.Reset(size));
        return factors;
    }
}
