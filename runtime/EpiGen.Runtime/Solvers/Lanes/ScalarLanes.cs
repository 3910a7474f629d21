using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Lanes;

/// <summary>One lane.</summary>
internal readonly struct ScalarLanes : ILanes<double>
{
    /// <summary>
    /// The bits of a double are nearly its logarithm plus those of 1, so a shift takes a root and this restores the
    /// offset.
    /// </summary>
    public const ulong RootBias = 0x3FF0_0000_0000_0000 + (0x3FF0_0000_0000_0000 >> 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Create(double value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Add(double x, double y) => x + y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Subtract(double x, double y) => x - y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Multiply(double x, double y) => x * y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Divide(double x, double y) => x / y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyAdd(double x, double y, double z) => double.MultiplyAddEstimate(x, y, z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Abs(double x) => Math.Abs(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double x, double y) => double.MaxNative(x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(double x, double y) => double.MinNative(x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double InverseSixteenthRoot(double x) =>
        BitConverter.UInt64BitsToDouble(RootBias - (BitConverter.DoubleToUInt64Bits(x) >> 4));
}
