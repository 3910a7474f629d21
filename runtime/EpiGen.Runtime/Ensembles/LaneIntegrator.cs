using System.Numerics;
using System.Runtime.CompilerServices;
using EpiGen.CompilerServices;
using EpiGen.Solvers;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Lanes;

namespace EpiGen.Ensembles;

/// <summary>
/// Steps one member in each lane of a vector, each with its own step size, and makes the same choices as <see cref="Integrator"/>.
/// A member that turns out to be stiff or in trouble is solved again alone. Either way its result is that of a single run.
/// </summary>
internal sealed unsafe class LaneIntegrator<T, TLanes, TEquations> : EnsembleWorker
    where T : unmanaged
    where TLanes : struct, IMaskedLanes<T>
    where TEquations : struct, IEquations
{
    private readonly OdeModel model;
    private readonly double until;
    private readonly IEnsembleMembers members;
    private readonly SolverOptions options;
    private readonly AlignedBuffer<T> buffer;
    private readonly int valueCount;
    private readonly LaneSystem<T, TLanes, TEquations> system;
    private readonly Clocks* clocks;
    private readonly Run[] runs = new Run[Width];
    private readonly Measurement[] measurements = new Measurement[Width];
    private readonly StiffnessWatch[] stiffness = new StiffnessWatch[Width];
    private uint running, abandoned;

    public LaneIntegrator(OdeModel model, EnsemblePlan plan, IEnsembleMembers members, SolverOptions options)
        : base(model, plan, members, options)
    {
        (this.model, until, this.members, this.options) = (model, plan.Until, members, options);
        valueCount = model.ParameterCount + model.Info.ConstantCount;
        buffer = new AlignedBuffer<T>(LaneSystem<T, TLanes, TEquations>.Size + valueCount + sizeof(Clocks) / sizeof(T));
        system = new LaneSystem<T, TLanes, TEquations>(buffer.Start, model.ParameterCount);
        clocks = (Clocks*)(buffer.Start + LaneSystem<T, TLanes, TEquations>.Size + valueCount);
        for (int lane = 0; lane < Width; lane++)
            (runs[lane], measurements[lane]) = (new Run(model), new Measurement(model, plan));
    }

    private static int Width => sizeof(T) / sizeof(double);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Solve(int first, int count)
    {
        for (int end = first + count, used; first < end; first += used)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            used = Math.Min(Width, end - first);
            (running, abandoned, *clocks) = (0, 0, default);
            for (int lane = 0; lane < used; lane++)
                Begin(lane, first + lane);

            StepAll();
            for (int lane = 0; lane < used; lane++)
            {
                if ((abandoned >> lane & 1) != 0)
                    SolveAlone(first + lane);
                else
                    measurements[lane].Complete(runs[lane], first + lane, members);
            }
        }
    }

    private static ref double Lane(T* vector, int lane) => ref ((double*)vector)[lane];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(int lane, int member)
    {
        var run = runs[lane];
        members.GetParameters(member, run.Work.P);
        run.Begin([], until, options, measurements[lane].Begin());
        stiffness[lane] = new StiffnessWatch(options.Method);
        Lane(&clocks->Step, lane) = run.FirstStep();

        var rows = system.Lane(lane);
        for (int i = 0; i < rows.Size; i++)
            (rows[Slot.Floor, i], rows[Slot.LeastFloor, i]) = (run.Scale.Floor, run.Scale.LeastFloor);
        Resume(lane);
    }

    /// <summary>Copies a run into its lane after a stop, or idles the lane if the run is over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resume(int lane)
    {
        var run = runs[lane];
        if (run.IsFinished)
        {
            Idle(lane);
            return;
        }

        var rows = system.Lane(lane);
        double* y = run.Work[Slot.Y], slope = run.Work[Slot.K], parameters = run.Work[Slot.Count];
        for (int i = 0; i < rows.Size; i++)
            (rows[Slot.Y, i], rows[Slot.K, i]) = (y[i], slope[i]);
        for (int i = 0; i < valueCount; i++)
            rows[Slot.Count, i] = parameters[i];

        Lane(&clocks->Time, lane) = run.Time;
        Lane(&clocks->Stop, lane) = run.Stop;
        running |= 1u << lane;
    }

    /// <summary>An idle lane takes steps of no length.</summary>
    private void Idle(int lane)
    {
        running &= ~(1u << lane);
        Lane(&clocks->Time, lane) = Lane(&clocks->End, lane) = Lane(&clocks->Stop, lane) = Lane(&clocks->Step, lane) = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepAll()
    {
        var (longest, isObserved) = (runs[0].LongestStep, runs[0].Observer is not null);
        for (int attempts = 1; running != 0; attempts++)
        {
            var (accepted, arrivals, negatives) = Attempt(longest);
            if ((attempts & (StepLimits.ReviewInterval - 1)) == 0)
                Review(attempts);
            if (isObserved)
                Observe(accepted);
            Advance(running & ~accepted);
            if (((arrivals | negatives) & running) != 0)
                Visit(negatives & running, arrivals & running);
        }
    }

    /// <summary>Tries a step in every lane. Returns the lanes that passed, and those of them that reached a stop or went below zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (uint Accepted, uint Arrivals, uint Negatives) Attempt(double longest)
    {
        var clock = clocks;
        T t = clock->Time, step = TLanes.Min(clock->Step, TLanes.Create(longest));
        T shortest = TLanes.Add(TLanes.Multiply(TLanes.Create(StepLimits.Resolution), t), TLanes.Create(StepLimits.Shortest));
        uint collapsed = running & ~TLanes.Bits(TLanes.AtMost(shortest, step));

        T lands = TLanes.AtMost(clock->Stop, TLanes.Add(t, TLanes.Multiply(TLanes.Create(StepLimits.Stretch), step)));
        T end = clock->End = TLanes.Select(lands, clock->Stop, TLanes.Add(t, step));
        clock->Length = TLanes.Subtract(end, t);
        (clock->Step, clock->Lands) = (step, lands);
        RungeKutta<T, TLanes, LaneSystem<T, TLanes, TEquations>>.Step(system, in clock->Time, in clock->Length);

        T h = clock->Length;
        var errors = StepControl<T, TLanes>.Measure(system.Rows, TEquations.StateCount, system.Stride, h, TLanes.Create(options.RelativeTolerance));

        T error = TLanes.Add(errors.Squared, errors.Poison);
        T accepted = clock->Accepted = TLanes.AtMost(error, TLanes.Create(1)), arrived = TLanes.And(accepted, clock->Lands);
        T proposal = TLanes.Multiply(h, StepControl<T, TLanes>.Growth(error));
        clock->Step = TLanes.Select(arrived, TLanes.Max(clock->Step, proposal), proposal);
        clock->Rejections = TLanes.Add(clock->Rejections, TLanes.Select(accepted, default, TLanes.Create(1)));

        uint passed = TLanes.Bits(accepted);
        var result = (passed, TLanes.Bits(arrived), passed & ~TLanes.Bits(TLanes.AtMost(default, errors.Lowest)));
        if (collapsed != 0)
            Abandon(collapsed);
        return result;
    }

    /// <summary>Nearly always every lane passes, and then the next step need not wait for the verdict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(uint rejected)
    {
        nint stride = system.Stride;
        T* y = system.Rows, end = y + TEquations.StateCount;
        if (rejected == 0)
        {
            for (clocks->Time = clocks->End; y < end; y++)
                (*y, y[Slot.K * stride]) = (y[Slot.Next * stride], y[Slot.NextSlope * stride]);
            return;
        }

        T accepted = clocks->Accepted;
        for (clocks->Time = TLanes.Select(accepted, clocks->End, clocks->Time); y < end; y++)
        {
            *y = TLanes.Select(accepted, y[Slot.Next * stride], *y);
            y[Slot.K * stride] = TLanes.Select(accepted, y[Slot.NextSlope * stride], y[Slot.K * stride]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review(int attempts)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        for (uint rest = running; rest != 0; rest &= rest - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rest);
            double remaining = until - Lane(&clocks->Time, lane);
            stiffness[lane].ReviewExplicitStep(system.Lane(lane), Lane(&clocks->Length, lane), remaining, options.RelativeTolerance, model);
            if (stiffness[lane].IsStiff || attempts >= options.MaxSteps || RoundingNoise.IsSuspected(attempts, Lane(&clocks->Rejections, lane)))
                Abandon(1u << lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Observe(uint accepted)
    {
        RungeKutta<T, TLanes, LaneSystem<T, TLanes, TEquations>>.Interpolate(system, clocks->Time, clocks->Length);
        for (uint rest = running & accepted; rest != 0; rest &= rest - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rest);
            measurements[lane].Observe(new(system.Lane(lane), Lane(&clocks->Time, lane), Lane(&clocks->End, lane), Lane(&clocks->Length, lane)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(uint negatives, uint arrivals)
    {
        for (; negatives != 0; negatives &= negatives - 1)
            runs[BitOperations.TrailingZeroCount(negatives)].NoteNegatives(system.Lane(BitOperations.TrailingZeroCount(negatives)));

        for (; arrivals != 0; arrivals &= arrivals - 1)
        {
            int lane = BitOperations.TrailingZeroCount(arrivals);
            var (run, rows) = (runs[lane], system.Lane(lane));
            for (int i = 0; i < rows.Size; i++)
                run.Work.Rows[i] = rows[Slot.Y, i];
            run.Time = run.Stop;
            run.Arrive();
            Resume(lane);
        }
    }

    private void Abandon(uint lanes)
    {
        abandoned |= lanes;
        for (; lanes != 0; lanes &= lanes - 1)
            Idle(BitOperations.TrailingZeroCount(lanes));
    }

    /// <summary>Where each lane is in time, and what its latest attempt was.</summary>
    private struct Clocks
    {
        public T Time, Stop, Step, End, Length, Lands, Accepted, Rejections;
    }
}
