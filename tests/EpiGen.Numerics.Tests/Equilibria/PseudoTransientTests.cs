using EpiGen.Numerics.Equilibria;

namespace EpiGen.Numerics.Tests.Equilibria;

public class PseudoTransientTests
{
    [Theory]
    [InlineData(1, 50)]
    [InlineData(-1, 0)]
    public void Logistic_growth_settles_at_its_capacity_or_dies_out(double growth, double expected)
    {
        var logistic = new PseudoTransient([true], x =>
        {
            double rate = growth * x[0] - x[0] * x[0] / 50;
            double[,] slope = new double[1, 1];
            slope[0, 0] = growth - x[0] / 25;
            return ([rate], slope);
        });

        Close.Assert([expected], logistic.Settle([20])!, 1e-12);
    }
}
