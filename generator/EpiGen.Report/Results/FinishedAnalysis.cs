using System.Numerics;
using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Compiler;

namespace EpiGen.Report.Results;

/// <summary>
/// An analysis with all that only a report needs simulated, evaluated and compared. Sections and figures choose from
/// it and word it, and compute nothing.
/// </summary>
internal sealed class FinishedAnalysis
{
    private const double ThresholdTolerance = 1e-12;
    private const double RelativeRoundingError = 1e-13;

    public FinishedAnalysis(ModelAnalysis analysis, CancellationToken cancellation)
    {
        ThresholdAnalysis threshold = analysis.Threshold;
        List<Expr> initial = [.. analysis.Model.States.Select(state => state.Initial)];

        Analysis = analysis;
        TimeCourse = TimeCourse.Of(analysis, cancellation);
        InitialValues = initial.Evaluate(threshold.System.FileValue);
        Indices = new RankedIndices(threshold.R0?.Indices ?? []);
        Arguments = new SharedArguments(analysis);
        if (threshold.R0 is { } r0)
        {
            SideOfThreshold = Math.Abs(r0.Value - 1) < ThresholdTolerance ? 0 : Math.Sign(r0.Value - 1);
            RoutePercentages = r0.Value > 0 ? [.. r0.Routes.Select(route => 100 * route.Value / r0.Value)] : null;
        }

        if (analysis.Dynamics?.DiseaseFree is { } spectrum)
            Eigenvalues = Distinguished(spectrum);
        if (analysis.Dynamics?.Endemic is { Polynomial: not null } endemic)
            Polynomial = EvaluatedPolynomial.Of(analysis, endemic);
    }

    public ModelAnalysis Analysis { get; }

    public TimeCourse TimeCourse { get; }

    /// <summary>By state, at the file's values.</summary>
    public IReadOnlyList<double> InitialValues { get; }

    /// <summary>The sign of R0 − 1.</summary>
    public int SideOfThreshold { get; }

    /// <summary>Each route's share of R0; null where R0 is not positive.</summary>
    public IReadOnlyList<double>? RoutePercentages { get; }

    public RankedIndices Indices { get; }

    /// <summary>At the disease-free state, with one of each conjugate pair.</summary>
    public IReadOnlyList<Complex> Eigenvalues { get; } = [];

    /// <summary>Null where the equilibrium equations were not reduced to one polynomial.</summary>
    public EvaluatedPolynomial? Polynomial { get; }

    public SharedArguments Arguments { get; }

    private static List<Complex> Distinguished(DiseaseFreeSpectrum spectrum)
    {
        // A conserved total's eigenvalue is zero but for rounding.
        double negligible = RelativeRoundingError * spectrum.Values.Select(Complex.Abs).DefaultIfEmpty().Max();
        IEnumerable<Complex> upperHalf = spectrum.Values.Where(value => value.Imaginary >= 0);
        return [.. upperHalf.Select(value => value.Magnitude <= negligible ? Complex.Zero : value)];
    }
}
