using System.Runtime.CompilerServices;
using EpiGen.Solvers.Lanes;

namespace EpiGen.Solvers.Explicit;

/// <summary>Limits of the explicit core.</summary>
internal static class RungeKutta
{
    /// <summary>The most sums that stay in the sixteen registers of AVX2, beside a weight.</summary>
    public const int MaxBlock = 12;

    /// <summary>The length given for parameters and constants, which kernels index only by literals. It lets the JIT drop the checks.</summary>
    public const int Unbounded = int.MaxValue;
}

/// <summary>The one explicit core. Single runs and ensembles both use it, so they do the same arithmetic on every state.</summary>
internal static unsafe class RungeKutta<T, TLanes, TSystem>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
    where TSystem : struct, ISystem<T>
{
    /// <summary>Fills the stages, <see cref="Slot.Next"/> and its slope, and measures the step's error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StepErrors<T> Attempt(TSystem system, T t, T h, T relativeTolerance)
    {
        Run(system, Dop853Sums.Step, t, h);

        T fifth = default, third = default, lowest = default, all = default, slopes = default;
        nint stride = system.Stride;
        for (T* y = system.Rows, end = y + system.Length; y < end; y++)
        {
            T next = y[Slot.Next * stride];
            T before = TLanes.Multiply(relativeTolerance, TLanes.Abs(*y));
            T floor = TLanes.Max(TLanes.Subtract(y[Slot.Floor * stride], before), y[Slot.LeastFloor * stride]);
            y[Slot.Floor * stride] = floor;

            T tolerance = TLanes.Add(floor, TLanes.Max(before, TLanes.Multiply(relativeTolerance, TLanes.Abs(next))));
            T weight = TLanes.Divide(TLanes.Create(1), tolerance);
            T rough = TLanes.Multiply(TLanes.Abs(TLanes.Subtract(next, y[Slot.Scratch * stride])), weight);
            fifth = TLanes.Max(fifth, TLanes.Multiply(TLanes.Abs(y[Slot.Error * stride]), weight));
            third = TLanes.Max(third, rough);
            lowest = TLanes.Min(lowest, next);
            all = TLanes.Add(all, rough);
            slopes = TLanes.Add(slopes, y[Slot.NextSlope * stride]);
        }

        return new StepErrors<T>(fifth, third, lowest, TLanes.Multiply(TLanes.Add(all, slopes), default));
    }

    /// <summary>Fills the rows of the <see cref="StepPolynomial"/> for the step just attempted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Interpolate(TSystem system, T t, T h)
    {
        Run(system, Dop853Sums.DenseOutput, t, h);

        nint stride = system.Stride;
        for (T* y = system.Rows, end = y + system.Length; y < end; y++)
        {
            T change = TLanes.Subtract(y[Slot.Next * stride], *y);
            T bend = TLanes.Subtract(TLanes.Multiply(h, y[Slot.K * stride]), change);
            y[stride] = change;
            y[2 * stride] = bend;
            y[3 * stride] = TLanes.Subtract(TLanes.Subtract(change, TLanes.Multiply(h, y[Slot.NextSlope * stride])), bend);
        }
    }

    /// <summary>
    /// Adds up one sum. The JIT keeps only the lines within the block. The newest stage comes last, so that one
    /// multiply-add is all that waits for the right-hand side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(TSystem system, WeightedSum sum, T scale)
    {
        nint stride = system.Stride, offset = 0;
        do
        {
            T* rows = system.Rows + offset, row = rows + sum.Origin * stride;
            T s0 = row[0], s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
            T s6 = default, s7 = default, s8 = default, s9 = default, s10 = default, s11 = default;
            if (TSystem.Block > 1) s1 = row[1];
            if (TSystem.Block > 2) s2 = row[2];
            if (TSystem.Block > 3) s3 = row[3];
            if (TSystem.Block > 4) s4 = row[4];
            if (TSystem.Block > 5) s5 = row[5];
            if (TSystem.Block > 6) s6 = row[6];
            if (TSystem.Block > 7) s7 = row[7];
            if (TSystem.Block > 8) s8 = row[8];
            if (TSystem.Block > 9) s9 = row[9];
            if (TSystem.Block > 10) s10 = row[10];
            if (TSystem.Block > 11) s11 = row[11];

            foreach (ref readonly var term in sum.Terms.AsSpan())
            {
                T weight = TLanes.Multiply(scale, TLanes.Create(term.Weight));
                row = rows + term.Slot * stride;
                s0 = TLanes.MultiplyAdd(weight, row[0], s0);
                if (TSystem.Block > 1) s1 = TLanes.MultiplyAdd(weight, row[1], s1);
                if (TSystem.Block > 2) s2 = TLanes.MultiplyAdd(weight, row[2], s2);
                if (TSystem.Block > 3) s3 = TLanes.MultiplyAdd(weight, row[3], s3);
                if (TSystem.Block > 4) s4 = TLanes.MultiplyAdd(weight, row[4], s4);
                if (TSystem.Block > 5) s5 = TLanes.MultiplyAdd(weight, row[5], s5);
                if (TSystem.Block > 6) s6 = TLanes.MultiplyAdd(weight, row[6], s6);
                if (TSystem.Block > 7) s7 = TLanes.MultiplyAdd(weight, row[7], s7);
                if (TSystem.Block > 8) s8 = TLanes.MultiplyAdd(weight, row[8], s8);
                if (TSystem.Block > 9) s9 = TLanes.MultiplyAdd(weight, row[9], s9);
                if (TSystem.Block > 10) s10 = TLanes.MultiplyAdd(weight, row[10], s10);
                if (TSystem.Block > 11) s11 = TLanes.MultiplyAdd(weight, row[11], s11);
            }

            row = rows + sum.Target * stride;
            row[0] = s0;
            if (TSystem.Block > 1) row[1] = s1;
            if (TSystem.Block > 2) row[2] = s2;
            if (TSystem.Block > 3) row[3] = s3;
            if (TSystem.Block > 4) row[4] = s4;
            if (TSystem.Block > 5) row[5] = s5;
            if (TSystem.Block > 6) row[6] = s6;
            if (TSystem.Block > 7) row[7] = s7;
            if (TSystem.Block > 8) row[8] = s8;
            if (TSystem.Block > 9) row[9] = s9;
            if (TSystem.Block > 10) row[10] = s10;
            if (TSystem.Block > 11) row[11] = s11;
            offset += TSystem.Block;
        }
        while (system.Length > TSystem.Block && offset < system.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Run(TSystem system, WeightedSum[] sums, T t, T h)
    {
        foreach (var sum in sums)
        {
            Add(system, sum, h);
            if (sum.Derivative != 0)
            {
                T time = TLanes.MultiplyAdd(TLanes.Create(sum.Node), h, t);
                system.Rhs(time, system.Rows + sum.Target * system.Stride, system.Rows + sum.Derivative * system.Stride);
            }
        }
    }
}
