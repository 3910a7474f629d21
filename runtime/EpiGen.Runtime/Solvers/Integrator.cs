using System.Runtime.CompilerServices;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Stepping;
using EpiGen.Solvers.Stiff;

namespace EpiGen.Solvers;

/// <summary>Steps one run from start to end, with whichever method suits it at the time.</summary>
internal sealed class Integrator
{
    /// <summary>A span of time that is negligible and yet has digits to spare, in shortest steps.</summary>
    private const double Sliver = 1e6;

    /// <summary>The step with which a run goes on after its steps have collapsed, in shortest steps.</summary>
    private const double RestartStep = 1e3;

    /// <summary>How many rescues one collapse gets.</summary>
    private const int MostRescues = 2;

    /// <summary>
    /// A trial step that changes a state by less than this share of it leaves the state's floor alone.
    /// </summary>
    private const double SlightChange = 1e-6;

    /// <summary>The ratio of the next step to one that jumped over zero.</summary>
    private const double OvershootGrowth = 0.5;

    /// <summary>The share of the run between two reports of progress.</summary>
    private const double ProgressStep = 0.01;

    private readonly IStepper _explicitStepper;
    private GeneralStepper? _slidingStepper;
    private Rosenbrock? _rosenbrock;
    private SolverOptions _options = SolverOptions.Default;
    private StiffnessWatch _stiffness;
    private bool _isNoisy;
    private double _rescuedAt;
    private double _reported;
    private int _attempts;
    private int _rejections;
    private int _stiffAttempts;
    private int _rescues;

    public Integrator(OdeModel model)
    {
        Run = new Run(model);
        _explicitStepper = model is IExplicitStepperSource source
            ? source.CreateExplicitStepper(Run.Work)
            : new GeneralStepper(Run.Work);
    }

    public Run Run { get; }

    public RunStatistics Statistics => new(_attempts - _rejections, _rejections, _stiffAttempts, Run.Work.Evaluations);

    private IStepper Stepper
    {
        get
        {
            if (_stiffness.IsStiff)
                return _rosenbrock ??= new Rosenbrock(Run.Work);
            if (Run.Work.Sliding is null)
                return _explicitStepper;
            return _slidingStepper ??= new GeneralStepper(Run.Work);
        }
    }

