using EpiGen.Algebra;
using EpiGen.Language;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Kernels.Tests.Lowering;

public sealed class LoweredSystemTests
{
    private const string Sir = """
        equations
          S' = −βSI/N
          I' = βSI/N − (γ + μ)I
          N = S + I
        parameters
          β = 0.5
          γ = 0.2
          μ = 0.05
        """;

    [Fact]
    public void The_rates_are_those_of_the_equations()
    {
        LoweredSystem lowered = Lower(Sir);

        double[] rates = Tables.Evaluate(
            lowered.Rates,
            (Arguments.States, [90, 10]),
            (Arguments.Parameters, [0.5, 0.2, 0.05])
        );

        Assert.Equal(-4.5, rates[0], 1e-14);
        Assert.Equal(4.5 - 2.5, rates[1], 1e-14);
    }

    [Fact]
    public void Work_on_parameters_is_hoisted_to_the_places_after_the_switches()
    {
        LoweredSystem lowered = Lower("equations\n X' = if(t > 5, a + b, 0)X\nparameters\n a = 2\n b = 3");

        Op sum = Assert.Single(lowered.Constants);

        Assert.Equal([5], Tables.Evaluate([sum], (Arguments.Parameters, [2, 3])));
        Assert.Equal(new Slot(Arguments.Constants, 1), lowered.Hoisted[sum]);
    }

    [Theory]
    [InlineData("if(t ≥ 7, 1, 0)", "t ≥ 7")]
    [InlineData("if(X > 7, 1, 0) + if(7 < X, X, 0)", "X > 7")]
    [InlineData("if(X ≠ 7, 1, 0)", "X == 7")]
    [InlineData("abs(t − k)", "abs(t − k)")]
    [InlineData("abs(X − k)", null)]
    [InlineData("if(k > 7, 1, X)", null)]
    public void Comparisons_that_can_change_and_kinks_in_time_are_switches(string rate, string? expected)
    {
        LoweredSystem lowered = Lower($"equations\n X' = {rate}\nparameters\n k = 1");

        Assert.Equal(expected, lowered.Switches.SingleOrDefault()?.Text);
    }

    [Fact]
    public void A_definition_has_switches_only_where_something_reads_it()
    {
        DynamicalSystem system = Bind("equations\n X' = −a\n a = 2X\n late = if(t > 9, X, 0)");

        Assert.Empty(new LoweredSystem(system, []).Switches);
        Assert.Single(new LoweredSystem(system, [system.Definitions[1].Symbol]).Switches);
    }

    [Theory]
    [InlineData("at 2k", 6, double.PositiveInfinity)]
    [InlineData("every k from 1", 1, 3)]
    public void A_timed_event_has_a_first_time_and_a_period(string trigger, double first, double period)
    {
        LoweredSystem lowered = Lower($"equations\n X' = −kX\nparameters\n k = 3\nevents\n {trigger}: X = 1");

        LoweredEvent timed = Assert.Single(lowered.Events);

        Assert.Equal([first, period], Tables.Evaluate(timed.Trigger, (Arguments.Parameters, [3])));
    }

    private static LoweredSystem Lower(string text) => new(Bind(text), []);

    private static DynamicalSystem Bind(string text) =>
        LargeStack.Run(() => FrontEnd.Bind(new SourceText(text))).Model!.System;
}
