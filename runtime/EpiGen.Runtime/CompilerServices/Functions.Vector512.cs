using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EpiGen.CompilerServices;

public static unsafe partial class Functions
{
    /// <inheritdoc cref="Exp(double)"/>
    public static Vector512<double> Exp(Vector512<double> x) => EachLane(x, &Math.Exp);

    /// <inheritdoc cref="Log(double)"/>
    public static Vector512<double> Log(Vector512<double> x) => EachLane(x, &Math.Log);

    /// <inheritdoc cref="Sin(double)"/>
    public static Vector512<double> Sin(Vector512<double> x) => EachLane(x, &Math.Sin);

    /// <inheritdoc cref="Cos(double)"/>
    public static Vector512<double> Cos(Vector512<double> x) => EachLane(x, &Math.Cos);

    /// <inheritdoc cref="Tan(double)"/>
    public static Vector512<double> Tan(Vector512<double> x) => EachLane(x, &Math.Tan);

    /// <inheritdoc cref="Tanh(double)"/>
    public static Vector512<double> Tanh(Vector512<double> x) => EachLane(x, &Math.Tanh);

    /// <inheritdoc cref="Sqrt(double)"/>
    public static Vector512<double> Sqrt(Vector512<double> x) => Vector512.Sqrt(x);

    /// <inheritdoc cref="Abs(double)"/>
    public static Vector512<double> Abs(Vector512<double> x) => Vector512.Abs(x);

    /// <inheritdoc cref="Pow(double, double)"/>
    public static Vector512<double> Pow(Vector512<double> x, Vector512<double> y) => EachLane(x, y, &Math.Pow);

    /// <inheritdoc cref="Min(double, double)"/>
    public static Vector512<double> Min(Vector512<double> x, Vector512<double> y) => Vector512.Min(x, y);

    /// <inheritdoc cref="Max(double, double)"/>
    public static Vector512<double> Max(Vector512<double> x, Vector512<double> y) => Vector512.Max(x, y);

    /// <inheritdoc cref="MultiplyAdd(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyAdd(Vector512<double> x, Vector512<double> y, Vector512<double> z) =>
        Vector512.MultiplyAddEstimate(x, y, z);

    /// <inheritdoc cref="If(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> If(Vector512<double> isOn, Vector512<double> then, Vector512<double> otherwise) =>
        Vector512.ConditionalSelect(Vector512.Equals(isOn, Vector512<double>.Zero), otherwise, then);
}
