namespace EpiGen.CompilerServices;

public static partial class Functions
{
    /// <inheritdoc cref="Exp(double)"/>
    public static Interval Exp(Interval x) => new(Math.Exp(x.Low), Math.Exp(x.High));

    /// <inheritdoc cref="Log(double)"/>
    public static Interval Log(Interval x) => new(Math.Log(x.Low), Math.Log(x.High));

    /// <inheritdoc cref="Sin(double)"/>
    public static Interval Sin(Interval x) => Wave(x, Math.Sin(x.Low), Math.Sin(x.High), crest: Math.PI / 2);

    /// <inheritdoc cref="Cos(double)"/>
    public static Interval Cos(Interval x) => Wave(x, Math.Cos(x.Low), Math.Cos(x.High), crest: 0);

    /// <inheritdoc cref="Tan(double)"/>
    public static Interval Tan(Interval x) =>
        x.ContainsPhase(Math.PI / 2, Math.PI) ? Interval.Everything : Interval.Hull(Math.Tan(x.Low), Math.Tan(x.High));

    /// <inheritdoc cref="Tanh(double)"/>
    public static Interval Tanh(Interval x) => new(Math.Tanh(x.Low), Math.Tanh(x.High));

    /// <inheritdoc cref="Sqrt(double)"/>
    public static Interval Sqrt(Interval x) => new(Math.Sqrt(x.Low), Math.Sqrt(x.High));

    /// <inheritdoc cref="Abs(double)"/>
    public static Interval Abs(Interval x)
    {
        if (x.Low >= 0)
            return x;
        if (x.High <= 0)
            return -x;
        return new(0, Math.Max(-x.Low, x.High));
    }

    /// <inheritdoc cref="Pow(double, double)"/>
    public static Interval Pow(Interval x, Interval y)
    {
        var corners = Interval.Hull(
            Math.Pow(x.Low, y.Low),
            Math.Pow(x.Low, y.High),
            Math.Pow(x.High, y.Low),
            Math.Pow(x.High, y.High)
        );
        if (x.Low >= 0)
            return corners;

        // A negative base has a power only for a fixed exponent, and a negative exponent has a pole at zero.
        if (y.Low != y.High || (y.Low < 0 && x.High >= 0))
            return Interval.Everything;
        return x.High >= 0 ? Interval.Hull(corners.Low, corners.High, 0, 0) : corners;
    }

    /// <inheritdoc cref="Min(double, double)"/>
    public static Interval Min(Interval x, Interval y) => new(Math.Min(x.Low, y.Low), Math.Min(x.High, y.High));

    /// <inheritdoc cref="Max(double, double)"/>
    public static Interval Max(Interval x, Interval y) => new(Math.Max(x.Low, y.Low), Math.Max(x.High, y.High));

    /// <inheritdoc cref="MultiplyAdd(double, double, double)"/>
    public static Interval MultiplyAdd(Interval x, Interval y, Interval z)
    {
        double low = Math.Min(
            Math.Min(MultiplyAdd(x.Low, y.Low, z.Low), MultiplyAdd(x.Low, y.High, z.Low)),
            Math.Min(MultiplyAdd(x.High, y.Low, z.Low), MultiplyAdd(x.High, y.High, z.Low))
        );
        double high = Math.Max(
            Math.Max(MultiplyAdd(x.Low, y.Low, z.High), MultiplyAdd(x.Low, y.High, z.High)),
            Math.Max(MultiplyAdd(x.High, y.Low, z.High), MultiplyAdd(x.High, y.High, z.High))
        );
        return new(low, high);
    }

    /// <inheritdoc cref="If(double, double, double)"/>
    public static Interval If(Interval isOn, Interval then, Interval otherwise) => isOn.Low != 0 ? then : otherwise;

    /// <summary>Bounds on a sine or a cosine, from its values at the two ends and the place of one crest.</summary>
    private static Interval Wave(Interval x, double first, double last, double crest)
    {
        bool hasTrough = x.ContainsPhase(crest + Math.PI, Math.Tau);
        bool hasCrest = x.ContainsPhase(crest, Math.Tau);
        return new(hasTrough ? -1 : Math.Min(first, last), hasCrest ? 1 : Math.Max(first, last));
    }
}
