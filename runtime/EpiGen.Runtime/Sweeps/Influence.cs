using EpiGen.Plots;

namespace EpiGen.Sweeps;

/// <summary>
/// How much one varied parameter matters to one output, with a 95% interval. NaN where it is undefined, as for a constant output.
/// </summary>
/// <param name="Output">The output's name.</param>
/// <param name="Parameter">The parameter's name.</param>
/// <param name="Measure">What <paramref name="Value"/> is.</param>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The interval's lower end.</param>
/// <param name="Upper">The interval's upper end.</param>
public sealed record Influence(
    string Output,
    string Parameter,
    InfluenceMeasure Measure,
    double Value,
    double Lower,
    double Upper
);

/// <summary>A measure of global sensitivity.</summary>
public enum InfluenceMeasure
{
    /// <summary>The partial rank correlation coefficient, from −1 to 1.</summary>
    Prcc,

    /// <summary>Sobol's first-order index: the share of the output's variance that the parameter explains alone.</summary>
    FirstOrder,

    /// <summary>Sobol's total index: the share that the parameter explains alone or with others.</summary>
    Total,
}

/// <summary>The influences of the varied parameters: output by output, the strongest first.</summary>
public sealed class Ranking
{
    internal Ranking(IEnumerable<Influence> influences, long negativeRuns)
    {
        NegativeRuns = negativeRuns;
        Influences =
        [
            .. influences
                .GroupBy(influence => influence.Output)
                .SelectMany(output =>
                    output
                        .GroupBy(influence => influence.Parameter)
                        .OrderByDescending(parameter => Math.Abs(parameter.Last().Value))
                        .SelectMany(parameter => parameter)
                ),
        ];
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
            XLabel =
                $"{(shown[0].Measure == InfluenceMeasure.Prcc ? "partial rank correlation" : "Sobol index")}, with 95% interval",
            YLabel = "parameter",
            Categories = parameters,
        };
        foreach (var series in shown.GroupBy(influence => (influence.Output, influence.Measure)))
        {
            string name = series.Key.Measure switch
            {
                InfluenceMeasure.Prcc => series.Key.Output,
                var measure => (outputs.Length > 1 ? $"{series.Key.Output}, " : "")
                    + (measure == InfluenceMeasure.Total ? "total" : "first order"),
            };
            plot.Bars.Add(
                new BarLayer(
                    name,
                    [
                        .. series
                            .OrderBy(bar => parameters.IndexOf(bar.Parameter))
                            .Select(bar => (bar.Value, bar.Lower, bar.Upper)),
                    ]
                )
            );
        }

        return plot;
    }
}
