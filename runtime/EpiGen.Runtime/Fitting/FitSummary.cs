using System.Globalization;
using System.Text;

namespace EpiGen.Fitting;

/// <summary>A fit as plain text, the same in every culture.</summary>
internal static class FitSummary
{
    private const int ValueWidth = 14;
    private const int ErrorWidth = 12;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string Of(FitResult fit)
    {
        var text = new StringBuilder();
        AppendHeading(text, fit);
        AppendEstimates(text, fit);
        AppendMeasures(text, fit);
        if (fit.Problem.Model.ChangesOverTime && !double.IsNaN(fit.R0.Value))
            text.Append("The model changes over time, and R0 is that of t = 0.\n");
        return text.ToString();
    }

    private static void AppendHeading(StringBuilder text, FitResult fit)
    {
        FitProblem problem = fit.Problem;
        string method = problem.Errors.Kind switch
        {
            Likelihood.LeastSquares => "least squares",
            Likelihood.Poisson => "Poisson likelihood",
            Likelihood.NegativeBinomial => "negative binomial likelihood",
        };
        text.Append(Invariant, $"{problem.Model.Name} fitted to {problem.Observed.Length} values by {method}");
        if (fit.Start is { } start)
            text.Append(Invariant, $", with t = 0 on {start:O}");
        text.Append("\n\n");
    }

    private static void AppendEstimates(StringBuilder text, FitResult fit)
    {
        Estimate[] estimates = [.. fit.Estimates, fit.R0];
        int nameWidth = estimates.Max(estimate => estimate.Name.Length) + 2;
        void AppendRow(string name, string value, string error, string interval) =>
            text.Append(Invariant, $"{name.PadRight(nameWidth)}{value, -ValueWidth}{error, -ErrorWidth}{interval}\n");

        AppendRow("", "estimate", "std. error", "95% interval");
        foreach (Estimate estimate in estimates)
        {
            if (double.IsNaN(estimate.Value))
                continue;

            string interval = $"{Number(estimate.Lower)} to {Number(estimate.Upper)}";
            AppendRow(estimate.Name, Number(estimate.Value), Number(estimate.StandardError, "G4"), interval);
        }
    }

    private static void AppendMeasures(StringBuilder text, FitResult fit)
    {
        text.Append(Invariant, $"\nsum of squares {fit.SumOfSquares:G8}, ");
        text.Append(Invariant, $"log-likelihood {fit.LogLikelihood:F2}, AIC {fit.Aic:F2}\n");
        foreach (FittedSeries series in fit.Series)
        {
            if (series.Dispersion is { } k)
                text.Append(Invariant, $"dispersion of {series.Column}: k = {k:G4}\n");
        }
    }

    private static string Number(double value, string format = "G6") =>
        value switch
        {
            double.NaN => "unknown",
            double.PositiveInfinity => "∞",
            double.NegativeInfinity => "−∞",
            _ => value.ToString(format, Invariant),
        };
}
