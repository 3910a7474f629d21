using EpiGen.Solvers.Stepping;
using EpiGen.Trajectories;

namespace EpiGen.Solvers;

/// <summary>Single runs of any model. Each throws <see cref="SolverException"/> when it cannot reach its end.</summary>
internal static class Solver
{
    public static Trajectory Simulate(
        OdeModel model,
        ReadOnlySpan<double> p,
        double until,
        SolverOptions? options = null
    ) => new(Record(model, p, [], until, options));

    /// <summary>Runs from <paramref name="start"/>, or from the model's initial state if that is empty.</summary>
    public static Recording Record(
        OdeModel model,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> start,
        double until,
        SolverOptions? options
    )
    {
        var recording = new Recording(model, until);
        var integrator = Solve(model, p, start, until, options, recording);
        var run = integrator.Run;
        bool hasSlid = run.Events is { HasSlid: true };
        recording.Complete(run.Scale, run.Work.RelativeTolerance, integrator.Statistics, hasSlid);
        Return(model, integrator);
        return recording;
    }

    public static RunStatistics StateAt(
        OdeModel model,
        ReadOnlySpan<double> p,
        double t,
        Span<double> state,
        SolverOptions? options = null
    )
    {
        var integrator = Solve(model, p, [], t, options, null);
        integrator.Run.Work.Y.CopyTo(state);
        Return(model, integrator);
        return integrator.Statistics;
    }

    public static void CheckEnd(double until)
    {
        if (until is not (>= 0 and <= double.MaxValue))
            throw new ArgumentOutOfRangeException(
                nameof(until),
                until,
                "A run starts at t = 0, so its end must be finite and not negative."
            );
    }

    private static Integrator Solve(
        OdeModel model,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> start,
        double until,
        SolverOptions? options,
        IRunObserver? observer
    )
    {
        CheckEnd(until);
        options ??= SolverOptions.Default;
        options.CancellationToken.ThrowIfCancellationRequested();

        var integrator = Rent(model);
        p[..model.ParameterCount].CopyTo(integrator.Run.Work.P);
        integrator.Solve(start, Math.Abs(until), options, observer);
        if (integrator.Run.Failure is { } failure)
        {
            Return(model, integrator);
            throw new SolverException(failure, integrator.Run.Time);
        }

        options.Progress?.Report(1);
        return integrator;
    }

    private static Integrator Rent(OdeModel model) =>
        model is IIntegratorPool pool ? pool.Rent() : new Integrator(model);

    private static void Return(OdeModel model, Integrator integrator) => (model as IIntegratorPool)?.Return(integrator);
}
