using System.Numerics;
using System.Runtime.CompilerServices;
using EpiGen.CompilerServices;
using EpiGen.Solvers;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Ensembles;

/// <summary>
/// Steps one member in each lane of a vector, each with its own step size, and makes the same choices as
/// <see cref="Integrator"/>. A member that turns out to be stiff, crosses zero or is in trouble is solved again alone.
/// Either way its result is that of a single run.
/// </summary>
internal sealed unsafe class LaneIntegrator<T, TLanes, TEquations> : EnsembleWorker
    where T : unmanaged
    where TLanes : struct, IMaskedLanes<T>
    where TEquations : struct, IEquations
{
    /// <summary>After so many attempts a member is suspected of rounding noise, and starts again alone.</summary>
    private const int ManySteps = 8192;

    private readonly OdeModel _model;
    private readonly double _until;
    private readonly IEnsembleMembers _members;
    private readonly SolverOptions _options;
    private readonly AlignedBuffer<T> _buffer;
    private readonly int _valueCount;
    private readonly LaneSystem<T, TLanes, TEquations> _system;
    private readonly Clocks* _clocks;
    private readonly Run[] _runs = new Run[Width];
    private readonly Measurement[] _measurements = new Measurement[Width];
    private readonly StiffnessWatch[] _stiffness = new StiffnessWatch[Width];

    // Sets of lanes hold one bit for each. A loop over one takes its lowest bit, which `rest &= rest - 1` then clears.
    private uint _running;
    private uint _abandoned;

    public LaneIntegrator(OdeModel model, EnsemblePlan plan, IEnsembleMembers members, SolverOptions options)
        : base(model, plan, members, options)
    {
        _model = model;
        _until = plan.Until;
        _members = members;
        _options = options;
        _valueCount = model.ParameterCount + model.Info.ConstantCount;
        _buffer = new AlignedBuffer<T>(
            LaneSystem<T, TLanes, TEquations>.Size + _valueCount + sizeof(Clocks) / sizeof(T)
        );
        _system = new LaneSystem<T, TLanes, TEquations>(_buffer.Start, model.ParameterCount);
        _clocks = (Clocks*)(_buffer.Start + LaneSystem<T, TLanes, TEquations>.Size + _valueCount);
        for (int lane = 0; lane < Width; lane++)
        {
            _runs[lane] = new Run(model);
            _measurements[lane] = new Measurement(model, plan);
        }
    }

    private static int Width => sizeof(T) / sizeof(double);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Solve(int first, int count)
    {
        int end = first + count;
        while (first < end)
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            int used = Math.Min(Width, end - first);
            _running = 0;
            _abandoned = 0;
            *_clocks = default;
            for (int lane = 0; lane < used; lane++)
                Begin(lane, first + lane);

            StepAll();
            for (int lane = 0; lane < used; lane++)
            {
                if ((_abandoned >> lane & 1) != 0)
                    SolveAlone(first + lane);
                else
                    _measurements[lane].Complete(_runs[lane], first + lane, _members);
            }

            first += used;
        }
    }

    private static ref double Lane(T* vector, int lane) => ref ((double*)vector)[lane];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(int lane, int member)
    {
        var run = _runs[lane];
        _members.GetParameters(member, run.Work.P);
        run.Begin([], _until, _options, _measurements[lane].Begin());
        _stiffness[lane] = new StiffnessWatch(_options.Method);
        Lane(&_clocks->Step, lane) = run.FirstStep();

        var rows = _system.Lane(lane);
        for (int i = 0; i < rows.Size; i++)
        {
            rows[Slot.Floor, i] = run.Scale.Floor;
            rows[Slot.LeastFloor, i] = run.Scale.LeastFloor;
        }
        Resume(lane);
    }

    /// <summary>Copies a run into its lane after a stop, or idles the lane if the run is over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resume(int lane)
    {
        var run = _runs[lane];
        if (run.IsFinished)
        {
            Idle(lane);
            return;
        }

        var rows = _system.Lane(lane);
        double* y = run.Work[Slot.Y];
        double* slope = run.Work[Slot.K];
        double* parameters = run.Work[Slot.Count];
        for (int i = 0; i < rows.Size; i++)
        {
            rows[Slot.Y, i] = y[i];
            rows[Slot.K, i] = slope[i];
        }
        for (int i = 0; i < _valueCount; i++)
            rows[Slot.Count, i] = parameters[i];

        Lane(&_clocks->Time, lane) = run.Time;
        Lane(&_clocks->Stop, lane) = run.Stop;
        _running |= 1u << lane;
    }

    /// <summary>An idle lane takes steps of no length.</summary>
    private void Idle(int lane)
    {
        _running &= ~(1u << lane);
        Lane(&_clocks->Time, lane) = 0;
        Lane(&_clocks->End, lane) = 0;
        Lane(&_clocks->Stop, lane) = 0;
        Lane(&_clocks->Step, lane) = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepAll()
    {
        var longest = _runs[0].LongestStep;
        var isObserved = _runs[0].Observer is not null;
        for (int attempts = 1; _running != 0; attempts++)
        {
            var (accepted, arrivals, negatives) = Attempt(longest);
            if (StepLimits.IsReviewDue(attempts))
                Review(attempts);
            for (uint rest = negatives & _running; rest != 0; rest &= rest - 1)
            {
                int lane = BitOperations.TrailingZeroCount(rest);
                if (Positivity.AnyCrosses(_system.Lane(lane)))
                    Abandon(1u << lane);
            }

            if (isObserved)
                Observe(accepted);
            Advance(_running & ~accepted);
            if (((arrivals | negatives) & _running) != 0)
                Visit(negatives & _running, arrivals & _running);
        }
    }

    /// <summary>
    /// Tries a step in every lane. Returns the lanes that passed, and those of them that reached a stop or went below
    /// zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (uint Accepted, uint Arrivals, uint Negatives) Attempt(double longest)
    {
        var clock = _clocks;
        T t = clock->Time;
        T step = TLanes.Min(clock->Step, TLanes.Create(longest));
        T shortest = TLanes.Add(
            TLanes.Multiply(TLanes.Create(StepLimits.Resolution), t),
            TLanes.Create(StepLimits.Shortest)
        );
        uint collapsed = _running & ~TLanes.Bits(TLanes.AtMost(shortest, step));

        T lands = TLanes.AtMost(clock->Stop, TLanes.Add(t, TLanes.Multiply(TLanes.Create(StepLimits.Stretch), step)));
        T end = TLanes.Select(lands, clock->Stop, TLanes.Add(t, step));
        clock->End = end;
        clock->Length = TLanes.Subtract(end, t);
        clock->Step = step;
        clock->Lands = lands;
        RungeKutta<T, TLanes, LaneSystem<T, TLanes, TEquations>>.Step(_system, in clock->Time, in clock->Length);

        T h = clock->Length;
        var errors = StepControl<T, TLanes>.Measure(
            _system.Rows,
            TEquations.StateCount,
            _system.Stride,
            h,
            TLanes.Create(_options.RelativeTolerance)
        );

        T error = TLanes.Add(errors.Squared, errors.Poison);
        T accepted = TLanes.AtMost(error, TLanes.Create(1));
        clock->Accepted = accepted;
        T arrived = TLanes.And(accepted, clock->Lands);
        T proposal = TLanes.Multiply(h, StepControl<T, TLanes>.Growth(error));
        clock->Step = TLanes.Select(arrived, TLanes.Max(clock->Step, proposal), proposal);
        clock->Rejections = TLanes.Add(clock->Rejections, TLanes.Select(accepted, default, TLanes.Create(1)));

        uint passed = TLanes.Bits(accepted);
        uint arrivals = TLanes.Bits(arrived);
        uint negatives = passed & ~TLanes.Bits(TLanes.AtMost(default, errors.Lowest));
        if (collapsed != 0)
            Abandon(collapsed);
        return (passed, arrivals, negatives);
    }

    /// <summary>Nearly always every lane passes, and then the next step need not wait for the verdict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(uint rejected)
    {
        nint stride = _system.Stride;
        T* y = _system.Rows;
        T* end = y + TEquations.StateCount;
        if (rejected == 0)
        {
            _clocks->Time = _clocks->End;
            for (; y < end; y++)
            {
                *y = y[Slot.Next * stride];
                y[Slot.K * stride] = y[Slot.NextSlope * stride];
            }
            return;
        }

        T accepted = _clocks->Accepted;
        _clocks->Time = TLanes.Select(accepted, _clocks->End, _clocks->Time);
        for (; y < end; y++)
        {
            *y = TLanes.Select(accepted, y[Slot.Next * stride], *y);
            y[Slot.K * stride] = TLanes.Select(accepted, y[Slot.NextSlope * stride], y[Slot.K * stride]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review(int attempts)
    {
        _options.CancellationToken.ThrowIfCancellationRequested();
        for (uint rest = _running; rest != 0; rest &= rest - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rest);
            double remaining = _until - Lane(&_clocks->Time, lane);
            double h = Lane(&_clocks->Length, lane);
            ref StiffnessWatch stiffness = ref _stiffness[lane];
            stiffness.ReviewExplicitStep(_system.Lane(lane), h, remaining, _options.RelativeTolerance, _model);

            bool isNoisy = RoundingNoise.IsSuspected(attempts, Lane(&_clocks->Rejections, lane), ManySteps);
            if (stiffness.IsStiff || attempts >= _options.MaxSteps || isNoisy)
                Abandon(1u << lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Observe(uint accepted)
    {
        RungeKutta<T, TLanes, LaneSystem<T, TLanes, TEquations>>.Interpolate(_system, _clocks->Time, _clocks->Length);
        for (uint rest = _running & accepted; rest != 0; rest &= rest - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rest);
            double start = Lane(&_clocks->Time, lane);
            double end = Lane(&_clocks->End, lane);
            double length = Lane(&_clocks->Length, lane);
            _measurements[lane].Observe(new StepPolynomial(_system.Lane(lane), start, end, length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(uint negatives, uint arrivals)
    {
        for (; negatives != 0; negatives &= negatives - 1)
        {
            int lane = BitOperations.TrailingZeroCount(negatives);
            _runs[lane].NoteNegatives(_system.Lane(lane));
        }

        for (; arrivals != 0; arrivals &= arrivals - 1)
        {
            int lane = BitOperations.TrailingZeroCount(arrivals);
            var run = _runs[lane];
            var rows = _system.Lane(lane);
            for (int i = 0; i < rows.Size; i++)
                run.Work.Rows[i] = rows[Slot.Y, i];
            run.Time = run.Stop;
            run.Arrive();
            Resume(lane);
        }
    }

    private void Abandon(uint lanes)
    {
        _abandoned |= lanes;
        for (; lanes != 0; lanes &= lanes - 1)
            Idle(BitOperations.TrailingZeroCount(lanes));
    }

    /// <summary>Where each lane is in time, and what its latest attempt was.</summary>
    private struct Clocks
    {
        public T Time;
        public T Stop;
        public T Step;
        public T End;
        public T Length;
        public T Lands;
        public T Accepted;
        public T Rejections;
    }
}
