namespace EpiGen.Report.Documents;

/// <summary>
/// An axis in units of a power of ten, which keeps its ticks short and its numbers within any renderer's arithmetic.
/// </summary>
/// <param name="Low">In those units, as <paramref name="High"/> is. The points of a chart are not.</param>
internal sealed record Axis(Phrase Label, int Exponent, double Low, double High)
{
    /// <summary>A value in the units of the axis.</summary>
    public double Scaled(double value) => value / Math.Pow(10, Exponent);

    /// <summary>Where a value lies between the ends, from 0 to 1.</summary>
    public double Share(double value) => (Scaled(value) - Low) / (High - Low);
}
