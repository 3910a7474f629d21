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
        recording.Complete(integrator);
        model.Return(integrator);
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
        model.Return(integrator);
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

        var integrator = model.Rent();
        p[..model.ParameterCount].CopyTo(integrator.Run.Work.P);
        integrator.Solve(start, Math.Abs(until), options, observer);
        if (integrator.Run.Failure is { } failure)
        {
            model.Return(integrator);
            throw new SolverException(failure, integrator.Run.Time);
        }

        options.Progress?.Report(1);
        return integrator;
    }
}
