using EpiGen.Compiler.Printing;

namespace EpiGen.Report.Figures;

/// <summary>An axis in units of a power of ten, since TeX's arithmetic fails on very large and very small numbers.</summary>
internal sealed class Scale
{
    private readonly int _exponent;
    private readonly double _low,
        _high;

    /// <param name="margin">The share of the range that is added beyond an end other than zero.</param>
    public Scale(IEnumerable<double> values, double margin = 0.05)
    {
        List<double> all = [0, .. values.Where(double.IsFinite)];
        double size = all.Max(Math.Abs);
        _exponent = size is 0 or (>= 0.1 and < 1e4)
            ? 0
            : Math.Clamp(3 * (int)Math.Floor(Math.Log10(size) / 3), -300, 300);
        (double low, double high) = size < 1e-300 ? (0, 1) : (Scaled(all.Min()), Scaled(all.Max()));
        (_low, _high) = (low < 0 ? low - margin * (high - low) : 0, high > 0 ? high + margin * (high - low) : 0);
    }

    public string Low => Text(_low);

    public string High => Text(_high);

    /// <summary>What to put after the axis's label.</summary>
    public string Unit => _exponent == 0 ? "" : $@" (${{\times}}{LatexNumbers.Literal("1", _exponent).Tex}$)";

    public string this[double value] => Text(Scaled(value));

    /// <summary>Where a value lies between the ends, from 0 to 1.</summary>
    public double Share(double value) => (Scaled(value) - _low) / (_high - _low);

    private double Scaled(double value) => value / Math.Pow(10, _exponent);

    private static string Text(double value) =>
        (Math.Round(value, 5) + 0.0).ToString("0.#####", System.Globalization.CultureInfo.InvariantCulture);
}
