using EpiGen.Plots;

namespace EpiGen.Sweeps;

/// <summary>The influences of the varied parameters: output by output, the strongest first.</summary>
public sealed class Ranking
{
    internal Ranking(IEnumerable<Influence> influences, long negativeRuns)
    {
        NegativeRuns = negativeRuns;
        Influences = [.. influences.GroupBy(influence => influence.Output).SelectMany(StrongestFirst)];
    }

    /// <summary>One entry for each output, parameter and measure.</summary>
    public IReadOnlyList<Influence> Influences { get; }

    /// <summary>In how many runs a state turned negative, which points to a fault in the model or in a range.</summary>
    public long NegativeRuns { get; }

    /// <summary>Ranked bars with their intervals, for one output or for all.</summary>
    public Plot Plot(string? output = null)
    {
        Influence[] shown = [.. Influences.Where(influence => output is null || influence.Output == output)];
        if (shown.Length == 0)
            throw new ArgumentException($"The sweep has no output '{output}'.", nameof(output));

        string[] outputs = [.. shown.Select(influence => influence.Output).Distinct()];
        List<string> parameters = [.. shown.Select(influence => influence.Parameter).Distinct()];
        var plot = new Plot($"Influence on {string.Join(", ", outputs)}")
        {
            XLabel = $"{AxisOf(shown[0].Measure)}, with 95% interval",
            YLabel = "parameter",
            Categories = parameters,
        };
        foreach (var series in shown.GroupBy(influence => (influence.Output, influence.Measure)))
        {
            string name = LegendOf(series.Key.Output, series.Key.Measure, isOnlyOutput: outputs.Length == 1);
            var bars = series.OrderBy(bar => parameters.IndexOf(bar.Parameter));
            plot.Bars.Add(new BarLayer(name, [.. bars.Select(bar => (bar.Value, bar.Lower, bar.Upper))]));
        }

        return plot;
    }

    /// <summary>
    /// A parameter's measures stay together, and the last of them ranks it: of Sobol's, the total index.
    /// </summary>
    private static IEnumerable<Influence> StrongestFirst(IEnumerable<Influence> onOneOutput) =>
        onOneOutput
            .GroupBy(influence => influence.Parameter)
            .OrderByDescending(measures => Math.Abs(measures.Last().Value))
            .SelectMany(measures => measures);

    private static string AxisOf(InfluenceMeasure measure) =>
        measure switch
        {
            InfluenceMeasure.Prcc => "partial rank correlation",
            InfluenceMeasure.FirstOrder or InfluenceMeasure.Total => "Sobol index",
        };

    private static string LegendOf(string output, InfluenceMeasure measure, bool isOnlyOutput)
    {
        string prefix = isOnlyOutput ? "" : $"{output}, ";
        return measure switch
        {
            InfluenceMeasure.Prcc => output,
            InfluenceMeasure.FirstOrder => prefix + "first order",
            InfluenceMeasure.Total => prefix + "total",
        };
    }
}
