using System.Runtime.CompilerServices;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Stiff;

namespace EpiGen.Solvers;

/// <summary>Steps one run from start to end, with whichever method suits it at the time.</summary>
internal sealed class Integrator
{
    private readonly IStepper explicitStepper;
    private GeneralStepper? slidingStepper;
    private Rosenbrock? rosenbrock;
    private SolverOptions options = SolverOptions.Default;
    private StiffnessWatch stiffness;
    private bool isNoisy;
    private double rescuedAt, reported;
    private int attempts, rejections, stiffAttempts;

    public Integrator(OdeModel model)
    {
        Run = new Run(model);
        explicitStepper = model.CreateExplicitStepper(Run.Work);
    }

    public Run Run { get; }

    public RunStatistics Statistics => new(attempts - rejections, rejections, stiffAttempts, Run.Work.Evaluations);

    private IStepper Stepper => stiffness.IsStiff ? rosenbrock ??= new Rosenbrock(Run.Work)
        : Run.Work.Sliding is null ? explicitStepper
        : slidingStepper ??= new GeneralStepper(Run.Work);

    /// <summary>Solves with the parameters in the workspace. <see cref="Run"/> then holds the final state or the failure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<double> start, double until, SolverOptions solverOptions, IRunObserver? observer)
    {
        options = solverOptions;
        stiffness = new StiffnessWatch(options.Method);
        (attempts, rejections, stiffAttempts, isNoisy, rescuedAt, reported) = (0, 0, 0, false, -1, 0);
        rosenbrock?.Reset();

        var run = Run;
        run.Begin(start, until, options, observer);
        double step = run.FirstStep();
        while (!run.IsFinished)
        {
            step = StepToStop(step);
            if (!run.IsFinished)
                run.Arrive();
        }
    }

    /// <summary>Steps to the next stop, or to a change in a condition on the states, and returns the step to try after it.</summary>
    /// <remarks><see cref="Ensembles.LaneIntegrator{T, TLanes, TEquations}"/> makes the same choices in each lane.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepToStop(double step)
    {
        var run = Run;
        var stepper = Stepper;
        bool needsPolynomial = run.Observer is not null || run.Events is { WatchesStates: true };
        double t = run.Time, stop = run.Stop;
        while (true)
        {
            step = double.MinNative(step, run.LongestStep);
            if (step < StepLimits.ShortestAt(t) && !TryRescue(t, ref step))
                return step;

            bool lands = stop <= t + StepLimits.Stretch * step;
            double end = lands ? stop : t + step, h = end - t;
            var outcome = stepper.Attempt(t, h);
            step = lands && outcome.IsAccepted ? double.MaxNative(step, h * outcome.Growth) : h * outcome.Growth;
            attempts++;
            stiffAttempts += stiffness.IsStiff ? 1 : 0;
            rejections += outcome.IsAccepted ? 0 : 1;

            var taken = stepper;
            if ((attempts & (StepLimits.ReviewInterval - 1)) == 0)
            {
                Review(t, h);
                if (run.IsFinished)
                    return step;
                stepper = Stepper;
            }

            if (!outcome.IsAccepted)
                continue;

            if (needsPolynomial)
            {
                taken.Interpolate(t, h);
                if (IsCutShort(new StepPolynomial(run.Work.View, t, end, h)))
                    return step;
            }

            run.Work.Advance();
            run.Time = t = end;
            if (outcome.HasNegative)
                run.NoteNegatives(run.Work.View);
            if (lands)
                return step;
        }
    }

    /// <summary>Shows a step to the observer. If a condition changes within it, the run moves to that time instead of the step's end.</summary>
    private bool IsCutShort(in StepPolynomial step)
    {
        if (Run.Events?.FindChange(step) is not { } change)
        {
            Run.Observer?.Observe(step);
            return false;
        }

        Run.Observer?.Observe(step with { End = change });
        step.At(change, Run.Work.Y);
        Run.Time = change;
        return true;
    }

    /// <summary>A state that had dwindled to nothing and is suddenly fed cannot keep its relative accuracy, so it starts afresh.</summary>
    private bool TryRescue(double t, ref double step)
    {
        if (t - rescuedAt < 1e6 * StepLimits.ShortestAt(t) && rescuedAt >= 0)
        {
            Run.Fail(Failures.StepCollapsed(Run.Work, t, Run.Scale));
            return false;
        }

        Run.ResetFloors();
        rescuedAt = t;
        step = 1e3 * StepLimits.ShortestAt(t);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review(double t, double h)
    {
        var (run, work) = (Run, Run.Work);
        options.CancellationToken.ThrowIfCancellationRequested();
        if (options.Progress is { } progress && t / run.Until >= reported + 0.01)
            progress.Report(reported = t / run.Until);
        if (attempts >= options.MaxSteps)
            run.Fail(Failures.TooManySteps(work, t, options));

        isNoisy |= RoundingNoise.IsSuspected(attempts, rejections);
        if (stiffness.IsStiff)
            stiffness.ReviewStiffStep(h, rosenbrock!, work.Model);
        else
            stiffness.ReviewExplicitStep(work.View, h, run.Until - t, work.RelativeTolerance, work.Model);

        if (isNoisy)
            RoundingNoise.RaiseFloors(work, t, h, run.Scale, stiffness.IsStiff ? rosenbrock : null);
    }
}
