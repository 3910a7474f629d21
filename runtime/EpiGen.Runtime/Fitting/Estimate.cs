namespace EpiGen.Fitting;

/// <summary>An estimated quantity. What is unknown is NaN, and what the data do not limit is infinite.</summary>
/// <param name="Name">A parameter as declared, an initial value such as <c>I(0)</c>, or <c>R0</c>.</param>
/// <param name="Value">The maximum-likelihood estimate.</param>
/// <param name="StandardError">From Fisher's information; for least squares, from s²(JᵀJ)⁻¹.</param>
/// <param name="Lower">The lower end of the 95% profile-likelihood interval.</param>
/// <param name="Upper">Its upper end.</param>
public sealed record Estimate(string Name, double Value, double StandardError, double Lower, double Upper);

/// <summary>One observed column beside the fitted model, without its missing rows.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Times">The model time of each row.</param>
/// <param name="Observed">The data.</param>
/// <param name="Fitted">The model's values.</param>
/// <param name="Dispersion">The k of a negative binomial fit; otherwise null.</param>
public sealed record FittedSeries(
    string Column,
    IReadOnlyList<double> Times,
    IReadOnlyList<double> Observed,
    IReadOnlyList<double> Fitted,
    double? Dispersion
)
{
    /// <summary>Observed minus fitted.</summary>
    public IReadOnlyList<double> Residuals => [.. Observed.Zip(Fitted, (observed, fitted) => observed - fitted)];
}
