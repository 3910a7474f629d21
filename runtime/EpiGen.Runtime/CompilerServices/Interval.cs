using System.ComponentModel;

namespace EpiGen.CompilerServices;

/// <summary>
/// Bounds on what a formula gives in double arithmetic over a range of its arguments. Rounding is monotonic, so the
/// bounds need no outward rounding. A bound that is NaN means that nothing is known.
/// </summary>
/// <param name="Low">The lower bound.</param>
/// <param name="High">The upper bound.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Interval(double Low, double High)
{
    internal static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The interval that holds one number.</summary>
    public static implicit operator Interval(double value) => new(value, value);

    /// <summary>Bounds on a negation.</summary>
    public static Interval operator -(Interval x) => new(-x.High, -x.Low);

    /// <summary>Bounds on a sum.</summary>
    public static Interval operator +(Interval x, Interval y) => new(x.Low + y.Low, x.High + y.High);

    /// <summary>Bounds on a difference.</summary>
    public static Interval operator -(Interval x, Interval y) => new(x.Low - y.High, x.High - y.Low);

    /// <summary>Bounds on a product.</summary>
    public static Interval operator *(Interval x, Interval y) =>
        Hull(x.Low * y.Low, x.Low * y.High, x.High * y.Low, x.High * y.High);

    /// <summary>Bounds on a quotient.</summary>
    public static Interval operator /(Interval x, Interval y) =>
        y.Contains(0) ? Everything : Hull(x.Low / y.Low, x.Low / y.High, x.High / y.Low, x.High / y.High);

    internal static Interval Hull(double a, double b) => new(Math.Min(a, b), Math.Max(a, b));

    internal static Interval Hull(double a, double b, double c, double d) =>
        new(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));

    internal bool Contains(double value) => Low <= value && value <= High;

    /// <summary>Whether it holds <paramref name="phase"/> plus some whole number of periods.</summary>
    internal bool ContainsPhase(double phase, double period) =>
        phase + period * Math.Ceiling((Low - phase) / period) <= High;
}
