using System.Runtime.CompilerServices;
using EpiGen.Solvers.Events;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers;

/// <summary>
/// All of a run but its steps: the start, the stops and the end. An <see cref="Integrator"/> steps one run, and an
/// ensemble steps one in each lane. It can be used again, and then allocates nothing.
/// </summary>
internal sealed unsafe class Run
{
    /// <summary>
    /// A step may see nothing of a smooth pulse in time, so a model that reads time or compares states gets at least
    /// this many.
    /// </summary>
    private const int FewestForcedSteps = 100;

    /// <summary>The first step treats the run as at least this many of its time scales long.</summary>
    private const double FewestTimeScales = 10;

    /// <summary>A state below this share of the largest does not shorten the first step further.</summary>
    private const double SmallShare = 1e-3;

    private readonly OdeModel _model;
    private readonly bool[] _isSigned;
    private readonly int _populations;

    public Run(OdeModel model)
    {
        _model = model;
        Work = new Workspace(model);
        Events = model.ConditionCount + model.Info.Events.Count > 0 ? new EventTracker(Work) : null;
        _populations = model.PopulationCount;
        _isSigned = new bool[_populations];
    }

    public Workspace Work { get; }

    public EventTracker? Events { get; }

    public IRunObserver? Observer { get; private set; }

    public Scale Scale { get; private set; }

    public double Time { get; set; }

    /// <summary>The next time at which the run must stop.</summary>
    public double Stop { get; private set; }

    public double Until { get; private set; }

    public double LongestStep { get; private set; }

    public bool IsFinished { get; private set; }

    public bool TurnedNegative { get; private set; }

    /// <summary>Why the run cannot go on.</summary>
    public string? Failure { get; private set; }

    /// <summary>
    /// Starts from the parameters in the workspace, and from <paramref name="start"/> unless it is empty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(ReadOnlySpan<double> start, double until, SolverOptions options, IRunObserver? observer)
    {
        var work = Work;
        Time = 0;
        Until = until;
        Observer = observer;
        IsFinished = false;
        TurnedNegative = false;
        Failure = null;
        bool isForced = _model.Info.DependsOnTime || Events is { WatchesStates: true };
        LongestStep = isForced ? Math.Min(options.MaxStep, until / FewestForcedSteps) : options.MaxStep;
        work.RelativeTolerance = options.RelativeTolerance;
        work.Evaluations = 0;

        _model.Prepare(work.P, work.C);
        if (start.IsEmpty)
            _model.Initial(work.P, work.Y);
        else
            start[..work.Size].CopyTo(work.Y);

        Scale = Scale.Of(work.Y[.._populations], options);
        for (int i = 0; i < work.Size; i++)
        {
            work[Slot.Floor][i] = Scale.Floor;
            work[Slot.LeastFloor][i] = Scale.LeastFloor;
        }
        for (int i = 0; i < _isSigned.Length; i++)
            _isSigned[i] = work.Rows[i] < 0;

        Events?.Reset();
        Arrive();
    }

    /// <summary>Deals with whatever happens at the current time, and readies the next stretch or finishes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrive()
    {
        var work = Work;
        while (true)
        {
            if (Events is not null)
            {
                if (Events.Settle(Time, Until) is { } failure)
                {
                    Fail(failure);
                    return;
                }

                NoteNegatives(work.View);
            }

            Observer?.Enter(work.P, work.C);
            Stop = Events is null || Time == Until ? Until : Events.NextStop(Time, Until);
            if (Time == Until || Stop - Time >= StepLimits.ShortestAt(Time))
                break;

            HoldUntil(Stop);
        }

        // The end of a plain run needs no slope: its last step has shown that all is finite.
        if (Time < Until || Time == 0 || Events is not null)
        {
            work.Rhs(Time, work[Slot.Y], work[Slot.K]);
            if (!IsFinite(work.Y) || !IsFinite(work.Row(Slot.K)))
            {
                Fail(Failures.NotFinite(work, Time));
                return;
            }
        }

        if (Time == Until)
        {
            HoldUntil(Until);
            IsFinished = true;
        }
    }

    /// <summary>A first step of about the right size, from the fastest relative rate of change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FirstStep()
    {
        double* y = Work[Slot.Y];
        double* slope = Work[Slot.K];
        double rate = FewestTimeScales / Until;
        double small = SmallShare * Scale.Largest;
        for (int i = 0; i < Work.Size; i++)
            rate = double.MaxNative(rate, Math.Abs(slope[i]) / (Math.Abs(y[i]) + small));

        // The error of a method of order 8 goes as (h·rate)⁸, so h·rate is about the eighth root of the tolerance.
        double tolerance = Work.RelativeTolerance;
        double eighthRoot = ScalarLanes.InverseSixteenthRoot(1 / (tolerance * tolerance));
        return 2 * eighthRoot / rate;
    }

    /// <summary>Looks for a negative state, among those that did not start negative.</summary>
    public void NoteNegatives(RowView rows)
    {
        for (int i = 0; i < _isSigned.Length; i++)
            TurnedNegative |= rows[Slot.Y, i] < Scale.Negative && !_isSigned[i];
    }

    public void Fail(string message)
    {
        Failure = message;
        IsFinished = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFinite(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
                return false;
        }

        return true;
    }

    /// <summary>Moves on without change, over a span too short for a step.</summary>
    private void HoldUntil(double end)
    {
        if (Observer is not null)
        {
            new Span<double>(Work[Slot.Y + 1], (StepPolynomial.Terms - 1) * Work.Stride).Clear();
            Observer.Observe(new StepPolynomial(Work.View, Time, end, 1));
        }

        Time = end;
    }
}
