namespace EpiGen.Runtime.Tests.Solvers;

internal static class Near
{
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            $"Expected {expected:R} within {tolerance} of itself, but got {actual:R}."
        );
}
