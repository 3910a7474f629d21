using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EpiGen.CompilerServices;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Ensembles;

/// <summary>A generated model on a workspace whose every element holds one state of several members.</summary>
internal readonly unsafe struct LaneSystem<T, TLanes, TEquations>(T* rows, nint parameterCount) : ISystem<T>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
    where TEquations : struct, IEquations
{
    public static int Block
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (TEquations.StateCount + Blocks - 1) / Blocks;
    }

    public static bool HasRegisters => TEquations.HasRegisters;

    /// <summary>The elements of the rows, which the parameters and then the constants follow.</summary>
    public static int Size => Slot.Count * Block * Blocks;

    public int Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Block * Blocks;
    }

    public nint Stride => Length;

    public T* Rows => rows;

    private static int Blocks
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (TEquations.StateCount + ISystem<T>.MaxBlock - 1) / ISystem<T>.MaxBlock;
    }

    public RowView Lane(int lane) =>
        new(
            (double*)rows + lane,
            TEquations.StateCount,
            Stride * sizeof(T) / sizeof(double),
            sizeof(T) / sizeof(double)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rhs(T t, T* y, T* dydt)
    {
        const int All = ISystem<T>.Unbounded;
        int states = TEquations.StateCount;
        T* p = rows + Slot.Count * Stride;
        T* c = p + parameterCount;
        if (typeof(T) == typeof(Vector512<double>))
            TEquations.Rhs(
                Unsafe.BitCast<T, Vector512<double>>(t),
                new(y, states),
                new(p, All),
                new(c, All),
                new(dydt, states)
            );
        else
            TEquations.Rhs(
                Unsafe.BitCast<T, Vector<double>>(t),
                new(y, states),
                new(p, All),
                new(c, All),
                new(dydt, states)
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rhs(T t, in Registers<T> y, ref Registers<T> dydt)
    {
        const int All = ISystem<T>.Unbounded;
        T* p = rows + Slot.Count * Stride;
        T* c = p + parameterCount;
        if (typeof(T) == typeof(Vector512<double>))
            TEquations.Rhs(
                Unsafe.BitCast<T, Vector512<double>>(t),
                As<Vector512<double>>(y),
                new(p, All),
                new(c, All),
                ref As<Vector512<double>>(dydt)
            );
        else
            TEquations.Rhs(
                Unsafe.BitCast<T, Vector<double>>(t),
                As<Vector<double>>(y),
                new(p, All),
                new(c, All),
                ref As<Vector<double>>(dydt)
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sum(WeightedSum sum, T scale, ref Registers<T> total)
    {
        Sums<T, TLanes, LaneSystem<T, TLanes, TEquations>>.Load(ref total, rows);
        Sums<T, TLanes, LaneSystem<T, TLanes, TEquations>>.Accumulate(ref total, rows, Stride, sum.Terms, scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Registers<TSame> As<TSame>(in Registers<T> values)
        where TSame : unmanaged => ref Unsafe.As<Registers<T>, Registers<TSame>>(ref Unsafe.AsRef(in values));
}
