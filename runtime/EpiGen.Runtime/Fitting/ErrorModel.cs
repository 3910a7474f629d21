using EpiGen.Solvers.Searches;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EpiGen.Fitting;

/// <summary>
/// The likelihood of the observations given the model's predictions. Its own unknowns, a variance or dispersions, are maximised out.
/// </summary>
/// <param name="kind">The distribution.</param>
/// <param name="observed">The observations, series after series.</param>
/// <param name="series">The extent of each series among them.</param>
internal sealed class ErrorModel(Likelihood kind, double[] observed, Range[] series)
{
    // Keeps the likelihood of a count finite where the model has died out.
    private const double SmallestMean = 1e-9;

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
            _ => series.Length,
        };

    /// <summary>How far minus the log-likelihood rises at the end of a 95% interval.</summary>
    public double IntervalRise(int unknowns)
    {
        if (kind == Likelihood.Poisson)
            return Math.Pow(Normal.InvCDF(0, 1, 0.975), 2) / 2;

        // With the scatter estimated from few rows, χ² is too narrow. This is the F test, exact for a linear model (Bates and Watts 1988).
        int freedom = observed.Length - unknowns;
        return observed.Length / 2.0 * Math.Log(1 + (Math.Pow(StudentT.InvCDF(0, 1, freedom, 0.975), 2) / freedom));
    }

    public Scatter Evaluate(double[] predicted)
    {
        int n = observed.Length;
        if (kind == Likelihood.LeastSquares)
        {
            double variance =
                (predicted.Zip(observed, (mean, y) => (mean - y) * (mean - y)).Sum() / n) + _smallestVariance;
            return new Scatter(
                n / 2.0 * (Math.Log(2 * Math.PI * variance) + 1),
                [.. Enumerable.Repeat(variance, n)],
                predicted,
                []
            );
        }

        double[] means = [.. predicted.Select(mean => Math.Max(mean, 0) + SmallestMean)];
        if (kind == Likelihood.Poisson)
            return new Scatter(
                _logFactorials + means.Zip(observed, (mean, y) => mean - (y * Math.Log(mean))).Sum(),
                means,
                means,
                []
            );

        double cost = _logFactorials;
        double[] variances = new double[n],
            dispersions = new double[series.Length];
        foreach ((int s, Range rows) in series.Index())
        {
            double k = dispersions[s] = BestDispersion(observed[rows], means[rows]);
            cost += NegativeBinomialCost(observed[rows], means[rows], k);
            means[rows].Select(mean => mean + (mean * mean / k)).ToArray().CopyTo(variances.AsSpan(rows));
        }

        return new Scatter(cost, variances, means, dispersions);
    }

    // At the upper end of the search the variance is Poisson's to one part in a thousand.
    private static double BestDispersion(double[] counts, double[] means) =>
        Math.Exp(
            GoldenSection.Maximise(new ByLogDispersion(counts, means), -9, Math.Log(1e3 * (counts.Max() + 1))).Time
        );

    private static double NegativeBinomialCost(double[] counts, double[] means, double k)
    {
        double cost = 0;
        for (int i = 0; i < counts.Length; i++)
            cost +=
                ((k + counts[i]) * Log1P(means[i] / k))
                - (counts[i] * Math.Log(means[i]))
                - LogRisingRatio(k, counts[i]);
        return cost;
    }

    /// <summary>ln(Γ(k + y) / (Γ(k) kʸ)). For large k the gamma functions cancel, so Stirling's series is subtracted term by term.</summary>
    private static double LogRisingRatio(double k, double y)
    {
        static double Tail(double x) => ((1.0 / 12) - (1 / (360 * x * x))) / x;
        return k < 100
            ? SpecialFunctions.GammaLn(k + y) - SpecialFunctions.GammaLn(k) - (y * Math.Log(k))
            : ((k + y - 0.5) * Log1P(y / k)) - y + Tail(k + y) - Tail(k);
    }

    // Kahan's correction; double.LogP1 merely computes Log(1 + x).
    private static double Log1P(double x) => 1 + x is var sum && sum == 1 ? x : Math.Log(sum) * x / (sum - 1);

    private readonly struct ByLogDispersion(double[] counts, double[] means) : IFunctionOfTime
    {
        public double At(double t) => -NegativeBinomialCost(counts, means, Math.Exp(t));
    }
}

/// <summary>
/// Minus the log-likelihood, with each observation's mean and variance. In all three distributions the cost's derivative
/// by a mean is (mean − observed)/variance, and its expected second derivative is 1/variance.
/// </summary>
internal sealed record Scatter(double Cost, double[] Variances, double[] Means, double[] Dispersions);
