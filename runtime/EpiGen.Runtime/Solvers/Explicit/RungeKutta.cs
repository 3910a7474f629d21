using System.Runtime.CompilerServices;
using EpiGen.CompilerServices;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Explicit;

/// <summary>
/// The one explicit core. Single runs and ensembles both use it, so they do the same arithmetic on every state.
/// </summary>
/// <remarks>
/// Times come by reference, because a vector passed on the stack straddles two cache lines and stalls the first stage.
/// </remarks>
internal static unsafe class RungeKutta<T, TLanes, TSystem>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
    where TSystem : struct, ISystem<T>
{
    /// <summary>Fills the stages of a step, up to <see cref="Slot.Next"/> and its slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Step(TSystem system, in T t, in T h) => Run(system, Dop853Sums.Step, t, h);

    /// <summary>Fills the rows of the <see cref="StepPolynomial"/> for the step just taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Interpolate(TSystem system, in T t, in T h)
    {
        Run(system, Dop853Sums.DenseStages, t, h);
        foreach (var sum in Dop853Sums.DenseTerms)
            Sums<T, TLanes, TSystem>.Add(system, sum, h);

        nint stride = system.Stride;
        for (T* y = system.Rows, end = y + system.Length; y < end; y++)
        {
            T change = TLanes.Subtract(y[Slot.Next * stride], *y);
            T bend = TLanes.Subtract(TLanes.Multiply(h, y[Slot.K * stride]), change);
            y[stride] = change;
            y[2 * stride] = bend;
            y[3 * stride] = TLanes.Subtract(
                TLanes.Subtract(change, TLanes.Multiply(h, y[Slot.NextSlope * stride])),
                bend
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Run(TSystem system, Stage[] stages, in T t, in T h)
    {
        if (TSystem.HasRegisters)
            RunInRegisters(system, stages, t, h);
        else
            RunInMemory(system, stages, t, h);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunInMemory(TSystem system, Stage[] stages, in T t, in T h)
    {
        foreach (var stage in stages)
        {
            Sums<T, TLanes, TSystem>.Add(system, stage.Whole, h);
            T time = TLanes.MultiplyAdd(TLanes.Create(stage.Node), h, t);
            system.Rhs(
                time,
                system.Rows + stage.Whole.Target * system.Stride,
                system.Rows + stage.Derivative * system.Stride
            );
        }
    }

    /// <summary>
    /// The earlier stages are summed while the newest is still being computed, so that only one multiply-add waits for
    /// it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunInRegisters(TSystem system, Stage[] stages, in T t, in T length)
    {
        T h = length;
        Unsafe.SkipInit(out Registers<T> point);
        Unsafe.SkipInit(out Registers<T> slope);
        Sums<T, TLanes, TSystem>.Load(ref slope, system.Rows + (stages[0].Derivative - 1) * system.Stride);
        foreach (var stage in stages)
        {
            system.Sum(stage.Earlier, h, ref point);
            Sums<T, TLanes, TSystem>.Accumulate(
                ref point,
                slope,
                TLanes.Multiply(h, TLanes.Create(stage.NewestWeight))
            );
            if (stage.Derivative == Slot.NextSlope)
                Sums<T, TLanes, TSystem>.Store(point, system.Rows + Slot.Next * system.Stride);

            system.Rhs(TLanes.MultiplyAdd(TLanes.Create(stage.Node), h, t), point, ref slope);
            Sums<T, TLanes, TSystem>.Store(slope, system.Rows + stage.Derivative * system.Stride);
        }
    }
}
