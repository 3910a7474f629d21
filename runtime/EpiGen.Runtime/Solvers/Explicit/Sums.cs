using System.Runtime.CompilerServices;
using EpiGen.CompilerServices;
using EpiGen.Solvers.Lanes;

namespace EpiGen.Solvers.Explicit;

/// <summary>
/// Weighted sums of rows, a block of states at a time. The JIT unrolls no such loop, but it drops the lines past the
/// block.
/// </summary>
internal static unsafe class Sums<T, TLanes, TSystem>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
    where TSystem : struct, ISystem<T>
{
    /// <summary>Adds up a whole sum in the workspace.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(TSystem system, WeightedSum sum, T scale)
    {
        for (T* rows = system.Rows, end = rows + system.Length; rows < end; rows += TSystem.Block)
        {
            Unsafe.SkipInit(out Registers<T> total);
            Load(ref total, rows + sum.Origin * system.Stride);
            Accumulate(ref total, rows, system.Stride, sum.Terms, scale);
            Store(total, rows + sum.Target * system.Stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Accumulate(ref Registers<T> total, T* rows, nint stride, WeightedSum.Term[] terms, T scale)
    {
        for (int j = 0; j < terms.Length; j++)
        {
            T weight = TLanes.Multiply(scale, TLanes.Create(terms[j].Weight));
            T* row = rows + terms[j].Slot * stride;
            total.V0 = TLanes.MultiplyAdd(weight, row[0], total.V0);
            if (TSystem.Block > 1)
                total.V1 = TLanes.MultiplyAdd(weight, row[1], total.V1);
            if (TSystem.Block > 2)
                total.V2 = TLanes.MultiplyAdd(weight, row[2], total.V2);
            if (TSystem.Block > 3)
                total.V3 = TLanes.MultiplyAdd(weight, row[3], total.V3);
            if (TSystem.Block > 4)
                total.V4 = TLanes.MultiplyAdd(weight, row[4], total.V4);
            if (TSystem.Block > 5)
                total.V5 = TLanes.MultiplyAdd(weight, row[5], total.V5);
            if (TSystem.Block > 6)
                total.V6 = TLanes.MultiplyAdd(weight, row[6], total.V6);
            if (TSystem.Block > 7)
                total.V7 = TLanes.MultiplyAdd(weight, row[7], total.V7);
            if (TSystem.Block > 8)
                total.V8 = TLanes.MultiplyAdd(weight, row[8], total.V8);
            if (TSystem.Block > 9)
                total.V9 = TLanes.MultiplyAdd(weight, row[9], total.V9);
            if (TSystem.Block > 10)
                total.V10 = TLanes.MultiplyAdd(weight, row[10], total.V10);
            if (TSystem.Block > 11)
                total.V11 = TLanes.MultiplyAdd(weight, row[11], total.V11);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Accumulate(ref Registers<T> total, in Registers<T> row, T weight)
    {
        total.V0 = TLanes.MultiplyAdd(weight, row.V0, total.V0);
        if (TSystem.Block > 1)
            total.V1 = TLanes.MultiplyAdd(weight, row.V1, total.V1);
        if (TSystem.Block > 2)
            total.V2 = TLanes.MultiplyAdd(weight, row.V2, total.V2);
        if (TSystem.Block > 3)
            total.V3 = TLanes.MultiplyAdd(weight, row.V3, total.V3);
        if (TSystem.Block > 4)
            total.V4 = TLanes.MultiplyAdd(weight, row.V4, total.V4);
        if (TSystem.Block > 5)
            total.V5 = TLanes.MultiplyAdd(weight, row.V5, total.V5);
        if (TSystem.Block > 6)
            total.V6 = TLanes.MultiplyAdd(weight, row.V6, total.V6);
        if (TSystem.Block > 7)
            total.V7 = TLanes.MultiplyAdd(weight, row.V7, total.V7);
        if (TSystem.Block > 8)
            total.V8 = TLanes.MultiplyAdd(weight, row.V8, total.V8);
        if (TSystem.Block > 9)
            total.V9 = TLanes.MultiplyAdd(weight, row.V9, total.V9);
        if (TSystem.Block > 10)
            total.V10 = TLanes.MultiplyAdd(weight, row.V10, total.V10);
        if (TSystem.Block > 11)
            total.V11 = TLanes.MultiplyAdd(weight, row.V11, total.V11);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Load(ref Registers<T> values, T* row)
    {
        values.V0 = row[0];
        if (TSystem.Block > 1)
            values.V1 = row[1];
        if (TSystem.Block > 2)
            values.V2 = row[2];
        if (TSystem.Block > 3)
            values.V3 = row[3];
        if (TSystem.Block > 4)
            values.V4 = row[4];
        if (TSystem.Block > 5)
            values.V5 = row[5];
        if (TSystem.Block > 6)
            values.V6 = row[6];
        if (TSystem.Block > 7)
            values.V7 = row[7];
        if (TSystem.Block > 8)
            values.V8 = row[8];
        if (TSystem.Block > 9)
            values.V9 = row[9];
        if (TSystem.Block > 10)
            values.V10 = row[10];
        if (TSystem.Block > 11)
            values.V11 = row[11];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(in Registers<T> values, T* row)
    {
        row[0] = values.V0;
        if (TSystem.Block > 1)
            row[1] = values.V1;
        if (TSystem.Block > 2)
            row[2] = values.V2;
        if (TSystem.Block > 3)
            row[3] = values.V3;
        if (TSystem.Block > 4)
            row[4] = values.V4;
        if (TSystem.Block > 5)
            row[5] = values.V5;
        if (TSystem.Block > 6)
            row[6] = values.V6;
        if (TSystem.Block > 7)
            row[7] = values.V7;
        if (TSystem.Block > 8)
            row[8] = values.V8;
        if (TSystem.Block > 9)
            row[9] = values.V9;
        if (TSystem.Block > 10)
            row[10] = values.V10;
        if (TSystem.Block > 11)
            row[11] = values.V11;
    }
}
