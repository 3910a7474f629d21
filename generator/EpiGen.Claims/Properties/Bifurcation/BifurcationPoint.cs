using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>The critical value of a parameter and the bifurcation there, for given values of the others.</summary>
internal sealed class BifurcationPoint(Scope scope, CentreManifold manifold)
{
    private const double Tolerance = 1e-6;

    private readonly Parameter _parameter = manifold.Parameter;
    private readonly Expr? _formula = CriticalValue.Formula(scope.Threshold, manifold.Parameter);

    /// <summary>The critical value in double precision; NaN where there is no admissible one.</summary>
    public double EstimateAt(SamplePoint point)
    {
        double value = _formula is null
            ? CriticalValue.Number(scope.Threshold, _parameter, point.ValueOf) ?? double.NaN
            : point.Estimate(_formula);
        Bounds range = scope.Search.BoundsOf(_parameter.Index);
        return double.IsFinite(value) && range.Contains(Rational.FromDouble(value)) ? value : double.NaN;
    }

    /// <summary>The point with the parameter at its exact critical value; null where that has no formula, or is not admissible.</summary>
    public SamplePoint? Exactly(SamplePoint point)
    {
        double estimate = EstimateAt(point);
        if (double.IsNaN(estimate))
            return null;

        Expr AtPoint(Expr expression) =>
            new Substitution(node =>
                node is Symbol other && other != _parameter.Symbol ? point.ConstantOf(other) : null
            ).Apply(expression);
        IEnumerable<Expr> candidates = _formula is null ? RootsOfDeterminant(AtPoint) : [AtPoint(_formula)];
        Expr? exact = candidates.FirstOrDefault(value => Math.Abs(point.Estimate(value) / estimate - 1) < Tolerance);
        return exact is null ? null : point.With(_parameter.Symbol, exact);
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

    /// <summary>The bifurcation in double precision, where the checker finds the rates smooth enough for one.</summary>
    public Bifurcation? Numerically(SamplePoint point)
    {
        Bifurcation? found = Bifurcations.At(scope.Quantities.Reduced, manifold, point.ValueOf);
        if (found?.IsForward is null)
            return null;

        Region there = Region.Only(
            scope.Quantities.ParametersOf(
                point.With(_parameter.Symbol, scope.Pool.Number(Rational.FromDouble(found.CriticalValue)))
            )
        );
        NullVectors vectors = Proposals.VectorsOf(manifold, scope.Quantities.Reduced);
        return Attempt.OrNull(() => new ManifoldTerms(there, _parameter.Symbol, vectors)) is null ? null : found;
    }

    /// <summary>Where R0 is 1, V − F is singular. These are the roots of the factors of its determinant that are linear in the parameter.</summary>
    private IEnumerable<Expr> RootsOfDeterminant(Func<Expr, Expr> atPoint)
    {
        if (scope.Checked.Proposal.R0 is null || !scope.Quantities.Unknowns.IsEmpty)
            yield break;

        ExprMatrix pencil = (scope.Quantities.Matrices.V - scope.Quantities.Matrices.F).Select(atPoint);
        foreach (Factor factor in scope.Quantities.Bounded.Of(pencil.Determinant())?.Factors ?? [])
        {
            if (factor.Base.Coefficients(_parameter.Symbol) is [var constant, var slope])
                yield return -constant.ToExpr() / slope.ToExpr();
        }
    }

    /// <summary>The coefficient a as a share of the size of its terms, from −1 to 1.</summary>
    private double RelativeA(SamplePoint point)
    {
        double critical = EstimateAt(point);
        double ValueOf(Symbol symbol) => symbol == _parameter.Symbol ? critical : point.ValueOf(symbol);
        return scope.Space.Estimate(manifold.A, ValueOf) / scope.Space.Estimate(manifold.Size, ValueOf);
    }
}
