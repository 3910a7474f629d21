namespace EpiGen.Fitting;

/// <summary>How a fit is made.</summary>
public sealed record FitOptions
{
    /// <summary>How observations scatter around the model. The default is least squares.</summary>
    public Likelihood Likelihood { get; init; }

    /// <summary>
    /// The number of places from which the search starts; the default is 8. The first is the given values. The others
    /// are a Latin hypercube between each unknown's bounds or, if one is infinite, within tenfold of its given value.
    /// </summary>
    public int Starts
    {
        get;
        init =>
            field = value is >= 1 and <= 100_000
                ? value
                : throw new ArgumentOutOfRangeException(nameof(Starts), "Starts must be from 1 to 100000.");
    } = 8;

    /// <summary>Fixes the starts. The result does not depend on the number of threads.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// Whether to find profile-likelihood intervals, which takes several refits for each unknown. Without them their
    /// ends are NaN.
    /// </summary>
    public bool Intervals { get; init; } = true;

    /// <summary>
    /// Tolerances, threads, cancellation and progress. By default a run may take 50,000 steps, so that a wild guess is
    /// soon given up.
    /// </summary>
    public SolverOptions Solver { get; init; } = new() { MaxSteps = 50_000 };
}
