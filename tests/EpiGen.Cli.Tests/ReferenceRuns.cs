using System.Globalization;

namespace EpiGen.Cli.Tests;

internal static class ReferenceRuns
{
    /// <summary>
    /// Simulates a file, and compares the run with the independently computed one of a reference model.
    /// </summary>
    public static void AssertMatches(string model, string file)
    {
        var expected = ReferenceModels.Expected(model).GetProperty("trajectory").EnumerateObject().ToList();
        var run = Workspace
            .Run("simulate", file, "--until", expected[^1].Name, "--rtol", "1e-11")
            .Columns()
            .ToDictionary(column => ReferenceModels.Key(column.Key), column => column.Value);
        foreach (var point in expected)
        {
            int row = int.Parse(point.Name, CultureInfo.InvariantCulture);
            double largest = point.Value.EnumerateObject().Max(state => Math.Abs(state.Value.GetDouble()));
            foreach (var state in point.Value.EnumerateObject())
            {
                double value = state.Value.GetDouble();
                double tolerance = (1e-6 * Math.Abs(value)) + (1e-9 * largest);
                Assert.Equal(value, run[state.Name][row], tolerance);
            }
        }
    }
}
