using EpiGen.Analysis.Threshold;
using EpiGen.Numerics.Thresholds;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

internal static class Bifurcations
{
    private const int MostTried = 3;

    /// <summary>A sum within this share of its terms is zero at a critical value that was found numerically.</summary>
    private const double Cancellation = 1e-8;

    /// <summary>Indices that agree to this many decimals tie, and keep the order of their parameters.</summary>
    private const int DecimalsOfIndex = 9;

    /// <summary>
    /// The bifurcation in the parameter that papers choose: a rate of transmission, which raises R0 most and is in
    /// nothing else.
    /// </summary>
    public static Bifurcation? Leading(ReducedSystem reduced)
    {
        ThresholdAnalysis threshold = reduced.Threshold;
        if (threshold.R0 is not { } r0)
            return null;

        IEnumerable<Expr> transfers = threshold.Linearization!.V.Entries.Select(entry => entry.Value);
        HashSet<Symbol> elsewhere = [.. transfers.Concat(threshold.DiseaseFree!.Formulas).Symbols()];
        IEnumerable<SensitivityIndex> candidates = r0
            .Indices.Where(index => index.Value > 0)
            .OrderBy(index => elsewhere.Contains(index.Parameter.Symbol))
            .ThenBy(index => index.Parameter.Range?.Upper is not null)
            .ThenByDescending(index => Math.Round(index.Value, DecimalsOfIndex));
        foreach (SensitivityIndex index in candidates.Take(MostTried))
        {
            if (CentreManifold.Of(reduced, index.Parameter) is not { } manifold)
                continue;
            if (At(reduced, manifold, threshold.FileValue) is { } bifurcation)
                return bifurcation;
        }

        return null;
    }

    /// <summary>
    /// Null where the parameter has no admissible critical value, or where the theorem does not apply there: a switch
    /// lies on the disease-free state, another eigenvalue is not negative, or the zero is not that of the manifold.
    /// </summary>
    public static Bifurcation? At(ReducedSystem reduced, CentreManifold manifold, Func<Symbol, double> valueOf)
    {
        Parameter parameter = manifold.Parameter;
        if (CriticalValue.Number(reduced.Threshold, parameter, valueOf) is not { } critical)
            return null;
        double AtCritical(Symbol symbol) => symbol == parameter.Symbol ? critical : valueOf(symbol);
        if (!ManifoldCoefficients.ApplyTo(reduced.JacobianAtRest.Evaluate(AtCritical)))
            return null;
        if (reduced.GapsAtRest.Exists(gap => IsRounding(gap.AsTerms().Evaluate(AtCritical))))
            return null;

        Expr[] formulas = [manifold.A, manifold.B, manifold.Size];
        double[] values = formulas.Evaluate(AtCritical);
        List<Expr> rightFormulas = [.. manifold.Right.Select(entry => entry ?? reduced.System.Pool.Undefined)];
        double[] right = rightFormulas.Evaluate(AtCritical);
        double[] left = manifold.Left.Evaluate(AtCritical);
        var coefficients = new ManifoldCoefficients(A: values[0], B: values[1], Size: values[2]);
        if (!coefficients.AreFinite || !IsNullVector(reduced, manifold, right, AtCritical))
            return null;

        Expr? formula = CriticalValue.Formula(reduced.Threshold, parameter);
        return new(manifold, formula, critical, [.. right], [.. left], coefficients.A, coefficients.B)
        {
            IsForward = coefficients.IsForward,
        };
    }

    /// <summary>
    /// The vector solves every row but that of its scaled state. That one holds too only if R0 reaches 1 in the
    /// vector's own block of infected states.
    /// </summary>
    private static bool IsNullVector(
        ReducedSystem reduced,
        CentreManifold manifold,
        double[] right,
        Func<Symbol, double> atCritical
    )
    {
        ThresholdAnalysis threshold = reduced.Threshold;
        int row = threshold.Infected.IndexOf(manifold.Scaled);
        double Term(MatrixEntry entry) =>
            entry.Value.Evaluate(atCritical) * right[threshold.Infected[entry.Column].Index];
        IEnumerable<double> gains = threshold.Linearization!.F.Row(row).Select(Term);
        IEnumerable<double> transfers = threshold.Linearization.V.Row(row).Select(entry => -Term(entry));
        return IsRounding([.. gains, .. transfers]);
    }

    /// <summary>Whether a sum cannot be told from zero.</summary>
    private static bool IsRounding(double[] terms) => !(Math.Abs(terms.Sum()) > Cancellation * terms.Sum(Math.Abs));
}
