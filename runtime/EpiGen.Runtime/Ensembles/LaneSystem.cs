using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EpiGen.CompilerServices;
using EpiGen.Solvers;
using EpiGen.Solvers.Explicit;

namespace EpiGen.Ensembles;

/// <summary>A generated model on a workspace whose every element holds one state of several members.</summary>
internal readonly unsafe struct LaneSystem<T, TEquations>(T* rows, nint parameterCount) : ISystem<T>
    where T : unmanaged
    where TEquations : struct, IEquations
{
    public static int Block
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (TEquations.StateCount + Blocks - 1) / Blocks;
    }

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
        get => (TEquations.StateCount + RungeKutta.MaxBlock - 1) / RungeKutta.MaxBlock;
    }

    public RowView Lane(int lane) => new((double*)rows + lane, TEquations.StateCount, Stride * sizeof(T) / sizeof(double), sizeof(T) / sizeof(double));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rhs(T t, T* y, T* dydt)
    {
        const int All = RungeKutta.Unbounded;
        int states = TEquations.StateCount;
        T* p = rows + Slot.Count * Stride, c = p + parameterCount;
        if (typeof(T) == typeof(Vector512<double>))
            TEquations.Rhs(Unsafe.BitCast<T, Vector512<double>>(t), new(y, states), new(p, All), new(c, All), new(dydt, states));
        else
            TEquations.Rhs(Unsafe.BitCast<T, Vector<double>>(t), new(y, states), new(p, All), new(c, All), new(dydt, states));
    }
}
