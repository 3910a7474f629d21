using EpiGen.Analysis.Threshold;
using EpiGen.Numerics.Thresholds;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>The value of a parameter at which R0 is 1.</summary>
internal static class CriticalValue
{
    private const long Allowance = 400_000;

    /// <summary>
    /// The closed form, where the threshold is linear in the parameter or a power of it. It may lie outside the
    /// parameter's range.
    /// </summary>
    public static Expr? Formula(ThresholdAnalysis threshold, Parameter parameter)
    {
        if (threshold.R0?.Formula is not { } r0)
            return null;
        return r0.Pool.Budget.Try(Allowance, () => Solve(r0, parameter.Symbol, threshold));
    }

    /// <inheritdoc cref="CriticalSearch.Find"/>
    /// <param name="valueOf">The values of the parameters.</param>
    public static double? Number(ThresholdAnalysis threshold, Parameter parameter, Func<Symbol, double> valueOf)
    {
        if (threshold.R0 is null)
            return null;
        if (threshold.DiseaseFree!.Unknowns.Any(unknown => unknown.Residual.DependsOn(parameter.Symbol)))
            return null;

        var r0 = new R0Curve(threshold, parameter, valueOf);
        double lower = parameter.Range?.Lower?.ToDouble() ?? 0;
        double upper = parameter.Range?.Upper?.ToDouble() ?? double.PositiveInfinity;
        return CriticalSearch.Find(r0.At, valueOf(parameter.Symbol), lower, upper);
    }

    private static Expr? Solve(Expr r0, Symbol p, ThresholdAnalysis threshold)
    {
        // A positive power is 1 where its base is.
        Expr number = r0 is Power { Exponent: Number { Value.Sign: > 0 } } ? r0.AsPower().Base : r0;
        return WhereProportional(number, p)
            ?? WherePower(number, p, threshold)
            ?? WhereAffine(number, p)
            ?? ByNormalForm(number, r0, p, threshold);
    }

    private static Expr? WhereProportional(Expr number, Symbol p)
    {
        Expr factor = number / p;
        return factor.DependsOn(p) ? null : 1 / factor;
    }

    private static Expr? WherePower(Expr number, Symbol p, ThresholdAnalysis threshold)
    {
        List<Expr> varying = [.. number.AsFactors().Factors.Where(factor => factor.DependsOn(p))];
        if (varying is not [Power { Exponent: Number exponent } power] || power.Base != p)
            return null;
        bool isNonnegative = threshold.Domain.BoundsOf(p).Lower is { Sign: >= 0 };
        return isNonnegative ? (power / number).Pow(1 / exponent.Value) : null;
    }

    private static Expr? WhereAffine(Expr number, Symbol p)
    {
        if (number.Nodes().Exists(node => node is Call && node.DependsOn(p)))
            return null;
        Expr slope = number.Derivative(p);
        if (slope.IsZero || slope.DependsOn(p))
            return null;
        return (1 - number.Substitute(p, p.Pool.Zero)) / slope;
    }

    private static Expr? ByNormalForm(Expr number, Expr r0, Symbol p, ThresholdAnalysis threshold)
    {
        var algebra = new NormalForm(r0.Pool, threshold.DomainOfFormulas);
        if (LinearRoot(number - 1, p, algebra) is { } direct)
            return direct;

        // Under a root or a maximum, some eigenvalue is 1 where det(V − F) vanishes. It must be shown to be the
        // largest.
        (ExprMatrix f, ExprMatrix v, _) = threshold.Linearization!;
        if (LinearRoot((v - f).Determinant(), p, algebra) is not { } root)
            return null;
        return algebra.IsZero(r0.Substitute(p, root) - 1) ? root : null;
    }

    /// <summary>The root in p, where just one factor can vanish by p, and that factor is linear in it.</summary>
    private static Expr? LinearRoot(Expr expression, Symbol p, NormalForm algebra)
    {
        if (algebra.Of(expression) is not { } fraction)
            return null;
        if (fraction.Variables.Any(atom => atom != p && atom.DependsOn(p)))
            return null;

        bool CanVanish(Factor factor) =>
            factor.Exponent > 0 && factor.Base.Degree(p) > 0 && algebra.SignOf(factor.Base).May(Sign.Zero);
        List<Factor> vanishing = [.. fraction.Factors.Where(CanVanish)];
        if (vanishing is not [var only] || only.Base.Coefficients(p) is not [var constant, var slope])
            return null;
        return algebra.ToExpr(Fraction.Of(-constant) / Fraction.Of(slope));
    }
}
