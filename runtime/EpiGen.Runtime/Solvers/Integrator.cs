using System.Runtime.CompilerServices;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Stiff;

namespace EpiGen.Solvers;

/// <summary>Steps one run from start to end, with whichever method suits it at the time.</summary>
internal sealed class Integrator
{
    private readonly IStepper _explicitStepper;
    private GeneralStepper? _slidingStepper;
    private Rosenbrock? _rosenbrock;
    private SolverOptions _options = SolverOptions.Default;
    private StiffnessWatch _stiffness;
    private bool _isNoisy;
    private double _rescuedAt, _reported;
    private int _attempts, _rejections, _stiffAttempts;

    public Integrator(OdeModel model)
    {
        Run = new Run(model);
        _explicitStepper = model.CreateExplicitStepper(Run.Work);
    }

    public Run Run { get; }

    public RunStatistics Statistics => new(_attempts - _rejections, _rejections, _stiffAttempts, Run.Work.Evaluations);

    private IStepper Stepper => _stiffness.IsStiff ? _rosenbrock ??= new Rosenbrock(Run.Work)
        : Run.Work.Sliding is null ? _explicitStepper
        : _slidingStepper ??= new GeneralStepper(Run.Work);

    /// <summary>Solves with the parameters in the workspace. <see cref="Run"/> then holds the final state or the failure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<double> start, double until, SolverOptions solverOptions, IRunObserver? observer)
    {
        _options = solverOptions;
        _stiffness = new StiffnessWatch(_options.Method);
        (_attempts, _rejections, _stiffAttempts, _isNoisy, _rescuedAt, _reported) = (0, 0, 0, false, -1, 0);
        _rosenbrock?.Reset();

        var run = Run;
        run.Begin(start, until, _options, observer);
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
            _attempts++;
            _stiffAttempts += _stiffness.IsStiff ? 1 : 0;
            _rejections += outcome.IsAccepted ? 0 : 1;

            var taken = stepper;
            if ((_attempts & (StepLimits.ReviewInterval - 1)) == 0)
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
        if (t - _rescuedAt < 1e6 * StepLimits.ShortestAt(t) && _rescuedAt >= 0)
        {
            Run.Fail(Failures.StepCollapsed(Run.Work, t, Run.Scale));
            return false;
        }

        Run.ResetFloors();
        _rescuedAt = t;
        step = 1e3 * StepLimits.ShortestAt(t);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review(double t, double h)
    {
        var (run, work) = (Run, Run.Work);
        _options.CancellationToken.ThrowIfCancellationRequested();
        if (_options.Progress is { } progress && t / run.Until >= _reported + 0.01)
            progress.Report(_reported = t / run.Until);
        if (_attempts >= _options.MaxSteps)
            run.Fail(Failures.TooManySteps(work, t, _options));

        _isNoisy |= RoundingNoise.IsSuspected(_attempts, _rejections);
        if (_stiffness.IsStiff)
            _stiffness.ReviewStiffStep(h, _rosenbrock!, work.Model);
        else
            _stiffness.ReviewExplicitStep(work.View, h, run.Until - t, work.RelativeTolerance, work.Model);

        if (_isNoisy)
            RoundingNoise.RaiseFloors(work, t, h, run.Scale, _stiffness.IsStiff ? _rosenbrock : null);
    }
}
