using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// The direction of the bifurcation at R0 = 1, by the sign of a (Castillo-Chavez and Song, 2004, theorem 4.1). Forward
/// means that the endemic branch leaves towards R0 > 1, whether the parameter raises R0 or lowers it.
/// </summary>
internal sealed class BifurcationDirection(Scope scope, CentreManifold manifold)
{
    private const long Allowance = 2_000_000;
    private const int WitnessesTried = 20;
    private const double LeastRelativeA = 1e-3;

    private readonly Parameter _parameter = manifold.Parameter;
    private readonly BifurcationPoint _bifurcationPoint = new(scope, manifold);

    public static Finding Decide(Scope scope, Parameter parameter, bool isForward)
    {
        var key = (nameof(BifurcationDirection), parameter.Symbol, isForward);
        return scope.Once(key, () => DecideAnew(scope, parameter, isForward));
    }

    private static Finding DecideAnew(Scope scope, Parameter parameter, bool isForward)
    {
        // A model without R0 stops here, with the reason.
        _ = scope.Quantities.R0;
        if ((LinearizationHypotheses.FindObstacle(scope) ?? WhyNotTwiceDifferentiable(scope)) is { } obstacle)
            return Finding.Undecided(BifurcationWording.DoesNotApply(obstacle));
        if (CentreManifold.Of(scope.Reduced, scope.System.Parameters[parameter.Index]) is not { } manifold)
            return Finding.Undecided(BifurcationWording.NoSimpleZeroEigenvalue(parameter));

        var direction = new BifurcationDirection(scope, manifold);
        return scope.Point is { } point ? direction.DecideAt(point, isForward) : direction.DecideForAll(isForward);
    }

    private static Prose? WhyNotTwiceDifferentiable(Scope scope)
    {
        List<Singularity> singularities = Singularity.In(scope.Reduced.KeptRates, scope.System);
        if (singularities.Find(each => !LinearizationHypotheses.IsAvoided(each, scope)) is not { } singularity)
            return null;
        return $"{scope.Named(singularity.Node)} may have no second derivative at the disease-free state";
    }

    private Finding DecideAt(SamplePoint point, bool isForward)
    {
        if (_bifurcationPoint.Confirm(point) is not { } found)
            return BifurcationWording.Degenerate(_parameter);
        Prose reason = BifurcationWording.Coefficients(_parameter, found);
        return found.IsForward == isForward ? Finding.Proved(reason) : Finding.Refuted(reason);
    }

    private Finding DecideForAll(bool isForward)
    {
        if (!ParameterIsFree())
        {
            return Finding.Undecided(
                $"The claim's conditions tie down {_parameter}, which must be free to take its critical value."
            );
        }

        Attempt attempt = Attempt.Within(Allowance, scope, () => Prove(isForward));
        return attempt.Proof ?? Refute(isForward) ?? BifurcationWording.Unsettled(attempt.Obstacle!, isForward);
    }

    /// <summary>Whether nothing but its range and the requirements of R0 restricts the parameter.</summary>
    private bool ParameterIsFree()
    {
        Region region = scope.Region;
        if (region.Pins.ContainsKey(_parameter.Symbol))
            return false;
        IEnumerable<Expr> restrictions = region.Pins.Values.Concat(region.Facts);
        return restrictions.Where(each => each.DependsOn(_parameter.Symbol)).All(IsRequirement);
    }

    private bool IsRequirement(Expr fact) => scope.Threshold.Requirements.Any(each => each.Condition == fact);

    private Attempt Prove(bool isForward)
    {
        if (_bifurcationPoint.Formula is not { } critical || !HasOneThreshold())
            return Attempt.Stops($"the critical value of {_parameter} has no closed form");
        List<Region> cases = CasesAt(critical);
        if (cases.Count == 0 || !CriticalValueIsSometimesAdmissible())
            return Attempt.Stops($"no admissible value of {_parameter} was found that makes {Notation.R0} equal 1");

        SignOracle signs = SignOracle.Over(cases);
        if (!signs.ShowsStable(scope.DiseaseFree.Jacobian))
            return Attempt.Stops($"the other eigenvalues were not shown to be stable");
        if (!CoefficientsHaveTheirSigns(signs, isForward))
            return Attempt.Stops(BifurcationWording.SignOfANotShown);
        return BifurcationWording.Proof(scope, manifold, critical, isForward);
    }

    /// <summary>Whether the threshold theorem holds throughout, with an R0 that is no maximum over strains.</summary>
    private bool HasOneThreshold() =>
        scope.Quantities.Matrices.HoldsForAllValues && scope.Quantities.R0 is not Call { Function: Builtin.Max };

    private List<Region> CasesAt(Expr critical)
    {
        var pinned = scope.Region.Cases.Select(each => each.PinWithinBounds(_parameter.Symbol, each.Apply(critical)));
        return [.. pinned.Where(region => !region.IsEmpty)];
    }

    private bool CriticalValueIsSometimesAdmissible() =>
        scope.Region.Sampler.Sample(WitnessesTried).Any(point => !double.IsNaN(_bifurcationPoint.EstimateAt(point)));

    private bool CoefficientsHaveTheirSigns(SignOracle signs, bool isForward) =>
        signs.Shows(manifold.A, BifurcationPoint.SignOfA(isForward)) && signs.Shows(manifold.B, Sign.Nonzero);

    private Finding? Refute(bool isForward)
    {
        ParameterSearch search = _bifurcationPoint.SearchFor(forward: !isForward, LeastRelativeA);
        return search.Find(scope, ConfirmOpposite);

        Finding? ConfirmOpposite(SamplePoint point)
        {
            if (_bifurcationPoint.Confirm(point) is not { } found || found.IsForward == isForward)
                return null;
            return BifurcationWording.Counterexample(point, _parameter, found);
        }
    }
}
