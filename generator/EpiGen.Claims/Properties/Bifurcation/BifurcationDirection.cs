using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>
/// Proposes the null vectors for the bifurcation at R0 = 1. Forward means that the endemic branch leaves towards
/// R0 > 1, whether the parameter raises R0 or lowers it.
/// </summary>
internal sealed class BifurcationDirection
{
    private const int WitnessesTried = 20;
    private const double LeastRelativeA = 1e-3;

    private readonly Scope _scope;
    private readonly BifurcationIs _statement;
    private readonly CentreManifold _manifold;
    private readonly BifurcationPoint _point;

    private BifurcationDirection(Scope scope, Statement statement)
    {
        _scope = scope;
        _statement = (BifurcationIs)statement;
        scope.Quantities.RequireR0();
        var parameter = (Parameter)scope.System.VariableOf(_statement.Parameter)!;
        _manifold = CentreManifold.Of(scope.Quantities.Reduced, parameter)
            ?? throw new Impasse(BifurcationWording.NoSimpleZero(parameter));
        _point = new BifurcationPoint(scope, _manifold);
    }

    public static Method Method { get; } =
        new("The centre manifold theorem", Addresses, (scope, statement) =>
            new BifurcationDirection(scope, statement).Prove()
        )
        {
            Allowance = 6_000_000,
        };

    public static Method Search { get; } =
        new(null, Addresses, (scope, statement) => new BifurcationDirection(scope, statement).Refute());

    private Parameter Parameter => _manifold.Parameter;

    private BifurcationIs Opposite => _statement with { IsForward = !_statement.IsForward };

    /// <summary>For the values of a point, but for the parameter, which takes its critical one.</summary>
    public static Finding DecideAt(Scope scope, BifurcationIs statement)
    {
        if (scope.Checked.System.Kind != SystemKind.Autonomous)
            return scope.Decide(statement).Finding;
        Attempt<Finding> attempt = Attempt.Of(
            () => new BifurcationDirection(scope, statement).DecideAt(scope.Point!),
            scope.Named
        );
        return attempt.Result
            ?? Finding.Undecided($"The centre manifold theorem does not apply, because {attempt.Obstacle!}.");
    }

    /// <summary>For a critical value that has no formula, and so cannot be shown to the checker.</summary>
    public static Finding? RefuteNumerically(Scope scope, BifurcationIs statement)
    {
        bool applies = scope.Checked.System.Kind == SystemKind.Autonomous;
        return applies ? Attempt.OrNull(() => new BifurcationDirection(scope, statement).RefuteNumerically()) : null;
    }

    private static bool Addresses(Statement statement) => statement is BifurcationIs;

    private TranscriticalBifurcation Check(Region region, BifurcationIs statement) =>
        TranscriticalBifurcation.Check(region, statement, Proposals.VectorsOf(_manifold, _scope.Quantities.Reduced));

    private Finding DecideAt(SamplePoint point)
    {
        if (_point.Exactly(point) is { } critical)
            return _scope.At(critical).Decide(_statement).Finding;
        Bifurcation found = _point.Numerically(point) ?? throw new Impasse(BifurcationWording.Degenerate(Parameter));
        return Numerical(found, point, BifurcationWording.Coefficients(found));
    }

    private Finding Numerical(Bifurcation found, SamplePoint point, Prose reason)
    {
        if (found.IsForward == _statement.IsForward)
            return Finding.NumericallyTrue(reason);
        ImmutableArray<double> parameters = point
            .Parameters.ToImmutableArray()
            .SetItem(Parameter.Index, found.CriticalValue);
        return Finding.NumericallyFalse(
            reason,
            new Counterexample(parameters, [.. _scope.System.States.Select(_ => double.NaN)])
        );
    }

    private TranscriticalBifurcation Prove()
    {
        if (_scope.Point is not null)
            return Attempt.OrNull(() => Check(_scope.Region, Opposite)) ?? Check(_scope.Region, _statement);

        RequireFreeParameter();
        if (_scope.Search.Sampler.Sample(WitnessesTried).All(point => double.IsNaN(_point.EstimateAt(point))))
            throw new Impasse($"no admissible value of {Parameter} was found that makes {Notation.R0} equal 1");
        return Check(_scope.Region, _statement);
    }

    /// <summary>Nothing but its range and the conditions of R0 may restrict the parameter, or the claim could hold emptily.</summary>
    private void RequireFreeParameter()
    {
        Region region = _scope.Region;
        IEnumerable<Expr> restrictions = region
            .Pins.Keys.Concat(region.Pins.Values)
            .Concat(region.Facts.Except((_scope.Wider ?? _scope).Region.Facts));
        if (restrictions.Symbols().Contains(Parameter.Symbol))
            throw new Impasse(
                $"the claim's conditions tie down {Parameter}, which must be free to take its critical value"
            );
    }

    private Theorem Refute()
    {
        if (_scope.Point is not null)
            throw new Impasse();

        RequireFreeParameter();
        Theorem Confirm(Scope there)
        {
            SamplePoint critical = _point.Exactly(there.Point!) ?? throw new Impasse();
            return _scope.Search.Admits(critical) ? Check(there.At(critical).Region, Opposite) : throw new Impasse();
        }

        return _point.SearchFor(Opposite.IsForward, LeastRelativeA).Find(_scope, Confirm);
    }

    private Finding RefuteNumerically()
    {
        RequireFreeParameter();
        if (CriticalValue.Formula(_scope.Threshold, Parameter) is not null)
            throw new Impasse();
        return _point.SearchFor(Opposite.IsForward, LeastRelativeA).Within(_scope).Find(_scope.Search, Confirm)
            ?? throw new Impasse();

        Finding? Confirm(SamplePoint point)
        {
            if (_point.Numerically(point) is not { } found || found.IsForward == _statement.IsForward)
                return null;
            Prose others = BifurcationWording.OtherParameters(
                _scope,
                _scope.Quantities.ParametersOf(point),
                Parameter.Symbol
            );
            return Numerical(found, point, $"{others} {BifurcationWording.Coefficients(found)}") with
            {
                Assumes = Assumptions.Of(_scope.Region),
            };
        }
    }
}
