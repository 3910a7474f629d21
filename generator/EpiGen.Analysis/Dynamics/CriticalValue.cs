using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>The value of a parameter at which R0 is 1.</summary>
internal static class CriticalValue
{
    private const long Allowance = 400_000;

    /// <summary>The closed form, where the threshold is linear in the parameter or a power of it. It may lie outside the parameter's range.</summary>
    public static Expr? Formula(ThresholdAnalysis threshold, Parameter parameter) =>
        threshold.R0?.Formula is not { } r0 ? null : r0.Pool.Budget.Try(Allowance, () =>
            {
                Symbol p = parameter.Symbol;
                (Expr power, _) = r0 is Power { Exponent: Number { Value.Sign: > 0 } } ? r0.AsPower() : (r0, r0);
                if ((power / p) is var rest && !rest.DependsOn(p))
                    return 1 / rest;
                if (
                    power.AsFactors().Factors.Where(factor => factor.DependsOn(p)).ToList()
                        is [Power { Exponent: Number n } only]
                    && only.Base == p
                    && threshold.Domain.BoundsOf(p).Lower is { Sign: >= 0 }
                )
                {
                    return (only / power).Pow(1 / n.Value);
                }

                if (
                    !power.Nodes().Exists(node => node is Call && node.DependsOn(p))
                    && power.Derivative(p) is { IsZero: false } slope
                    && !slope.DependsOn(p)
                )
                    return (1 - power.Substitute(p, r0.Pool.Zero)) / slope;

                var algebra = new NormalForm(r0.Pool, threshold.Domain);
                if (algebra.Of(power - 1) is { } gap && SolveLinear(gap, p, algebra) is { } direct)
                    return direct;

                // Under a root or a maximum, some eigenvalue is 1 where det(V − F) vanishes. It must be shown to be the largest.
                (ExprMatrix f, ExprMatrix v, _) = threshold.Linearization!;
                return
                    algebra.Of((v - f).Determinant()) is { } determinant
                    && SolveLinear(determinant, p, algebra) is { } root
                    && algebra.IsZero(r0.Substitute(p, root) - 1)
                    ? root
                    : null;
            });

    /// <summary>
    /// The one admissible value within twelve decades of the present one at which R0 crosses 1; null where there is none, or several.
    /// </summary>
    /// <param name="valueOf">The values of the parameters.</param>
    public static double? Number(ThresholdAnalysis threshold, Parameter parameter, Func<Symbol, double> valueOf)
    {
        if (
            threshold.R0 is null
            || threshold.DiseaseFree!.Unknowns.Any(unknown => unknown.Residual.DependsOn(parameter.Symbol))
        )
            return null;
        Func<double, double> r0 = R0Along(threshold, parameter, valueOf);
        double present = valueOf(parameter.Symbol) > 0 ? valueOf(parameter.Symbol) : 1;
        double lower = parameter.Range?.Lower?.ToDouble() ?? 0,
            upper = parameter.Range?.Upper?.ToDouble() ?? double.PositiveInfinity;
        int perDecade = threshold.R0.Formula is null ? 1 : 8;
        var samples = Enumerable
            .Range(-12 * perDecade, 24 * perDecade + 1)
            .Select(k => Math.Min(upper, Math.Max(lower, present * Math.Pow(10, (double)k / perDecade))))
            .Where(value => value > 0)
            .Distinct()
            .Select(value => (Value: value, Gap: r0(value) - 1))
            .ToList();
        var crossings = samples
            .Zip(samples.Skip(1), (a, b) => (Low: a, High: b))
            .Where(pair => pair.Low.Gap * pair.High.Gap < 0 || pair.High.Gap == 0)
            .ToList();
        return crossings is not [var (low, high)] ? null
            : high.Gap == 0 ? high.Value
            : Bisection.Boundary(low.Value, high.Value, value => (r0(value) - 1) * high.Gap > 0);
    }

    /// <summary>R0 as one parameter varies; NaN where a requirement fails.</summary>
    public static Func<double, double> R0Along(
        ThresholdAnalysis threshold,
        Parameter parameter,
        Func<Symbol, double> valueOf
    )
    {
        (ExprMatrix f, ExprMatrix v, _) = threshold.Linearization!;
        List<Expr> outputs =
        [
            threshold.R0!.Formula ?? f.Pool.Zero,
            .. threshold.Requirements.Select(requirement => requirement.Condition),
        ];
        List<Symbol> inputs = outputs.Symbols();
        var tape = new Tape(outputs, inputs);
        return value =>
        {
            double At(Symbol symbol) => symbol == parameter.Symbol ? value : valueOf(symbol);
            f.Pool.Budget.Spend(4 + tape.Length / 8);
            double[] results = tape.Evaluate(inputs.Select(At).ToArray());
            return results.Skip(1).Any(holds => holds != 1) ? double.NaN
                : threshold.R0.Formula is null ? new NumericRadius(f, v, At).Value
                : results[0];
        };
    }

    private static Expr? SolveLinear(Fraction zero, Symbol p, NormalForm algebra) =>
        !zero.Variables.Any(atom => atom != p && atom.DependsOn(p))
        && zero
            .Factors.Where(factor =>
                factor.Exponent > 0 && factor.Base.Degree(p) > 0 && algebra.SignOf(factor.Base).May(Sign.Zero)
            )
            .ToList()
            is [var only]
        && only.Base.Coefficients(p) is [var constant, var slope]
            ? algebra.ToExpr(Fraction.Of(-constant) / Fraction.Of(slope))
            : null;
}
