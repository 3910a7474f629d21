using EpiGen.Solvers;
using EpiGen.Systems;

namespace EpiGen.Report.Simulating;

/// <summary>Runs a system from its own values for a figure, and finds how long the run should be.</summary>
internal sealed class RunSampler
{
    private const int Samples = 400;
    private const int MostDoublings = 18;
    private const double Tolerance = 1e-6;

    // Operations of the interpreter for one run: a tenth of a second or so.
    private const double Work = 2e7;
    private const int EvaluationsPerStep = 10;
    private const int FewestSteps = 300;
    private const int MostSteps = 20_000;

    // The stiff method would take a dense Jacobian by differences.
    private const int MostStiffStates = 150;

    // A later time stands for "never".
    private const double LatestScheduled = 1e12;
    private const double MarginAfterSchedule = 1.25;
    private const double MarginAfterSettling = 1.2;
    private const double ShareBeforeFailure = 0.95;

    private static readonly double[] s_roundNumbers = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

    private readonly InterpretedModel _model;
    private readonly double[] _parameters;
    private readonly SolverOptions _options;

    public RunSampler(DynamicalSystem system, CancellationToken cancellation)
    {
        _model = InterpretedModel.Of(system, []);
        _parameters = [.. _model.Info.Defaults];
        _options = new SolverOptions
        {
            RelativeTolerance = Tolerance,
            Method = system.States.Length > MostStiffStates ? SolverMethod.Explicit : SolverMethod.Automatic,
            MaxSteps = (int)Math.Clamp(Work / (EvaluationsPerStep * _model.Cost), FewestSteps, MostSteps),
            CancellationToken = cancellation,
        };
    }

    /// <summary>
    /// A run that fails is repeated once, up to just before the failure, so that there is something to draw.
    /// </summary>
    public SampledRun RunTo(double end) => RunTo(end, earlierFailure: null);

    /// <summary>
    /// Doubles the run until it has shown all, then cuts it back to a round time after it has settled.
    /// </summary>
    public SampledRun RunUntilSettled(IReadOnlyList<int[]> watched)
    {
        IEnumerable<double> scheduled = _model.ScheduledTimes(_parameters);
        double lastScheduled = scheduled.Where(time => time is > 0 and < LatestScheduled).DefaultIfEmpty().Max();
        double shortest = MarginAfterSchedule * lastScheduled;
        SampledRun run = RunTo(shortest > 0 ? shortest : 1);
        for (int i = 0; i < MostDoublings; i++)
        {
            if (run.Failure is not null || run.HasShownAll(watched))
                break;

            // A run that only meets the limit on steps has shown enough.
            SampledRun longer = RunTo(2 * run.Until);
            if (RanOutOfSteps(longer))
                return run;
            run = longer;
        }

        double settled = run.Failure is null ? watched.Max(run.SettledAt) : 0;
        if (settled <= 0)
            return run;
        double enough = Math.Min(run.Until, MarginAfterSettling * settled);
        return RunTo(RoundUp(Math.Max(shortest, enough)));
    }

    private static bool RanOutOfSteps(SampledRun run) =>
        run.Failure is { } failure && failure.Contains(nameof(SolverOptions.MaxSteps), StringComparison.Ordinal);

    private static double RoundUp(double time)
    {
        const double Slack = 1e-9;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(time)));
        return unit * s_roundNumbers.First(number => number * unit >= time * (1 - Slack));
    }

    private static SampledRun Sample(Trajectory trajectory, string? failure)
    {
        double[] times = new double[Samples + 1];
        double[][] states = new double[Samples + 1][];
        for (int k = 0; k <= Samples; k++)
        {
            times[k] = trajectory.Until * k / Samples;
            states[k] = new double[trajectory.Model.StateCount];
            trajectory.Evaluate(times[k], states[k]);
        }

        return new SampledRun(times, states, failure);
    }

    private SampledRun RunTo(double end, string? earlierFailure)
    {
        try
        {
            return Sample(Solver.Simulate(_model, _parameters, end, _options), earlierFailure);
        }
        catch (SolverException stop)
        {
            if (earlierFailure is null && stop.Time > 0)
                return RunTo(ShareBeforeFailure * stop.Time, stop.Message);
            return new SampledRun([0], [], stop.Message);
        }
    }
}
