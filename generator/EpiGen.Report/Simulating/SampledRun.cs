using EpiGen.Language.Semantics;
using EpiGen.Solvers;

namespace EpiGen.Report.Simulating;

/// <summary>A run from the file's values, long enough to show what happens, on a grid for drawing.</summary>
/// <param name="States">For each time, the states.</param>
/// <param name="Failure">Why the run could not go much further, or null.</param>
internal sealed record SampledRun(double[] Times, double[][] States, string? Failure)
{
    private const int Samples = 400;
    private const int MostDoublings = 18;

    // Operations of the interpreter for one run: a tenth of a second or so.
    private const double Work = 2e7;

    // The stiff method would take a dense Jacobian by differences.
    private const int MostStiffStates = 150;

    public double Until => Times[^1];

    /// <param name="watched">Sets of states whose totals should have settled by the end.</param>
    /// <param name="until">The end, if the file suggests one.</param>
    public static SampledRun Of(
        Model model,
        IReadOnlyList<int[]> watched,
        double? until,
        CancellationToken cancellation
    )
    {
        var system = InterpretedModel.Of(model.System, []);
        double[] parameters = [.. system.Info.Defaults];
        var options = new SolverOptions
        {
            RelativeTolerance = 1e-6,
            Method = model.States.Length > MostStiffStates ? SolverMethod.Explicit : SolverMethod.Automatic,
            MaxSteps = (int)Math.Clamp(Work / (10 * system.Cost), 300, 20_000),
            CancellationToken = cancellation,
        };

        SampledRun Run(double end, string? failure = null)
        {
            try
            {
                return Sample(Solver.Simulate(system, parameters, end, options), failure);
            }
            catch (SolverException stop)
            {
                return failure is null && stop.Time > 0
                    ? Run(0.95 * stop.Time, stop.Message)
                    : new([0], [], stop.Message);
            }
        }

        if (until is { } given)
            return Run(given);

        double least =
            1.25 * system.ScheduledTimes(parameters).Where(time => time is > 0 and < 1e12).DefaultIfEmpty().Max();
        SampledRun run = Run(least > 0 ? least : 1);
        for (int i = 0; i < MostDoublings && run.Failure is null && !run.HasShownAll(watched); i++)
        {
            // A run that only meets the limit on steps has shown enough.
            SampledRun longer = Run(2 * run.Until);
            if (longer.Failure?.Contains(nameof(options.MaxSteps), StringComparison.Ordinal) == true)
                return run;
            run = longer;
        }

        double settled = watched.Max(states => run.Failure is null ? run.SettledAt(states) : 0);
        return run.Failure is null && settled > 0
            ? Run(RoundUp(Math.Max(least, Math.Min(run.Until, 1.2 * settled))))
            : run;
    }

    public double[] Total(int[] states) => [.. States.Select(row => states.Sum(state => row[state]))];

    private static SampledRun Sample(Trajectory trajectory, string? failure)
    {
        double[] times = [.. Enumerable.Range(0, Samples + 1).Select(k => trajectory.Until * k / Samples)];
        double[][] states = [.. times.Select(_ => new double[trajectory.Model.StateCount])];
        for (int k = 0; k < times.Length; k++)
            trajectory.Evaluate(times[k], states[k]);
        return new(times, states, failure);
    }

    private static double RoundUp(double time)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(time)));
        return unit * new[] { 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10 }.First(step => step * unit >= time * (1 - 1e-9));
    }

    /// <summary>Whether the totals have settled, have gone up and down often, or have grown beyond reason.</summary>
    private bool HasShownAll(IReadOnlyList<int[]> watched) =>
        watched.Any(states => SettledAt(states) > 0)
        && watched.All(states =>
        {
            double[] total = Total(states);
            int turns = Enumerable
                .Range(1, total.Length - 2)
                .Count(k => (total[k] - total[k - 1]) * (total[k + 1] - total[k]) < 0);
            return SettledAt(states) < 0.6 * Until
                || turns > 8
                || total.Max(Math.Abs) > 1e12 * States[0].Sum(Math.Abs) + 1e12;
        });

    /// <summary>The last time at which a total is visibly away from its final value.</summary>
    private double SettledAt(int[] states)
    {
        double[] total = Total(states);
        double range = total.Max() - total.Min();
        return range <= 1e-9 * total.Max(Math.Abs)
            ? 0
            : Times[Math.Max(0, Array.FindLastIndex(total, value => Math.Abs(value - total[^1]) > 0.02 * range))];
    }
}
