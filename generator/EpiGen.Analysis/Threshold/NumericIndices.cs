using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>The sensitivity indices at the file's values, for an R0 that has no closed form.</summary>
internal static class NumericIndices
{
    /// <summary>By parameter; NaN where R0 has no derivative, or is zero.</summary>
    public static double[] Of(ThresholdAnalysis threshold, NumericRadius radius)
    {
        ImmutableArray<Parameter> parameters = threshold.System.Parameters;
        if (radius.IsTied || radius.Value == 0 || radius.Linearize() is not { } terms)
            return [.. parameters.Select(_ => double.NaN)];

        Dictionary<Symbol, double> gradient = ReverseMode.Gradient(terms, threshold.FileValue);
        if (!threshold.DiseaseFree!.Unknowns.IsEmpty)
            gradient = ReverseMode.Gradient([.. terms, .. WeightedResiduals(threshold, gradient)], threshold.FileValue);
        return [.. parameters.Select(each => SlopeBy(gradient, each.Symbol) * each.Approximation / radius.Value)];
    }

    /// <summary>
    /// The unknowns of the disease-free state move with the parameters, so as to keep their residuals zero. Adding
    /// multiples of the residuals to R0 therefore changes nothing. With these multiples the sum does not depend on the
    /// unknowns to first order, and its partial derivatives are R0's total ones (the implicit function theorem).
    /// </summary>
    private static IEnumerable<(Expr, double)> WeightedResiduals(
        ThresholdAnalysis threshold,
        Dictionary<Symbol, double> gradientOfR0
    )
    {
        ImmutableArray<Unknown> unknowns = threshold.DiseaseFree!.Unknowns;
        var jacobian = new DenseLu(unknowns.Length);
        Span<double> entries = jacobian.Reset(unknowns.Length);
        for (int row = 0; row < unknowns.Length; row++)
        {
            var gradient = ReverseMode.Gradient([(unknowns[row].Residual, 1)], threshold.FileValue);
            ByUnknown(gradient).CopyTo(entries.Slice(row * unknowns.Length));
        }

        // Where the Jacobian is singular, the unknowns have no derivatives.
        double[] multipliers = ByUnknown(gradientOfR0);
        if (jacobian.Factor() == 0)
            multipliers.AsSpan().Fill(double.NaN);
        else
            jacobian.SolveTransposed(multipliers);
        return unknowns.Select((unknown, i) => (unknown.Residual, -multipliers[i]));

        double[] ByUnknown(Dictionary<Symbol, double> gradient) =>
            [.. unknowns.Select(unknown => SlopeBy(gradient, unknown.Symbol))];
    }

    private static double SlopeBy(Dictionary<Symbol, double> gradient, Symbol symbol) =>
        gradient.TryGetValue(symbol, out double slope) ? slope : 0;
}
