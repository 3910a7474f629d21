using System.Globalization;
using EpiGen.Plots;

namespace EpiGen.Fitting;

/// <summary>The outcome of a fit. Read <see cref="Warnings"/> before the figures.</summary>
public class FitResult
{
    private const int CurvePoints = 400;

    private readonly Trajectory _run;

    internal FitResult(FitProblem problem, Point best, Uncertainty uncertainty, Trajectory run)
    {
        Problem = problem;
        _run = run;
        Estimates = uncertainty.Estimates;
        R0 = uncertainty.R0;
        SumOfSquares = uncertainty.SumOfSquares;
        LogLikelihood = -best.Cost;
        ParameterValues = problem.Predictor.ParametersAt(best.U);
        InitialValues = problem.Predictor.InitialAt(best.U);
        Series = [.. Enumerable.Range(0, problem.Extents.Length).Select(s => Fitted(problem, best, s))];
    }

    private protected FitResult(FitResult other)
    {
        Problem = other.Problem;
        _run = other._run;
        ParameterValues = other.ParameterValues;
        InitialValues = other.InitialValues;
        Estimates = other.Estimates;
        R0 = other.R0;
        SumOfSquares = other.SumOfSquares;
        LogLikelihood = other.LogLikelihood;
        Series = other.Series;
        Converged = other.Converged;
        Warnings = other.Warnings;
        Start = other.Start;
    }

    /// <summary>The free parameters and initial values, in the order in which they were freed.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The basic reproduction number at the estimates.</summary>
    public Estimate R0 { get; }

    /// <summary>The sum of the squared residuals of all series, whatever the likelihood.</summary>
    public double SumOfSquares { get; }

    /// <summary>The log-likelihood at the estimates, constants included.</summary>
    public double LogLikelihood { get; }

    /// <summary>
    /// Akaike's information criterion. It counts the variance of least squares, and each dispersion, as an unknown.
    /// </summary>
    public double Aic => 2 * (Estimates.Count + Problem.Errors.OwnUnknowns - LogLikelihood);

    /// <summary>The data, the model's values and the residuals of each observed column.</summary>
    public IReadOnlyList<FittedSeries> Series { get; }

    /// <summary>
    /// Whether the search ended at a best fit. Another one, far from every start, may still be better.
    /// </summary>
    public bool Converged { get; internal init; }

    /// <summary>
    /// Doubts about the data as read, unknowns that the data cannot tell apart, estimates on a bound, and a failure to
    /// converge.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal DateOnly? Start { get; init; }

    internal FitProblem Problem { get; }

    internal double[] ParameterValues { get; }

    internal double[] InitialValues { get; }

    /// <summary>The data as points and the fitted model as curves.</summary>
    public Plot Plot()
    {
        var plot = new Plot($"{Problem.Model.Name} fitted to the data")
        {
            XLabel = Start is { } start ? string.Create(CultureInfo.InvariantCulture, $"days since {start:O}") : "time",
            YLabel = Series is [var only] ? only.Column : "value",
        };
        foreach ((int s, FittedSeries series) in Series.Index())
        {
            Layer curve = CurveOf(series, Problem.Predictor.Series[s].Observation);
            plot.Points(series.Column, series.Times, series.Observed);
            plot.Add(Series.Count > 1 ? curve with { ColourKey = series.Column } : curve);
        }

        return plot;
    }

    /// <summary>A table of the estimates and the measures of fit, then the warnings.</summary>
    public override string ToString() => Summary() + string.Concat(Warnings.Select(warning => $"warning: {warning}\n"));

    internal string Summary() => FitSummary.Of(this);

    private static FittedSeries Fitted(FitProblem problem, Point best, int position)
    {
        ObservedSeries series = problem.Predictor.Series[position];
        double[] fitted = best.Predicted[problem.Extents[position]];
        double[] dispersions = best.Scatter.Dispersions;
        double? dispersion = dispersions.Length > 0 ? dispersions[position] : null;
        return new FittedSeries(series.Observation.Column, series.Times, series.Values, fitted, dispersion);
    }

    private Layer CurveOf(FittedSeries series, Observation observation)
    {
        string output = Problem.Model.OutputName(observation.Output);
        if (observation.IsIncidence)
            return new Layer(LayerKind.Line, $"fitted incidence({output})", [.. series.Times], [.. series.Fitted]);
        return Layer.Of($"fitted {output}", _run, observation.Output, CurvePoints);
    }
}
