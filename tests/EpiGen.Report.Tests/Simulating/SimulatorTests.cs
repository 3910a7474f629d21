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

    /// <summary>Each pulse lies near t = 200 and is about 1e-4 wide, in a run of 365. X gains its area.</summary>
    [Theory]
    [InlineData("exp(−u^2)", 1.7724538509055159)]
    [InlineData("2^(−u^2)", 2.1289340388624525)]
    [InlineData("exp(−abs(u))", 2)]
    [InlineData("1/(1 + u^2)^2", Math.PI / 2)]
    [InlineData("1/(1 + u^20)", 2.0082484079079745)]
    [InlineData("tanh(u + 1) − tanh(u − 1)", 4)]
    [InlineData("1 − tanh(u)^2", 2)]
    [InlineData("if(abs(u) < 1, 1, 0)", 2)]
    [InlineData("max(0, 1 − u^2)", 4.0 / 3)]
    [InlineData("if(abs(u) < Y, 1, 0)", 2)]
    [InlineData("max(0, Y − u^2)", 4.0 / 3)]
    [InlineData("exp(−Y u^2)", 1.7724538509055159)]
    [InlineData("exp(−((T − 200)/w)^2)", 1.7724538509055159)]
    [InlineData("exp(−((t − c)/w)^2)", 1.7724538509055159)]
    [InlineData("exp(−(sin(π(t − 200)/300)/(πw/300))^2)", 1.7724538509055159)]
    public void No_step_passes_over_a_narrow_pulse(string pulse, double area)
    {
        string text = $"""
            equations
              X' = ({pulse})/w
              Y' = 0
              T' = 1
              u = (t − 200)/w
            parameters
              w = 1e-4, c = 1000
            initial
              X = 1, Y = 1
            events
              at 100: c = 200
            """;

        Assert.Equal(1 + area, Run(text, 365, "X").Outputs[0].Final, 1e-6);
    }

    /// <summary>The integrals over [0, 4].</summary>
    [Theory]
    [InlineData("sin(1000πt)^2", 2)]
    [InlineData("sqrt(t)", 16.0 / 3)]
    [InlineData("if(t > 3, sqrt(t − 3), 0)", 2.0 / 3)]
    [InlineData("t^2.5/(1 + t^3.5)", 1.3885178298176205)]
    public void Fast_waves_and_roots_of_time_keep_their_integrals(string rate, double integral) =>
        Assert.Equal(1 + integral, Run($"equations\n X' = {rate}\ninitial\n X = 1", 4, "X").Outputs[0].Final, 1e-6);

    [Theory]
    [InlineData("1e20 exp(−((t − 200)/1e-20)^2)")]
    [InlineData("1e-20/(1e-40 + (t − 200)^2)")]
    public void A_pulse_that_time_has_too_few_digits_for_fails_the_run(string pulse)
    {
        Simulation run = Run($"equations\n X' = {pulse}\ninitial\n X = 1", 365, "X");

        Assert.Empty(run.Outputs);
        Assert.Contains("t = 200", run.Failure);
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
