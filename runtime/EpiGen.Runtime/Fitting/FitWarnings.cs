using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace EpiGen.Fitting;

/// <summary>The reasons not to take a fit's figures at face value.</summary>
internal sealed class FitWarnings(FitProblem problem, Point best, Uncertainty uncertainty)
{
    private const double StrongCorrelation = 0.99;

    /// <summary>An estimate is vague if its standard error is more than this share of it.</summary>
    private const double VagueShare = 0.5;

    /// <summary>Counts are overdispersed if they vary more than this many times as much as Poisson counts…</summary>
    private const double Overdispersion = 1.5;

    /// <summary>…and Pearson's test is this sure of it.</summary>
    private const double Confidence = 0.999;

    private readonly List<string> _warnings = [];
    private readonly HashSet<int> _entangled = [];

    private Estimate[] Estimates => uncertainty.Estimates;

    public static List<string> Of(
        FitProblem problem,
        Point best,
        Uncertainty uncertainty,
        bool converged,
        FitOptions options
    ) => new FitWarnings(problem, best, uncertainty).Collect(converged, options);

    private static bool IsVague(Estimate estimate) => estimate.StandardError > VagueShare * Math.Abs(estimate.Value);

    private List<string> Collect(bool converged, FitOptions options)
    {
        if (!converged)
        {
            _warnings.Add(
                "The fit did not converge, so these are only the best values found. "
                    + "Try other first guesses, more --starts or fewer unknowns."
            );
        }

        for (int i = 0; i < Estimates.Length; i++)
            CheckIdentifiable(i);
        for (int i = 0; i < Estimates.Length; i++)
            CheckDetermined(i);
        if (options.Intervals && converged)
            CheckIntervals();
        CheckR0();
        if (options.Likelihood is Likelihood.Poisson or Likelihood.NegativeBinomial)
            CheckCountsArePossible();
        if (options.Likelihood is Likelihood.Poisson)
            CheckDispersion();
        return _warnings;
    }

    /// <summary>Names an unknown with the later ones that can make up for it, unless all have been named.</summary>
    private void CheckIdentifiable(int i)
    {
        List<int> group = [i];
        for (int j = i + 1; j < Estimates.Length; j++)
        {
            if (AreEntangled(i, j))
                group.Add(j);
        }

        if (group.Count == 1 || _entangled.IsSupersetOf(group))
            return;

        _entangled.UnionWith(group);
        string[] names = [.. group.Select(j => Estimates[j].Name)];
        _warnings.Add(
            $"The data cannot tell {string.Join(", ", names[..^1])} and {names[^1]} apart: "
                + "a change in one is made up for by another, so they are not identifiable together. "
                + "Fix one, or observe another series."
        );
    }

    // A strong correlation alone is usual and harmless. It matters when it leaves both estimates vague.
    private bool AreEntangled(int i, int j) =>
        Math.Abs(uncertainty.Covariance.Correlation(i, j)) > StrongCorrelation
        && IsVague(Estimates[i])
        && IsVague(Estimates[j]);

    private void CheckDetermined(int i)
    {
        Coordinate free = problem.Coordinates[i];
        Estimate estimate = Estimates[i];
        bool isUnlimited = double.IsInfinity(estimate.Lower) || double.IsInfinity(estimate.Upper);
        if (uncertainty.Covariance.HasNoEffect[i])
        {
            _warnings.Add(
                $"{free.Name} has no effect on the observed series near these values, so the data cannot determine it."
            );
        }
        else if (estimate.Value == free.Lower || estimate.Value == free.Upper)
        {
            string bound = estimate.Value == free.Lower ? "lower" : "upper";
            _warnings.Add(
                Invariant($"{free.Name} sits on its {bound} bound, {estimate.Value:G6}. ")
                    + "Trust the intervals, not the standard errors."
            );
        }
        else if (isUnlimited && !_entangled.Contains(i))
        {
            string side = double.IsInfinity(estimate.Upper) ? "upper" : "lower";
            _warnings.Add($"The data set no {side} limit on {free.Name}.");
        }
    }

    private void CheckIntervals()
    {
        foreach (Estimate estimate in Estimates.Append(uncertainty.R0))
        {
            bool lacksAnEnd = double.IsNaN(estimate.Lower) || double.IsNaN(estimate.Upper);
            if (lacksAnEnd && !double.IsNaN(estimate.Value))
            {
                _warnings.Add(
                    $"An end of the interval of {estimate.Name} is unknown: "
                        + "the model could not be refitted that far from the estimate."
                );
            }
        }
    }

    private void CheckR0()
    {
        if (Uncertainty.R0IsHidden(problem) && double.IsFinite(problem.R0At(best.U)))
        {
            _warnings.Add(
                "R0 is not given, because it may depend on a free initial value. "
                    + "Write 'I = I₀' in the model, and free I₀ instead."
            );
        }
    }

    /// <summary>Names the first row that counts cases where the model has none.</summary>
    private void CheckCountsArePossible()
    {
        foreach ((int s, ObservedSeries series) in problem.Predictor.Series.Index())
        {
            double[] predicted = best.Predicted[problem.Extents[s]];
            foreach ((int row, double time) in series.Times.Index())
            {
                if (series.Values[row] > 0 && predicted[row] <= 0)
                {
                    _warnings.Add(
                        Invariant($"The model gives no cases for '{series.Observation.Column}' at t = {time:G6}, ")
                            + "where some were counted. "
                            + "That has probability 0, so the log-likelihood and AIC mean nothing. "
                            + "Leave the row out, or start the model earlier."
                    );
                    return;
                }
            }
        }
    }

    private void CheckDispersion()
    {
        static double PearsonTerm(double mean, double y) => (mean - y) * (mean - y) / Math.Max(mean, 1);

        int freedom = problem.Observed.Length - Estimates.Length;
        double pearson = best.Scatter.Means.Zip(problem.Observed, PearsonTerm).Sum();
        if (pearson > Overdispersion * freedom && ChiSquared.CDF(freedom, pearson) > Confidence)
        {
            _warnings.Add(
                Invariant($"The counts vary {pearson / freedom:G3} times as much as Poisson counts do, ")
                    + "so the errors and intervals are too narrow. The negative binomial likelihood allows for that."
            );
        }
    }
}
