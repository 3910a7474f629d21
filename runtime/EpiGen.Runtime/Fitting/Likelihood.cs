namespace EpiGen.Fitting;

/// <summary>How observations scatter around the model.</summary>
public enum Likelihood
{
    /// <summary>Normal errors with one unknown variance for all series: unweighted least squares.</summary>
    LeastSquares,

    /// <summary>Counts whose variance equals their mean.</summary>
    Poisson,

    /// <summary>Counts with mean μ and variance μ + μ²/k. The dispersion k is estimated for each series.</summary>
    NegativeBinomial,
}
