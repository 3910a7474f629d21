using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace EpiGen.CompilerServices;

/// <summary>
/// The functions of the language under one name for numbers, vectors and intervals, so that one text serves every
/// kernel.
/// </summary>
/// <remarks>A lane gets exactly the bits that the number would, whatever its neighbours hold.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Functions
{
    /// <summary>The exponential.</summary>
    public static double Exp(double x) => Math.Exp(x);

    /// <summary>The natural logarithm.</summary>
    public static double Log(double x) => Math.Log(x);

    /// <summary>The sine.</summary>
    public static double Sin(double x) => Math.Sin(x);

    /// <summary>The cosine.</summary>
    public static double Cos(double x) => Math.Cos(x);

    /// <summary>The tangent.</summary>
    public static double Tan(double x) => Math.Tan(x);

    /// <summary>The hyperbolic tangent.</summary>
    public static double Tanh(double x) => Math.Tanh(x);

    /// <summary>The square root.</summary>
    public static double Sqrt(double x) => Math.Sqrt(x);

    /// <summary>The absolute value.</summary>
    public static double Abs(double x) => Math.Abs(x);

    /// <summary>A power.</summary>
    public static double Pow(double x, double y) => Math.Pow(x, y);

    /// <summary>The smaller of two.</summary>
    public static double Min(double x, double y) => Math.Min(x, y);

    /// <summary>The larger of two.</summary>
    public static double Max(double x, double y) => Math.Max(x, y);

    /// <summary>x·y + z, in one instruction where the processor has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyAdd(double x, double y, double z) => double.MultiplyAddEstimate(x, y, z);

    /// <summary>
    /// <paramref name="then"/> where the switch is not 0, and <paramref name="otherwise"/> where it is.
    /// </summary>
    public static double If(double isOn, double then, double otherwise) => isOn != 0 ? then : otherwise;
}