    /// <summary>
    /// Solves with the parameters in the workspace. <see cref="Run"/> then holds the final state or the failure.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<double> start, double until, SolverOptions solverOptions, IRunObserver? observer)
    {
        _options = solverOptions;
        _stiffness = new StiffnessWatch(_options.Method);
        _attempts = 0;
        _rejections = 0;
        _stiffAttempts = 0;
        _rescues = 0;
        _rescuedAt = 0;
        _reported = 0;
        _isNoisy = false;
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

    /// <summary>
    /// Steps to the next stop, or to a change in a condition on the states, and returns the step to try after it.
    /// </summary>
    /// <remarks>An ensemble's <c>LaneIntegrator</c> makes the same choices in each lane.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepToStop(double step)
    {
        var run = Run;
        var stepper = Stepper;
        bool needsPolynomial = run.Observer is not null || run.Events is { WatchesStates: true };
        double t = run.Time;
        double stop = run.Stop;
        bool limitsSteps = run.Work.Model.LimitsSteps;
        while (true)
        {
            step = double.MinNative(step, run.LongestStep);
            if (limitsSteps)
                step = LimitedByModel(t, step, stop);
            if (step < StepLimits.ShortestAt(t) && !TryRescue(t, ref step))
                return step;

            bool lands = stop <= t + StepLimits.Stretch * step;
            double end = lands ? stop : t + step;
            double h = end - t;
            var outcome = stepper.Attempt(t, h);
            if (outcome == StepOutcome.NotFinite && run.Events is { WatchesStates: true } && ReachesThreshold(t, stop))
                return Math.Max(step, RestartStep * StepLimits.ShortestAt(t));
            if (outcome is { IsAccepted: true, HasNegative: true } && Positivity.IsOvershoot(run.Work, end))
                outcome = new StepOutcome(IsAccepted: false, HasNegative: false, OvershootGrowth);

            // A step that was shortened to land on a stop says nothing against the longer one.
            double proposal = h * outcome.Growth;
            step = lands && outcome.IsAccepted ? double.MaxNative(step, proposal) : proposal;
            _attempts++;
            _stiffAttempts += _stiffness.IsStiff ? 1 : 0;
            _rejections += outcome.IsAccepted ? 0 : 1;

            // A review may change the method, but the dense output belongs to the one that took the step.
            var taken = stepper;
            if (StepLimits.IsReviewDue(_attempts))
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
            t = end;
            run.Time = t;
            if (outcome.HasNegative)
                run.NoteNegatives(run.Work.View);
            if (lands)
                return step;
        }
    }

    /// <summary>The model is asked about the span up to the next stop only.</summary>
    private double LimitedByModel(double t, double step, double stop)
    {
        double span = Math.Min(step, stop - t);
        double allowed = Run.Work.Model.LimitStep(t, span, Run.Work.Y, Run.Work.P);
        return allowed < span ? allowed : step;
    }

    /// <summary>
    /// No step can pass the threshold of if(x > 0, sqrt(x), 0), since the branch in use is undefined beyond it. The
    /// last sliver is covered along the slope.
    /// </summary>
    private bool ReachesThreshold(double t, double stop)
    {
        double end = Math.Min(stop, t + Sliver * StepLimits.ShortestAt(t));
        var rows = Run.Work.View;
        for (int term = 1; term < StepPolynomial.Terms; term++)
        {
            for (int i = 0; i < rows.Size; i++)
                rows[Slot.Y + term, i] = term == 1 ? (end - t) * rows[Slot.K, i] : 0;
        }

        var line = new StepPolynomial(rows, t, end, end - t);
        return Run.Events!.FindChange(line) is not null && IsCutShort(line);
    }

    /// <summary>
    /// Shows a step to the observer. If a condition changes within it, the run moves to that time instead of the step's
    /// end.
    /// </summary>
    private bool IsCutShort(in StepPolynomial step)
    {
        if (Run.Events?.FindChange(step) is not { } change)
        {
            Run.Observer?.Observe(step);
            return false;
        }

        Run.Observer?.Observe(step with { End = change });
        Run.Events.MoveToChange(step, change);
        Run.Time = change;
        return true;
    }

    /// <summary>
    /// A state of nearly nothing that is suddenly fed cannot keep its relative accuracy, because time has too few
    /// digits to place the onset. First the states that a trial step changes may err by that change. Then all get their
    /// first floor again. Then the run fails.
    /// </summary>
    private bool TryRescue(double t, ref double step)
    {
        bool isSameCollapse = t - _rescuedAt < Sliver * StepLimits.ShortestAt(t);
        _rescues = isSameCollapse ? _rescues + 1 : 1;
        if (_rescues > MostRescues)
        {
            Run.Fail(Failures.StepCollapsed(Run.Work, t, Run.Scale));
            return false;
        }

        _rescuedAt = t;
        step = RestartStep * StepLimits.ShortestAt(t);
        _explicitStepper.Attempt(t, step);

        var rows = Run.Work.View;
        double highestFloor = _options.RelativeTolerance * Run.Scale.Largest;
        double lowestFloor = _rescues > 1 ? Run.Scale.Floor : 0;
        for (int i = 0; i < rows.Size; i++)
        {
            double change = Math.Abs(rows[Slot.Next, i] - rows[Slot.Y, i]);
            bool isSlight = change <= SlightChange * Math.Abs(rows[Slot.Y, i]);
            double floor = isSlight ? 0 : double.MinNumber(change, highestFloor);
            rows[Slot.Floor, i] = Math.Max(Math.Max(rows[Slot.Floor, i], floor), lowestFloor);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review(double t, double h)
    {
        var run = Run;
        var work = Run.Work;
        _options.CancellationToken.ThrowIfCancellationRequested();
        if (_options.Progress is { } progress && t / run.Until >= _reported + ProgressStep)
        {
            _reported = t / run.Until;
            progress.Report(_reported);
        }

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
