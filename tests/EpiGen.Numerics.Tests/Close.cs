namespace EpiGen.Numerics.Tests;

internal static class Close
{
    public static void Assert(double[] expected, IEnumerable<double> actual, double tolerance) =>
        Xunit.Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
