namespace EpiGen.Runtime.Tests.Solvers.Events;

public class EventTests
{
    [Theory]
    [InlineData(0, SolverMethod.Automatic)]
    [InlineData(200, SolverMethod.Automatic)]
    [InlineData(200, SolverMethod.Stiff)]
    [InlineData(364.9, SolverMethod.Automatic)]
    public void A_short_window_is_never_missed(double opens, SolverMethod method) =>
        Near.Relative(
            1000 / Math.E,
            Window.StateAt(365, Window.Defaults with { Opens = opens }, new SolverOptions { Method = method }).S,
            1e-9
        );

    [Fact]
    public void Conditions_on_time_of_any_shape_switch_exactly()
    {
        var last = Seasons.StateAt(365, Seasons.Defaults);
        Assert.Equal(182.5, last.Half, 1e-9);
        Assert.Equal(365 * Math.Acos(0.999999) / Math.PI, last.Crest, 1e-9);
        Assert.Equal(0.1, last.Near, 1e-10);
        Assert.Equal(0.2, last.Square, 1e-9);
        Assert.Equal(0.05, last.Tent, 1e-10);
    }

    [Fact]
    public void An_output_at_an_events_time_shows_the_state_after_it()
    {
        var run = Timetable.Simulate(Timetable.Defaults, until: 5);
        Assert.Equal(5, run.At(0).X);
        Assert.All(Enumerable.Range(0, 51), tick => Assert.Equal(tick, run.At(tick / 10.0).Ticks));
        Assert.Equal(2, run.At(Math.BitDecrement(0.3)).Ticks);
    }

    [Fact]
    public void Simultaneous_events_fire_in_file_order_each_on_the_values_before_it()
    {
        var state = Timetable.StateAt(2, Timetable.Defaults);
        Assert.Equal((20, 1), (state.A, state.B));
    }

    [Fact]
    public void An_event_can_change_a_rate_and_the_time_of_another()
    {
        var run = Timetable.Simulate(Timetable.Defaults, until: 5);
        Assert.Equal(7, run.Final.X, 1e-12);
        Assert.Equal((1, -1), (run.DefinitionsAt(3.4).Rate, run.DefinitionsAt(3.5).Rate));
    }

    [Theory]
    [InlineData(SolverMethod.Automatic)]
    [InlineData(SolverMethod.Stiff)]
    public void When_fires_each_time_that_its_condition_turns_true(SolverMethod method)
    {
        var last = Triggers.StateAt(10 * Math.Tau, Triggers.Defaults, new SolverOptions { Method = method });
        Assert.Equal((10, 10, 1, 20), (last.Rises, last.Grazes, last.AtStart, last.Passes));
        Assert.Equal(Math.PI / 6, last.First, 1e-8);
        Assert.Equal(Math.Tau + Math.PI / 6, last.Chained, 1e-8);
    }

    [Theory]
    [InlineData(SolverMethod.Automatic)]
    [InlineData(SolverMethod.Stiff)]
    public void A_state_rests_on_a_threshold_for_as_long_as_both_sides_push_it_there(SolverMethod method)
    {
        var run = Campaign.Simulate(Campaign.Defaults, until: 30, new SolverOptions { Method = method });
        Assert.Equal(0, run.At(15).S, 1e-9);
        Near.Relative(150 + 15 * 15 / 2.0, run.At(15).V, 1e-9);
        Near.Relative(50, run.Final.S, 1e-9);
        Assert.Empty(run.NegativeStates);
    }

    [Fact]
    public void An_infection_that_is_wiped_out_stays_at_exactly_zero()
    {
        var last = Eradication.StateAt(365, Eradication.Defaults);
        Assert.Equal((0, 0), (last.I, last.J));
    }

    [Fact]
    public void A_policy_that_switches_at_a_prevalence_holds_it_there()
    {
        var run = Thermostat.Simulate(Thermostat.Defaults, until: 300);
        Near.Relative(50, run.Peak("I").Value, 1e-9);
        Near.Relative(0.1 * 50 * 60, run.At(30).S - run.At(90).S, 1e-8);

        // The hold ends at S = 1000/3, and from there the epidemic keeps its usual invariant.
        var last = run.Final;
        Near.Relative(50 + 1000 / 3.0 - last.S + 1000 / 3.0 * Math.Log(last.S * 3 / 1000), last.I, 1e-6);
    }
}
