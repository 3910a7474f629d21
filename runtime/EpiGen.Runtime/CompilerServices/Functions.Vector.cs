using System.Numerics;
using System.Runtime.CompilerServices;

namespace EpiGen.CompilerServices;

public static unsafe partial class Functions
{
    /// <inheritdoc cref="Exp(double)"/>
    public static Vector<double> Exp(Vector<double> x) => EachLane(x, &Math.Exp);

    /// <inheritdoc cref="Log(double)"/>
    public static Vector<double> Log(Vector<double> x) => EachLane(x, &Math.Log);

    /// <inheritdoc cref="Sin(double)"/>
    public static Vector<double> Sin(Vector<double> x) => EachLane(x, &Math.Sin);

    /// <inheritdoc cref="Cos(double)"/>
    public static Vector<double> Cos(Vector<double> x) => EachLane(x, &Math.Cos);

    /// <inheritdoc cref="Tan(double)"/>
    public static Vector<double> Tan(Vector<double> x) => EachLane(x, &Math.Tan);

    /// <inheritdoc cref="Tanh(double)"/>
    public static Vector<double> Tanh(Vector<double> x) => EachLane(x, &Math.Tanh);

    /// <inheritdoc cref="Sqrt(double)"/>
    public static Vector<double> Sqrt(Vector<double> x) => Vector.SquareRoot(x);

    /// <inheritdoc cref="Abs(double)"/>
    public static Vector<double> Abs(Vector<double> x) => Vector.Abs(x);

    /// <inheritdoc cref="Pow(double, double)"/>
    public static Vector<double> Pow(Vector<double> x, Vector<double> y) => EachLane(x, y, &Math.Pow);

    /// <inheritdoc cref="Min(double, double)"/>
    public static Vector<double> Min(Vector<double> x, Vector<double> y) => Vector.Min(x, y);

    /// <inheritdoc cref="Max(double, double)"/>
    public static Vector<double> Max(Vector<double> x, Vector<double> y) => Vector.Max(x, y);

    /// <inheritdoc cref="MultiplyAdd(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> x, Vector<double> y, Vector<double> z) =>
        Vector.MultiplyAddEstimate(x, y, z);

    /// <inheritdoc cref="If(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> If(Vector<double> isOn, Vector<double> then, Vector<double> otherwise) =>
        Vector.ConditionalSelect(Vector.Equals(isOn, Vector<double>.Zero), otherwise, then);

    // The library's vector functions round differently from the scalar ones, and choose their algorithm by looking at
    // all lanes.
    private static T EachLane<T>(T x, delegate* <double, double> function)
        where T : unmanaged
    {
        for (int lane = 0; lane < sizeof(T) / sizeof(double); lane++)
            ((double*)&x)[lane] = function(((double*)&x)[lane]);
        return x;
    }

    private static T EachLane<T>(T x, T y, delegate* <double, double, double> function)
        where T : unmanaged
    {
        for (int lane = 0; lane < sizeof(T) / sizeof(double); lane++)
            ((double*)&x)[lane] = function(((double*)&x)[lane], ((double*)&y)[lane]);
        return x;
    }
}
