namespace EpiGen.Sweeps;

/// <summary>
/// How much one varied parameter matters to one output, with a 95% interval. NaN where it is undefined, as for a
/// constant output.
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

    /// <summary>
    /// Sobol's first-order index: the share of the output's variance that the parameter explains alone.
    /// </summary>
    FirstOrder,

    /// <summary>Sobol's total index: the share that the parameter explains alone or with others.</summary>
    Total,
}
