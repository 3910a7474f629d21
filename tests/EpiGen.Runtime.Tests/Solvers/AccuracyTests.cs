using EpiGen.CompilerServices;
using EpiGen.Solvers;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Runtime.Tests.Solvers;

public class AccuracyTests
{
    [Theory]
    [InlineData(SolverMethod.Automatic)]
    [InlineData(SolverMethod.Stiff)]
    public void Either_method_keeps_the_invariant_of_a_closed_epidemic_at_every_time(SolverMethod method)
    {
        var run = Closed.Simulate(Closed.Defaults, until: 200, new SolverOptions { Method = method });
        for (double t = 0; t <= 200; t += 0.37)
            Near.Relative(990 * Math.Exp(-3 * run.At(t).R / 1000), run.At(t).S, 1e-8);
    }

    [Theory]
    [InlineData(1e-8, 0.01)]
    [InlineData(1, 1e-8)]
    [InlineData(1e8, 1e-8)]
    [InlineData(1e30, 1e-20)]
    public void The_defaults_suit_any_scale(double size, double seed)
    {
        // The time to the peak, as an integral over x = ln(S(0)/S), by Simpson's rule in ln(x + seed).
        const int Pieces = 20_000;
        double from = Math.Log(seed);
        double width = (Math.Log(Math.Log(3 * (1 - seed)) + seed) - from) / Pieces;
        double time = 0;
        for (int i = 0; i <= Pieces; i++)
        {
            double x = Math.Exp(from + i * width) - seed;
            double depleted = x < 1e-5 ? x * (1 - x / 2) : 1 - Math.Exp(-x);
            double infectious = seed + (1 - seed) * depleted - x / 3;
            int weight = i is 0 or Pieces ? 1 : 2 + 2 * (i % 2);
            time += weight * width / 3 * (x + seed) / (0.3 * infectious);
        }

        var peak = Closed.Simulate(Closed.Defaults with { Size = size, Seed = seed }, until: 500).Peak("I");
        Near.Relative(size * (1 - (1 + Math.Log(3 * (1 - seed))) / 3), peak.Value, 1e-8);
        Assert.Equal(time, peak.Time, 1e-5);
    }

    [Fact]
    public void A_state_returns_accurately_from_a_deep_trough()
    {
        var run = Trough.Simulate(Trough.Defaults, until: Math.Tau);
        Near.Relative(Math.Exp(-200), run.At(Math.PI).I, 1e-6);
        Near.Relative(1, run.Final.I, 1e-6);
    }

    [Fact]
    public void A_state_that_is_only_rounding_noise_does_not_stall_the_run()
    {
        var run = Noise.Simulate(Noise.Defaults, until: 100);
        Near.Relative(Math.Exp(-3), run.At(3).X, 1e-5);
        Assert.Equal(0, run.Final.X, 1e-6);
        Assert.InRange(run.Recording.Statistics.Steps, 1, 5000);
    }

    [Fact]
    public void A_state_that_has_dwindled_can_be_fed_again() =>
        Near.Relative(100 / 5.0 - 1 / 25.0, Awakening.StateAt(200, Awakening.Defaults).E, 1e-8);

    [Fact]
    public void An_outflow_that_shuts_off_just_above_zero_is_not_stepped_over() =>
        Near.Relative(100, Saturated.StateAt(20, Saturated.Defaults).V, 1e-9);

    [Fact]
    public void A_smooth_pulse_is_not_stepped_over() =>
        Near.Relative(0.5 * Math.Sqrt(Math.PI), Pulse.StateAt(365, Pulse.Defaults).X, 1e-8);

    [Fact]
    public void A_long_chain_follows_the_Poisson_distribution()
    {
        var state = Chain.StateAt(6, Chain.Defaults);
        double expected = Math.Exp(-12);
        for (int j = 0; j < 30; j++)
        {
            Near.Relative(expected, GeneratedModel.Read(in state)[j], 1e-8);
            expected *= 12.0 / (j + 1);
        }
    }

    [Fact]
    public void StateAt_gives_the_bits_of_Simulate_and_of_the_initial_state()
    {
        Assert.Equal(Lockdown.Simulate(Lockdown.Defaults, until: 500).Final, Lockdown.StateAt(500, Lockdown.Defaults));
        Assert.Equal(Closed.Initial(Closed.Defaults), Closed.StateAt(0, Closed.Defaults));
    }

    [Fact]
    public void A_run_can_start_from_any_state()
    {
        var rest = Closed.Simulate(Closed.Defaults, Closed.StateAt(20, Closed.Defaults), until: 30);
        Near.Relative(Closed.StateAt(50, Closed.Defaults).I, rest.Final.I, 1e-8);
    }

    [Fact]
    public void StateAt_allocates_nothing_with_events_sliding_or_stiffness()
    {
        static double Work() =>
            Closed.StateAt(100, Closed.Defaults).I
            + Lockdown.StateAt(500, Lockdown.Defaults).I
            + Robertson.StateAt(40, Robertson.Defaults).X
            + Seasons.StateAt(3, Seasons.Defaults).Half
            + Thermostat.StateAt(200, Thermostat.Defaults).I;

        double first = Work();
        long before = GC.GetAllocatedBytesForCurrentThread();
        double second = Work();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(first, second);
    }

    // These counts are a record of the solver, not a truth: they catch a slowdown without a clock.
    [Fact]
    public void The_work_of_typical_runs_is_pinned()
    {
        static RunStatistics Work(OdeModel model, double until) =>
            Solver.StateAt(model, [.. model.Info.Defaults], until, new double[model.StateCount]);

        Assert.Equal<RunStatistics>(
            [
                new(133, 0, 0, 1597),
                new(94, 0, 0, 1129),
                new(13, 1, 0, 172),
                new(2625, 3, 20, 31696),
                new(439, 4, 395, 4132),
            ],
            [
                Work(Closed.Model, 365),
                Work(TenCompartment.Model, 365),
                Work(Window.Model, 365),
                Work(FastOnset.Model, 10),
                Work(Robertson.Model, 40),
            ]
        );
    }
}
