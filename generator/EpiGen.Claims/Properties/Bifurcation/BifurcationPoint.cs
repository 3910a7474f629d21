using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>The critical value of a parameter and the bifurcation there, for given values of the others.</summary>
internal sealed class BifurcationPoint(Scope scope, CentreManifold manifold)
{
    private const double RelativeErrorOfCriticalValue = 1e-12;

    private readonly Parameter _parameter = manifold.Parameter;

    /// <summary>The critical value in closed form, where it has one.</summary>
    public Expr? Formula { get; } = CriticalValue.Formula(scope.Threshold, manifold.Parameter);

    public static Sign SignOfA(bool isForward) => isForward ? Sign.Negative : Sign.Positive;

    /// <summary>The critical value in double precision; NaN where there is no admissible one.</summary>
    public double EstimateAt(SamplePoint point)
    {
        double value = Formula is null
            ? CriticalValue.Number(scope.Threshold, _parameter, point.ValueOf) ?? double.NaN
            : point.Estimate(Formula);
        Bounds range = scope.Region.BoundsOf(_parameter.Index);
        return double.IsFinite(value) && range.Contains(Rational.FromDouble(value)) ? value : double.NaN;
    }

    /// <summary>A search for a bifurcation of this direction.</summary>
    /// <param name="margin">The least size of a, as a share of the size of its terms.</param>
    public ParameterSearch SearchFor(bool forward, double margin)
    {
        int sign = forward ? -1 : 1;
        return new ParameterSearch(point => sign * RelativeA(point) - margin)
        {
            Samples = 100,
            Climbs = 8,
            Steps = 300,
        };
    }

    /// <summary>The bifurcation in double precision, where interval arithmetic gives a the same sign.</summary>
    public Bifurcation? Confirm(SamplePoint point)
    {
        if (Bifurcations.At(scope.Reduced, manifold, point.ValueOf) is not { IsForward: { } isForward } found)
            return null;

        Interval critical = EncloseAt(point, found.CriticalValue);
        var exact = new IntervalEvaluator(each => each == _parameter.Symbol ? critical : point.Exact.Evaluate(each));
        bool isConfirmed = exact.SignOf(manifold.A) == SignOfA(isForward) && !exact.SignOf(manifold.B).May(Sign.Zero);
        return isConfirmed ? found : null;
    }

    /// <summary>Without a formula, the width is only an estimate.</summary>
    private Interval EncloseAt(SamplePoint point, double estimate)
    {
        if (Formula is not null && point.Exact.Evaluate(Formula) is { } enclosure)
            return enclosure;
        return ErrorEstimates.Absolute(estimate, Math.Abs(estimate) * RelativeErrorOfCriticalValue);
    }

    /// <summary>The coefficient a as a share of the size of its terms, from −1 to 1.</summary>
    private double RelativeA(SamplePoint point)
    {
        double critical = EstimateAt(point);
        double ValueOf(Symbol symbol) => symbol == _parameter.Symbol ? critical : point.ValueOf(symbol);
        return scope.Space.Estimate(manifold.A, ValueOf) / scope.Space.Estimate(manifold.Size, ValueOf);
    }
}
