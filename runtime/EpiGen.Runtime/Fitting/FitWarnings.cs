using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace EpiGen.Fitting;

/// <summary>The reasons not to take a fit's figures at face value.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> Of(
        FitProblem problem,
        Point best,
        Uncertainty uncertainty,
        bool converged,
        FitOptions options
    )
    {
        if (!converged)
            yield return "The fit did not converge, so these are only the best values found. Try other first guesses, more --starts or fewer unknowns.";

        Estimate[] estimates = uncertainty.Estimates;
        var entangled = new HashSet<int>();
        for (int i = 0; i < estimates.Length; i++)
        {
            int[] twins =
            [
                .. Enumerable.Range(i, estimates.Length - i).Where(j => j == i || AreEntangled(uncertainty, i, j)),
            ];
            if (twins.Length > 1 && !entangled.IsSupersetOf(twins))
            {
                entangled.UnionWith(twins);
                string others = string.Join(", ", twins[..^1].Select(j => estimates[j].Name));
                yield return $"The data cannot tell {others} and {estimates[twins[^1]].Name} apart: "
                    + "a change in one is made up for by another, so they are not identifiable together. Fix one, or observe another series.";
            }
        }

        foreach ((int i, Estimate estimate) in estimates.Index())
        {
            Coordinate free = problem.Coordinates[i];
            string? bound =
                estimate.Value == free.Lower ? "lower"
                : estimate.Value == free.Upper ? "upper"
                : null;
            if (uncertainty.Covariance.HasNoEffect[i])
                yield return $"{free.Name} has no effect on the observed series near these values, so the data cannot determine it.";
            else if (bound is not null)
                yield return Invariant(
                    $"{free.Name} sits on its {bound} bound, {estimate.Value:G6}. Trust the intervals, not the standard errors."
                );
            else if ((double.IsInfinity(estimate.Lower) || double.IsInfinity(estimate.Upper)) && !entangled.Contains(i))
                yield return $"The data set no {(double.IsInfinity(estimate.Upper) ? "upper" : "lower")} limit on {free.Name}.";
        }

        foreach (Estimate estimate in estimates.Append(uncertainty.R0))
        {
            bool lacksAnEnd =
                !double.IsNaN(estimate.Value) && (double.IsNaN(estimate.Lower) || double.IsNaN(estimate.Upper));
            if (options.Intervals && converged && lacksAnEnd)
                yield return $"An end of the interval of {estimate.Name} is unknown: the model could not be refitted that far from the estimate.";
        }

        if (Uncertainty.R0IsHidden(problem) && double.IsFinite(problem.R0At(best.U)))
            yield return "R0 is not given, because it may depend on a free initial value. Write 'I = I₀' in the model, and free I₀ instead.";

        var rows = problem.Predictor.Series.SelectMany(
            series => series.Times,
            (series, time) => (series.Observation.Column, Time: time)
        );
        foreach (
            var (column, time) in rows.Where(
                    (_, i) =>
                        options.Likelihood != Likelihood.LeastSquares
                        && problem.Observed[i] > 0
                        && best.Predicted[i] <= 0
                )
                .Take(1)
        )
        {
            yield return Invariant(
                $"The model gives no cases for '{column}' at t = {time:G6}, where some were counted. "
            )
                + "That has probability 0, so the log-likelihood and AIC mean nothing. Leave the row out, or start the model earlier.";
        }

        if (options.Likelihood == Likelihood.Poisson)
        {
            int freedom = problem.Observed.Length - estimates.Length;
            double pearson = best
                .Scatter.Means.Zip(problem.Observed, (mean, y) => (mean - y) * (mean - y) / Math.Max(mean, 1))
                .Sum();
            if (pearson > 1.5 * freedom && ChiSquared.CDF(freedom, pearson) > 0.999)
            {
                yield return Invariant(
                    $"The counts vary {pearson / freedom:G3} times as much as Poisson counts do, so the errors and intervals are too narrow. "
                ) + "The negative binomial likelihood allows for that.";
            }
        }
    }

    // A strong correlation alone is usual and harmless. It matters when it leaves both estimates vague.
    private static bool AreEntangled(Uncertainty uncertainty, int i, int j) =>
        Math.Abs(uncertainty.Covariance.Correlation(i, j)) > 0.99
        && IsVague(uncertainty.Estimates[i])
        && IsVague(uncertainty.Estimates[j]);

    private static bool IsVague(Estimate estimate) => estimate.StandardError > 0.5 * Math.Abs(estimate.Value);
}
