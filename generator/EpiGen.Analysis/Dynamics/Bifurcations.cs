using System.Numerics;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

internal static class Bifurcations
{
    /// <summary>The bifurcation in the parameter that papers choose: a rate of transmission, which raises R0 most and is in nothing else.</summary>
    public static Bifurcation? Leading(ReducedSystem reduced)
    {
        const int MostTried = 3;
        ThresholdAnalysis threshold = reduced.Threshold;
        if (threshold.R0 is not { } r0)
            return null;
        HashSet<Symbol> elsewhere =
        [
            .. threshold
                .Linearization!.V.Entries.Select(entry => entry.Value)
                .Concat(threshold.DiseaseFree!.Formulas)
                .Symbols(),
        ];
        return r0
            .Indices.Where(index => index.Value > 0)
            .OrderBy(index => elsewhere.Contains(index.Parameter.Symbol))
            .ThenBy(index => index.Parameter.Range?.Upper is not null)
            .ThenByDescending(index => Math.Round(index.Value, 9))
            .Take(MostTried)
            .Select(index =>
                CentreManifold.Of(reduced, index.Parameter) is { } manifold
                    ? At(reduced, manifold, threshold.FileValue)
                    : null
            )
            .FirstOrDefault(bifurcation => bifurcation is not null);
    }

    /// <summary>Null where the parameter has no admissible critical value, or where another eigenvalue is not negative there.</summary>
    public static Bifurcation? At(ReducedSystem reduced, CentreManifold manifold, Func<Symbol, double> valueOf)
    {
        Parameter parameter = manifold.Parameter;
        if (CriticalValue.Number(reduced.Threshold, parameter, valueOf) is not { } critical)
            return null;
        double AtCritical(Symbol symbol) => symbol == parameter.Symbol ? critical : valueOf(symbol);
        if (
            NumericEigenvalues.Of(reduced.JacobianAtRest.Evaluate(AtCritical)) is not { } eigenvalues
            || eigenvalues.Skip(1).Any(value => value.Real >= -1e-13 * eigenvalues.Max(Complex.Abs))
        )
        {
            return null;
        }

        ExprPool pool = reduced.System.Pool;
        double[] values = new[] { manifold.A, manifold.B, manifold.Size }.Evaluate(AtCritical);
        double[] right = manifold.Right.Select(entry => entry ?? pool.Undefined).ToList().Evaluate(AtCritical),
            left = manifold.Left.Evaluate(AtCritical);
        return !Array.TrueForAll(values, double.IsFinite)
            ? null
            : new(
                manifold,
                CriticalValue.Formula(reduced.Threshold, parameter),
                critical,
                [.. right],
                [.. left],
                values[0],
                values[1]
            )
            {
                IsForward = Math.Abs(values[0]) > 1e-9 * values[2] && values[1] != 0 ? values[0] < 0 : null,
            };
    }
}
