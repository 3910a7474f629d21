using EpiGen.Plots;

namespace EpiGen.Sweeps;

/// <summary>Quantiles over time of the runs of a sweep: one band for each scenario that its lists make.</summary>
public sealed class Bands
{
    private readonly string _model;

    internal Bands(string model, IReadOnlyList<double> times, IReadOnlyList<Band> series)
    {
        _model = model;
        Times = times;
        Series = series;
    }

    /// <summary>The times at which the runs were read.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>A band for each scenario and output.</summary>
    public IReadOnlyList<Band> Series { get; }

    /// <summary>In how many runs a state turned negative, which points to a fault in the model or in a range.</summary>
    public long NegativeRuns { get; internal init; }

    /// <summary>
    /// The scenarios overlaid: each median as a curve, within its central 50% and 95% where ranges were sampled.
    /// </summary>
    public Plot Plot()
    {
        string[] outputs = [.. Series.Select(band => band.Output).Distinct()];
        bool sampled = Series.Any(band => !band.Lower95.SequenceEqual(band.Upper95));
        var plot = new Plot(sampled ? $"{_model}: median, central 50% and 95%" : _model)
        {
            YLabel = outputs is [var only] ? only : "value",
        };
        foreach (Band band in Series)
        {
            string name = LegendOf(band, isOnlyOutput: outputs.Length == 1);
            if (sampled)
                plot.Band(name, Times, band.Lower95, band.Upper95).Band(name, Times, band.Lower50, band.Upper50);
            plot.Line(name, Times, band.Median);
        }

        return plot;
    }

    private static string LegendOf(Band band, bool isOnlyOutput)
    {
        if (band.Scenario.Length == 0)
            return band.Output;
        return isOnlyOutput ? band.Scenario : $"{band.Output}, {band.Scenario}";
    }
}

/// <summary>
/// The quantiles of one output at each time. Without sampled ranges there is one run, and all five are that run.
/// </summary>
/// <param name="Output">The state or definition.</param>
/// <param name="Scenario">The values of the listed parameters, such as <c>β = 0.3</c>; empty if there are none.</param>
/// <param name="Lower95">The 2.5% quantile.</param>
/// <param name="Lower50">The 25% quantile.</param>
/// <param name="Median">The 50% quantile.</param>
/// <param name="Upper50">The 75% quantile.</param>
/// <param name="Upper95">The 97.5% quantile.</param>
public sealed record Band(
    string Output,
    string Scenario,
    IReadOnlyList<double> Lower95,
    IReadOnlyList<double> Lower50,
    IReadOnlyList<double> Median,
    IReadOnlyList<double> Upper50,
    IReadOnlyList<double> Upper95
);
