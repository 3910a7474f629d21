using System.Globalization;
using System.Text;
using EpiGen.CompilerServices;
using EpiGen.Models;
using EpiGen.Plots;

namespace EpiGen.Fitting;

/// <summary>The outcome of a fit. Read <see cref="Warnings"/> before the figures.</summary>
public class FitResult
{
    private const int CurvePoints = 400;

    private readonly Trajectory _run;

    internal FitResult(FitProblem problem, Point best, Uncertainty uncertainty, Trajectory run)
    {
        (Problem, _run) = (problem, run);
        (Estimates, R0, SumOfSquares, LogLikelihood) = (
            uncertainty.Estimates,
            uncertainty.R0,
            uncertainty.SumOfSquares,
            -best.Cost
        );
        (ParameterValues, InitialValues) = (
            problem.Predictor.ParametersAt(best.U),
            problem.Predictor.InitialAt(best.U)
        );
        Series =
        [
            .. problem.Predictor.Series.Select(
                (series, s) =>
                    new FittedSeries(
                        series.Observation.Column,
                        series.Times,
                        series.Values,
                        best.Predicted[problem.Extents[s]],
                        best.Scatter.Dispersions is [_, ..] dispersions ? dispersions[s] : null
                    )
            ),
        ];
    }

    private protected FitResult(FitResult other)
    {
        (Problem, _run, ParameterValues, InitialValues) = (
            other.Problem,
            other._run,
            other.ParameterValues,
            other.InitialValues
        );
        (Estimates, R0, SumOfSquares, LogLikelihood) = (
            other.Estimates,
            other.R0,
            other.SumOfSquares,
            other.LogLikelihood
        );
        (Series, Converged, Warnings, Start) = (other.Series, other.Converged, other.Warnings, other.Start);
    }

    /// <summary>The free parameters and initial values, in the order in which they were freed.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The basic reproduction number at the estimates.</summary>
    public Estimate R0 { get; }

    /// <summary>The sum of the squared residuals of all series, whatever the likelihood.</summary>
    public double SumOfSquares { get; }

    /// <summary>The log-likelihood at the estimates, constants included.</summary>
    public double LogLikelihood { get; }

    /// <summary>Akaike's information criterion. It counts the variance of least squares, and each dispersion, as an unknown.</summary>
    public double Aic => 2 * (Estimates.Count + Problem.Errors.OwnUnknowns - LogLikelihood);

    /// <summary>The data, the model's values and the residuals of each observed column.</summary>
    public IReadOnlyList<FittedSeries> Series { get; }

    /// <summary>Whether the search ended at a best fit. Another one, far from every start, may still be better.</summary>
    public bool Converged { get; internal init; }

    /// <summary>
    /// Doubts about the data as read, unknowns that the data cannot tell apart, estimates on a bound, and a failure to converge.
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
        foreach (
            (FittedSeries series, Observation observation) in Series.Zip(
                Problem.Predictor.Series.Select(series => series.Observation)
            )
        )
        {
            string output = Problem.Model.OutputName(observation.Output);
            Layer curve = observation.IsIncidence
                ? new Layer(LayerKind.Line, $"fitted incidence({output})", [.. series.Times], [.. series.Fitted])
                : Layer.Of($"fitted {output}", _run, observation.Output, CurvePoints);
            plot.Points(series.Column, series.Times, series.Observed)
                .Add(Series.Count > 1 ? curve with { ColourKey = series.Column } : curve);
        }

        return plot;
    }

    /// <summary>A table of the estimates and the measures of fit, then the warnings.</summary>
    public override string ToString() => Summary() + string.Concat(Warnings.Select(warning => $"warning: {warning}\n"));

    internal string Summary()
    {
        static string Number(double value, string format = "G6") =>
            value switch
            {
                double.NaN => "unknown",
                double.PositiveInfinity => "∞",
                double.NegativeInfinity => "−∞",
                _ => value.ToString(format, CultureInfo.InvariantCulture),
            };

        string method = Problem.Errors.Kind switch
        {
            Likelihood.LeastSquares => "least squares",
            Likelihood.Poisson => "Poisson likelihood",
            _ => "negative binomial likelihood",
        };
        var text = new StringBuilder().Append(
            CultureInfo.InvariantCulture,
            $"{Problem.Model.Name} fitted to {Problem.Observed.Length} values by {method}"
        );
        text.Append(
            Start is { } start ? string.Create(CultureInfo.InvariantCulture, $", with t = 0 on {start:O}\n\n") : "\n\n"
        );

        int width = Estimates.Max(estimate => Math.Max(estimate.Name.Length, 2)) + 2;
        text.Append(' ', width)
            .Append(CultureInfo.InvariantCulture, $"{"estimate", -14}{"std. error", -12}95% interval\n");
        foreach (Estimate e in Estimates.Append(R0).Where(estimate => !double.IsNaN(estimate.Value)))
        {
            text.Append(e.Name.PadRight(width))
                .Append(
                    CultureInfo.InvariantCulture,
                    $"{Number(e.Value), -14}{Number(e.StandardError, "G4"), -12}{Number(e.Lower)} to {Number(e.Upper)}\n"
                );
        }

        text.Append(
            CultureInfo.InvariantCulture,
            $"\nsum of squares {SumOfSquares:G8}, log-likelihood {LogLikelihood:F2}, AIC {Aic:F2}\n"
        );
        foreach (FittedSeries series in Series.Where(series => series.Dispersion is not null))
            text.Append(CultureInfo.InvariantCulture, $"dispersion of {series.Column}: k = {series.Dispersion:G4}\n");
        if (Problem.Model.ChangesOverTime && !double.IsNaN(R0.Value))
            text.Append("The model changes over time, and R0 is that of t = 0.\n");
        return text.ToString();
    }
}

/// <summary>The outcome of a fit, with the records of the generated type.</summary>
/// <typeparam name="TParameters">The generated <c>Parameters</c>.</typeparam>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
public sealed class FitResult<TParameters, TState> : FitResult
    where TParameters : unmanaged
    where TState : unmanaged
{
    internal FitResult(FitResult result)
        : base(result) { }

    /// <summary>All parameters, the free ones at their estimates.</summary>
    public TParameters Parameters => ToRecord<TParameters>(ParameterValues);

    /// <summary>The state at t = 0, with the free initial values at their estimates.</summary>
    public TState Initial => ToRecord<TState>(InitialValues);

    /// <summary>The estimate of a free parameter, such as <c>p => p.Beta</c>.</summary>
    public Estimate Of(Func<TParameters, double> parameter) =>
        Find(Selector.Parameter(Problem.Model, parameter), isInitial: false);

    /// <summary>The estimate of a free initial value, such as <c>s => s.I</c>.</summary>
    public Estimate OfInitial(Func<TState, double> state) =>
        Find(Selector.State(Problem.Model, state), isInitial: true);

    private static T ToRecord<T>(double[] values)
        where T : unmanaged
    {
        T record = default;
        values.CopyTo(GeneratedModel.Write(ref record));
        return record;
    }

    private Estimate Find(int index, bool isInitial) =>
        Array.FindIndex(Problem.Coordinates, free => free.Unknown.Index == index && free.Unknown.IsInitial == isInitial)
            is >= 0
                and var position
            ? Estimates[position]
            : throw new ArgumentException(
                $"{(isInitial ? Problem.Model.StateNames : Problem.Model.ParameterNames)[index]} was not free in this fit."
            );
}
