using EpiGen.Report.Documents;

namespace EpiGen.Report.Figures;

internal static class Axes
{
    private const int LargestExponent = 300;
    private const double SmallestSize = 1e-300;

    /// <summary>An axis that holds zero and all finite values.</summary>
    /// <param name="margin">The share of the range that is added beyond an end other than zero.</param>
    public static Axis Spanning(Phrase label, IEnumerable<double> values, double margin = 0.05)
    {
        List<double> all = [0, .. values.Where(double.IsFinite)];
        double size = all.Max(Math.Abs);
        var axis = new Axis(label, ExponentFor(size), 0, 1);
        double low = size < SmallestSize ? 0 : axis.Scaled(all.Min());
        double high = size < SmallestSize ? 1 : axis.Scaled(all.Max());
        double beyond = margin * (high - low);
        return axis with { Low = low < 0 ? low - beyond : 0, High = high > 0 ? high + beyond : 0 };
    }

    /// <summary>A multiple of three, and zero for numbers that read well as they are.</summary>
    private static int ExponentFor(double size)
    {
        if (size is 0 or (>= 0.1 and < 1e4))
            return 0;
        int thousands = (int)Math.Floor(Math.Log10(size) / 3);
        return Math.Clamp(3 * thousands, -LargestExponent, LargestExponent);
    }
}
