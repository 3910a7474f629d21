using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EpiGen.Numerics.Linear;

internal static class Vectors
{
    /// <summary>Beyond this size, the product of two numbers may overflow.</summary>
    public const double Huge = 1e150;

    public static bool IsFinite(double value) => Math.Abs(value) < double.PositiveInfinity;

    public static bool AreFinite(ReadOnlySpan<double> values) => IsFinite(MaxNorm(values));

    /// <summary>The largest absolute value; NaN where any value is.</summary>
    public static double MaxNorm(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>Adds a multiple of the source to the start of the target.</summary>
    [MethodImpl(Jit.AggressiveOptimization)]
    public static void AddMultiple(Span<double> target, double multiple, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        var multiples = new Vector<double>(multiple);
        for (int i = 0; i < sources.Length; i++)
            targets[i] += multiples * sources[i];
        for (int i = sources.Length * Vector<double>.Count; i < source.Length; i++)
            target[i] += multiple * source[i];
    }
}
