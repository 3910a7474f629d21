using System.Globalization;

namespace EpiGen.Sweeps;

/// <summary>The values that a sweep gives to one parameter: a list, or a range to sample.</summary>
public sealed class Values
{
    private readonly bool _logarithmic;

    private Values(double lowest, double highest, bool logarithmic, double[]? listed = null)
    {
        Lowest = lowest;
        Highest = highest;
        _logarithmic = logarithmic;
        Listed = listed;
    }

    internal double Lowest { get; }

    internal double Highest { get; }

    /// <summary>The values, or null for a range.</summary>
    internal double[]? Listed { get; }

    /// <summary>Each of these values in turn.</summary>
    public static Values List(params double[] values) =>
        values.Length > 0 && values.All(double.IsFinite)
            ? new(values.Min(), values.Max(), false, [.. values])
            : throw new ArgumentException("A list needs at least one value, and each must be finite.");

    /// <summary>A range to sample uniformly.</summary>
    public static Values Between(double lowest, double highest) =>
        lowest < highest && double.IsFinite(highest - lowest)
            ? new(lowest, highest, false)
            : throw new ArgumentException("A range needs two finite ends, the lower one first.");

    /// <summary>
    /// A range whose logarithm is sampled uniformly, for a rate that is known only to a few powers of ten.
    /// </summary>
    public static Values LogBetween(double lowest, double highest) =>
        lowest > 0 && lowest < highest && double.IsFinite(highest / lowest)
            ? new(lowest, highest, true)
            : throw new ArgumentException("A logarithmic range needs two positive ends, the lower one first.");

    /// <summary>This range as a list of evenly spaced values, both ends included. A list stays as it is.</summary>
    public Values Grid(int count)
    {
        if (count is < 2 or > 10_000_000)
            throw new ArgumentException("A grid needs from two to ten million points.");

        if (Listed is not null)
            return this;

        var inner = Enumerable.Range(1, count - 2).Select(i => GridPoint(i / (count - 1.0)));
        return List([Lowest, .. inner, Highest]);
    }

    /// <summary>Fourteen digits turn 0.30000000000000004 back into the 0.3 that was meant.</summary>
    internal static double Tidy(double value) =>
        double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The quantile of a range.</summary>
    internal double At(double share)
    {
        double value = _logarithmic
            ? Lowest * Math.Pow(Highest / Lowest, share)
            : Lowest + ((Highest - Lowest) * share);
        return Math.Clamp(value, Lowest, Highest);
    }

    /// <summary>A quantile as the decimal that was meant, which is 0 where only rounding keeps it from that.</summary>
    private double GridPoint(double share)
    {
        const double Rounding = 1e-15;
        double value = At(share);
        bool isZero = !_logarithmic && Math.Abs(value) <= Rounding * (Highest - Lowest);
        return isZero ? 0 : Tidy(value);
    }
}
