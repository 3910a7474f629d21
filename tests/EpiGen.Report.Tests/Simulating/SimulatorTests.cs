using EpiGen.Algebra;
using EpiGen.Claims;
using EpiGen.Language.Semantics;
using EpiGen.Report.Simulating;

namespace EpiGen.Report.Tests.Simulating;

public sealed class SimulatorTests
{
    [Theory]
    [InlineData("X' = −if(t ≥ 200 and t < 200.1, 10, 0)X", "", 365, 367.87944117144233)]
    [InlineData("X' = −if(sin(t) > 0.999999, 100, 0)X", "", 3, 753.6382986772708)]
    [InlineData("X' = −if(X > 500, 100, 10)", "", 10, 450)]
    [InlineData("X' = max(0, t − 9) + abs(t − 5)", "", 10, 1025.5)]
    [InlineData("X' = if(k ≠ 1, 5, 1)", "at 4: k = 2", 10, 1034)]
    [InlineData("X' = 0", "every 3 from 1: X = X/2", 9, 125)]
    [InlineData("X' = k", "when X > 1002: k = 10k", 5, 1032)]
    [InlineData("X' = −1e6(X − cos(t)) − sin(t)", "", 10, -0.83907152907645245)]
    public void Switches_and_events_give_the_closed_form(string equation, string events, double until, double expected)
    {
        string eventSection = events == "" ? "" : $"events\n {events}";
        string text = $"equations\n {equation}\nparameters\n k = 1\ninitial\n X = 1000\n{eventSection}";

        Simulation run = Run(text, until, "X");

        Assert.Equal(expected, run.Outputs[0].Final, 1e-7 * Math.Abs(expected));
    }

    [Fact]
    public void The_peak_of_a_definition_lies_between_the_steps()
    {
        // t·exp(−t/3) peaks at t = 3.
        SimulatedOutput y = Run("equations\n X' = −X/3\n y = t·X\ninitial\n X = 1", 10, "y").Outputs[0];
        Assert.Equal(0, y.Initial);
        Assert.Equal(3 / Math.E, y.Peak, 1e-9);
        Assert.Equal(3, y.PeakTime, 1e-4);
    }

    [Fact]
    public void A_failed_run_names_its_cause()
    {
        Simulation run = Run("equations\n X' = X/N\n N = X + Y\n Y' = 0", 10, "X");
        Assert.Empty(run.Outputs);
        Assert.Contains("X/(X + Y)", run.Failure);
    }

    [Theory]
    [InlineData("X' = −X/1000", 3000, 6000)]
    [InlineData("X' = −1000X", 0.003, 0.006)]
    [InlineData("X' = −if(t > 700, 1, 0)X", 704, 1000)]
    public void A_figure_runs_until_the_solution_settles(string equation, double least, double most)
    {
        Model model = Reports.Analyze($"equations\n {equation}\ninitial\n X = 1").Model;
        int[] watched = [0];

        SampledRun run = SampledRun.Of(model, [watched], null, CancellationToken.None);

        Assert.InRange(run.Until, least, most * (1 + 1e-9));
    }

    private static Simulation Run(string text, double until, string output)
    {
        Model model = Reports.Analyze(text).Model;
        double[] initial = model.States.Select(state => state.Initial).ToList().Evaluate(_ => double.NaN);
        return new Simulator().Run(
            model.System,
            [.. model.Parameters.Select(parameter => parameter.Approximation)],
            initial,
            until,
            [model.Find(output)!.Symbol],
            1e-11,
            CancellationToken.None
        );
    }
}
