using EpiGen.Solvers.Searches;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EpiGen.Fitting;

/// <summary>
/// The likelihood of the observations given the model's predictions. Its own unknowns, a variance or dispersions, are
/// maximised out.
/// </summary>
/// <param name="kind">The distribution.</param>
/// <param name="observed">The observations, series after series.</param>
/// <param name="series">The extent of each series among them.</param>
internal sealed class ErrorModel(Likelihood kind, double[] observed, Range[] series)
{
    // Keeps the likelihood of a count finite where the model has died out.
    private const double SmallestMean = 1e-9;

    /// <summary>The probability below the upper end of a central 95% interval.</summary>
    private const double UpperEnd = 0.975;

    private const double LeastLogDispersion = -9;

    /// <summary>
    /// At this many times the largest count, the dispersion gives Poisson's variance to one part in a thousand.
    /// </summary>
    private const double MostDispersionPerCount = 1e3;

    /// <summary>The dispersion from which Stirling's series replaces the gamma function.</summary>
    private const double LargeDispersion = 100;

    // Data that the model fits exactly would otherwise have the optimiser chase the solver's rounding.
    private readonly double _smallestVariance = Math.Max(1e-200, 1e-14 * observed.Average(y => y * y));
    private readonly double _logFactorials =
        kind == Likelihood.LeastSquares ? 0 : observed.Sum(y => SpecialFunctions.GammaLn(y + 1));

    public Likelihood Kind => kind;

    /// <summary>The number of unknowns that the distribution adds to the fit.</summary>
    public int OwnUnknowns =>
        kind switch
        {
            Likelihood.LeastSquares => 1,
            Likelihood.Poisson => 0,
            Likelihood.NegativeBinomial => series.Length,
        };

    /// <summary>How far minus the log-likelihood rises at the end of a 95% interval.</summary>
    public double IntervalRise(int unknowns)
    {
        if (OwnUnknowns == 0)
            return Math.Pow(Normal.InvCDF(0, 1, UpperEnd), 2) / 2;

        // With the scatter estimated from few rows, χ² is too narrow. This is the F test, exact for a linear model
        // (Bates and Watts 1988).
        int freedom = observed.Length - unknowns;
        double f = Math.Pow(StudentT.InvCDF(0, 1, freedom, UpperEnd), 2);
        return observed.Length / 2.0 * Math.Log(1 + (f / freedom));
    }

    public Scatter Evaluate(double[] predicted) =>
        kind switch
        {
            Likelihood.LeastSquares => NormalScatter(predicted),
            Likelihood.Poisson => PoissonScatter(MeanCounts(predicted)),
            Likelihood.NegativeBinomial => NegativeBinomialScatter(MeanCounts(predicted)),
        };

    public double SumOfSquares(double[] predicted) =>
        predicted.Zip(observed, (mean, y) => (mean - y) * (mean - y)).Sum();

    private static double[] MeanCounts(double[] predicted) =>
        Array.ConvertAll(predicted, mean => Math.Max(mean, 0) + SmallestMean);

    private Scatter NormalScatter(double[] means)
    {
        int n = observed.Length;
        double variance = (SumOfSquares(means) / n) + _smallestVariance;
        double cost = n / 2.0 * (Math.Log(2 * Math.PI * variance) + 1);
        return new Scatter(cost, Variances: [.. Enumerable.Repeat(variance, n)], means, Dispersions: []);
    }

    private Scatter PoissonScatter(double[] means)
    {
        double cost = _logFactorials + means.Zip(observed, (mean, y) => mean - (y * Math.Log(mean))).Sum();
        return new Scatter(cost, Variances: means, means, Dispersions: []);
    }

    private Scatter NegativeBinomialScatter(double[] means)
    {
        double cost = _logFactorials;
        double[] variances = new double[observed.Length];
        double[] dispersions = new double[series.Length];
        foreach ((int s, Range rows) in series.Index())
        {
            double[] counts = observed[rows];
            double[] ownMeans = means[rows];
            double k = BestDispersion(counts, ownMeans);
            dispersions[s] = k;
            cost += NegativeBinomialCost(counts, ownMeans, k);

            double[] ownVariances = Array.ConvertAll(ownMeans, mean => mean + (mean * mean / k));
            ownVariances.CopyTo(variances.AsSpan(rows));
        }

        return new Scatter(cost, variances, means, dispersions);
    }

    private static double BestDispersion(double[] counts, double[] means)
    {
        double mostLogDispersion = Math.Log(MostDispersionPerCount * (counts.Max() + 1));
        var logLikelihood = new ByLogDispersion(counts, means);
        (double logDispersion, _) = GoldenSection.Maximise(logLikelihood, LeastLogDispersion, mostLogDispersion);
        return Math.Exp(logDispersion);
    }

    private static double NegativeBinomialCost(double[] counts, double[] means, double k)
    {
        double cost = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            double y = counts[i];
            double mean = means[i];
            cost += ((k + y) * Log1P(mean / k)) - (y * Math.Log(mean)) - LogRisingRatio(k, y);
        }

        return cost;
    }

    /// <summary>
    /// ln(Γ(k + y) / (Γ(k) kʸ)). For large k the gamma functions cancel, so Stirling's series is subtracted term by
    /// term.
    /// </summary>
    private static double LogRisingRatio(double k, double y)
    {
        if (k < LargeDispersion)
            return SpecialFunctions.GammaLn(k + y) - SpecialFunctions.GammaLn(k) - (y * Math.Log(k));
        return ((k + y - 0.5) * Log1P(y / k)) - y + StirlingTail(k + y) - StirlingTail(k);
    }

    private static double StirlingTail(double x) => ((1.0 / 12) - (1 / (360 * x * x))) / x;

    // Kahan's correction; double.LogP1 merely computes Log(1 + x).
    private static double Log1P(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * x / (sum - 1);
    }

    private readonly struct ByLogDispersion(double[] counts, double[] means) : IFunctionOfTime
    {
        public double At(double t) => -NegativeBinomialCost(counts, means, Math.Exp(t));
    }
}

/// <summary>
/// Minus the log-likelihood, with each observation's mean and variance. In all three distributions the cost's
/// derivative by a mean is (mean − observed)/variance, and its expected second derivative is 1/variance.
/// </summary>
internal sealed record Scatter(double Cost, double[] Variances, double[] Means, double[] Dispersions);
