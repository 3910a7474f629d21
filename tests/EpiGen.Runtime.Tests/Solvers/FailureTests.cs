namespace EpiGen.Runtime.Tests.Solvers;

public class FailureTests
{
    [Fact]
    public void A_negative_state_is_reported_at_its_crossing_and_not_clamped()
    {
        var run = Drain.Simulate(Drain.Defaults, until: 25);
        var negative = Assert.Single(run.NegativeStates);
        Assert.Equal(10, negative.Time, 1e-12);
        Assert.StartsWith("S turns negative at t = 10.", negative.ToString(), StringComparison.Ordinal);
        Assert.Equal(-150, run.Final.S, 1e-10);
        Assert.Empty(Drain.Simulate(Drain.Defaults, until: 10).NegativeStates);
    }

    [Fact]
    public void A_dip_below_zero_is_reported_too() =>
        Assert.Equal(9, Assert.Single(Dip.Simulate(Dip.Defaults, until: 365).NegativeStates).Time, 1e-9);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-8)]
    public void Error_within_the_tolerance_is_not_a_negative_state(double tolerance)
    {
        var options = new SolverOptions { RelativeTolerance = tolerance, AbsoluteTolerance = tolerance };
        Assert.Empty(Closed.Simulate(Closed.Defaults, until: 1e4, options).NegativeStates);
    }

    [Theory]
    [InlineData(SolverMethod.Automatic)]
    [InlineData(SolverMethod.Stiff)]
    public void A_blow_up_gives_its_time_and_its_state(SolverMethod method) =>
        AssertFails(
            () => BlowUp.Simulate(BlowUp.Defaults, until: 2, new SolverOptions { Method = method }),
            1,
            "t = 1, where x grows without bound"
        );

    [Theory]
    [InlineData(SolverMethod.Automatic)]
    [InlineData(SolverMethod.Stiff)]
    public void A_pole_is_not_stepped_over(SolverMethod method) =>
        AssertFails(
            () => Pole.StateAt(10, Pole.Defaults, new SolverOptions { Method = method }),
            5,
            "x changes too abruptly"
        );

    [Theory]
    [InlineData(0, 0)]
    [InlineData(500, 12.5)]
    public void An_empty_group_gives_the_term_and_the_time(double second, double time) =>
        AssertFails(
            () => EmptyGroup.StateAt(100, EmptyGroup.Defaults with { Second = second }),
            time,
            "I₂/N₂ is not finite"
        );

    [Fact]
    public void A_term_that_leaves_its_domain_is_named() =>
        AssertFails(() => Root.StateAt(5, Root.Defaults), 3, "sqrt(x)");

    [Fact]
    public void A_parameter_that_is_not_a_number_is_named() =>
        AssertFails(
            () => Closed.StateAt(5, Closed.Defaults with { Gamma = double.NaN }),
            0,
            "the parameter γ is not a number"
        );

    [Fact]
    public void An_event_that_fires_for_ever_is_named() =>
        AssertFails(() => Clamp.StateAt(5, Clamp.Defaults), 4, "'when S < 0' keeps changing");

    [Fact]
    public void The_step_limit_points_to_the_stiff_method()
    {
        var options = new SolverOptions { Method = SolverMethod.Explicit, MaxSteps = 1000 };
        AssertFails(() => Follower.StateAt(10, Follower.Defaults, options), 0.003, "stiff", tolerance: 0.003);
    }

    [Fact]
    public void A_run_reports_progress_and_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        var progress = new ProgressLog(share =>
        {
            if (share > 0.5)
                source.Cancel();
        });
        var options = new SolverOptions { Progress = progress, CancellationToken = source.Token };
        Assert.Throws<OperationCanceledException>(() => Follower.StateAt(100, Follower.Defaults, options));
        Assert.InRange(progress.Shares[^1], 0.5, 0.6);
        Assert.Equal(2 + Math.Sin(1), Follower.StateAt(1, Follower.Defaults).X, 1e-8);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolverOptions { RelativeTolerance = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolverOptions { AbsoluteTolerance = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => Closed.StateAt(-1, Closed.Defaults));
        Assert.Throws<ArgumentOutOfRangeException>(() => Closed.Simulate(Closed.Defaults, until: 10).At(10.1));
        Assert.Throws<ArgumentException>(() => Closed.StatesAt(1, new Closed.Parameters[2], new Closed.State[3]));
    }

    private static void AssertFails(Action run, double time, string cause, double tolerance = 1e-7)
    {
        var failure = Assert.Throws<SolverException>(run);
        Assert.Contains(cause, failure.Message, StringComparison.Ordinal);
        Assert.Equal(time, failure.Time, tolerance);
    }
}
