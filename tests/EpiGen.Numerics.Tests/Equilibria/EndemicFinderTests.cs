using EpiGen.Numerics.Equilibria;

namespace EpiGen.Numerics.Tests.Equilibria;

public class EndemicFinderTests
{
    [Theory]
    [InlineData(null, false)]
    [InlineData(-1.0, false)]
    [InlineData(1.0, true)]
    public void Each_equilibrium_is_found_once_and_only_a_guarded_polynomial_is_complete(double? guard, bool isComplete)
    {
        var finder = new EndemicFinder(new Bistable(guard));

        List<double[]> found = finder.Find();

        Close.Assert([1, 3], found.Select(states => states[Bistable.Cases]), 1e-12);
        Assert.All(found, states => Assert.True(double.IsNaN(states[Bistable.Counter])));
        Assert.Equal(isComplete, finder.IsComplete());
    }

    [Theory]
    [InlineData(1, 2, false)]
    [InlineData(3, -6, true)]
    public void The_leading_eigenvalue_decides_stability(double cases, double leading, bool isStable) =>
        Assert.Equal(new(leading, isStable), LocalStability.At(new Bistable(null), [double.NaN, cases]));

    /// <summary>I′ = 4I² − (3I + I³) = −I(I − 1)(I − 3), beside a counter.</summary>
    /// <param name="guard">The guard of its polynomial; null for no polynomial.</param>
    private sealed class Bistable(double? guard) : IEndemicEquations
    {
        public const int Counter = 0;
        public const int Cases = 1;

        public int StateCount => 2;

        public IReadOnlyList<int> Active => [Cases];

        public IReadOnlyList<int> Kept => [Cases];

        public IReadOnlyList<int> Infected => [Counter, Cases];

        public PolynomialValues? Polynomial() => guard is { } value ? new([3, -4, 1, value], degree: 2) : null;

        public double[] ActiveStatesAt(double root) => [root];

        public double[]? DiseaseFreeState() => null;

        public double[] InitialState() => [0, 10];

        public double[] Flows(double[] states)
        {
            double i = states[Cases];
            return [4 * i * i, 3 * i + i * i * i];
        }

        public double[] Rates(double[] states)
        {
            double i = states[Cases];
            return [0, -i * (i - 1) * (i - 3)];
        }

        public double[] Linearize(double[] states, Span<double> slopes)
        {
            double square = states[Cases] * states[Cases];
            slopes[0] = 2 - (3 + 3 * square) / (3 + square);
            return Flows(states);
        }

        public double[,] Jacobian(double[] states)
        {
            double i = states[Cases];
            double[,] jacobian = new double[1, 1];
            jacobian[0, 0] = 8 * i - 3 - 3 * i * i;
            return jacobian;
        }
    }
}
