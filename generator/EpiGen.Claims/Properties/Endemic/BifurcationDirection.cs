using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// The direction of the bifurcation at R0 = 1, by the sign of a (Castillo-Chavez and Song, 2004, theorem 4.1). Forward means that the
/// endemic branch leaves towards R0 > 1, whether the parameter raises R0 or lowers it.
/// </summary>
internal sealed class BifurcationDirection(Scope scope, CentreManifold manifold)
{
    private const int LongestShown = 110;
    private static readonly Notation s_a = new("a", "a"),
        s_b = new("b", "b");

    private readonly Parameter _parameter = manifold.Parameter;
    private readonly Expr? _critical = CriticalValue.Formula(scope.Threshold, manifold.Parameter);

    public static Finding Decide(Scope scope, Parameter parameter, bool isForward) =>
        scope.Once((parameter.Symbol, isForward), scope =>
        {
            _ = scope.Quantities.R0;
            if (DiseaseFreeLocal.Flaw(scope) is { } flaw)
                return Finding.Undecided($"The centre manifold theorem does not apply, because {flaw}.");
            if (
                Roughness
                    .Of(scope.Reduced.KeptRates, scope.System)
                    .Find(part => !scope.Signs.Shows(scope.Reduced.AtRest(part.Gap), Sign.Nonzero)) is
                { } rough
            )
            {
                return Finding.Undecided(
                    $"The centre manifold theorem does not apply, because {scope.Named(rough.Node)} may have no second derivative at the disease-free state."
                );
            }

            return CentreManifold.Of(scope.Reduced, scope.System.Parameters[parameter.Index]) is { } manifold
                ? new BifurcationDirection(scope, manifold).Decide(isForward)
                : Finding.Undecided(
                    $"The centre manifold theorem does not apply, because {parameter} does not take {Notation.R0} through 1 at a simple zero eigenvalue."
                );
        });

    /// <summary>NaN where there is no admissible one.</summary>
    public double CriticalAt(SamplePoint point)
    {
        double value = _critical is null
            ? CriticalValue.Number(scope.Threshold, _parameter, point.ValueOf) ?? double.NaN
            : point.Estimate(_critical);
        return double.IsFinite(value) && scope.Region.BoundsOf(_parameter.Index).Contains(Rational.FromDouble(value))
            ? value
            : double.NaN;
    }

    /// <summary>The coefficient a as a share of the size of its terms, from −1 to 1.</summary>
    public double Lean(SamplePoint point)
    {
        double critical = CriticalAt(point);
        double AtCritical(Expr expression) =>
            scope.Space.Estimate(expression, symbol => symbol == _parameter.Symbol ? critical : point.ValueOf(symbol));
        return AtCritical(manifold.A) / AtCritical(manifold.Size);
    }

    private static string Word(bool isForward) => isForward ? "forward" : "backward";

    private Finding Decide(bool isForward)
    {
        if (scope.Point is { } point)
        {
            return At(point) is not { } found
                    ? Finding.Undecided(
                        $"At these values {_parameter} has no single critical value with a simple zero eigenvalue and a coefficient {s_a} that differs from zero."
                    )
                : found.IsForward == isForward ? Finding.Proved($"{Describe(found)}.")
                : Finding.Refuted($"{Describe(found)}.");
        }

        if (
            scope.Region.Pins.ContainsKey(_parameter.Symbol)
            || scope
                .Region.Pins.Values.Concat(scope.Region.Facts)
                .Any(each => each.DependsOn(_parameter.Symbol) && !IsRequired(each))
        )
        {
            return Finding.Undecided(
                $"The claim's conditions tie down {_parameter}, which must be free to take its critical value."
            );
        }

        Attempt attempt = Attempt.Within(2_000_000, scope, () => Prove(isForward));
        var search = new Search(sample => (isForward ? 1 : -1) * Lean(sample) - 1e-3)
        {
            Samples = 100,
            Climbs = 8,
            Steps = 300,
        };
        return attempt.Proof
            ?? search.In(scope, sample =>
                At(sample) is { } found && found.IsForward != isForward
                    ? Finding.Refuted($"For example, take the other parameters {Others(sample)}. {Describe(found)}.")
                    : null
            )
            ?? Finding.Undecided(
                $"It was not proved, because {attempt.Gap!}. A search found no {Word(!isForward)} bifurcation."
            );
    }

    private bool IsRequired(Expr fact) =>
        scope.Threshold.Requirements.Any(requirement => requirement.Condition == fact);

    private Prose Others(SamplePoint point) =>
        point.Where(
            scope
                .Space.Model.Parameters.Where(each => each.Index != _parameter.Index)
                .Select(each => (Expr)each.Symbol)
                .DefaultIfEmpty(scope.Pool.One)
        );

    /// <summary>The bifurcation in double precision, where interval arithmetic gives a the same sign.</summary>
    private Bifurcation? At(SamplePoint point)
    {
        if (Bifurcations.At(scope.Reduced, manifold, point.ValueOf) is not { IsForward: { } isForward } found)
            return null;
        Interval near = ((Interval)Rational.FromDouble(found.CriticalValue)).Widen(
            Rational.FromDouble(Math.Abs(found.CriticalValue) * 1e-12)
        );
        Interval critical = (_critical is null ? null : point.Exact.Evaluate(_critical)) ?? near;
        var exact = new IntervalEvaluator(symbol =>
            symbol == _parameter.Symbol ? critical : point.Exact.Evaluate(symbol)
        );
        return
            exact.SignOf(manifold.A) == (isForward ? Sign.Negative : Sign.Positive)
            && !exact.SignOf(manifold.B).May(Sign.Zero)
            ? found
            : null;
    }

    private Prose Describe(Bifurcation found) =>
        $"At {Prose.Math($"{_parameter} = {found.CriticalValue}")} the coefficients are {Prose.Math($"{s_a} = {found.A}")} and {Prose.Math($"{s_b} = {found.B}")}, so the bifurcation is {Word(found.IsForward is true)}";

    private Attempt Prove(bool isForward)
    {
        if (
            _critical is null
            || !scope.Quantities.Matrices.HoldsForAllValues
            || scope.Quantities.R0 is Call { Function: Builtin.Max }
        )
            return Attempt.Stops($"the critical value of {_parameter} has no closed form");
        List<Region> cases =
        [
            .. scope
                .Region.Cases.Select(region => region.Solve(_parameter.Symbol, region.Apply(_critical)))
                .Where(region => !region.IsEmpty),
        ];
        if (cases.Count == 0 || !scope.Region.Sample(20).Any(point => !double.IsNaN(CriticalAt(point))))
            return Attempt.Stops($"no admissible value of {_parameter} was found that makes {Notation.R0} equal 1");
        var signs = new SignOracle([.. cases.Select(region => (region, region.Algebra))], null);
        if (!signs.ShowsStable(DiseaseFreeLocal.HealthyIn(scope).Jacobian))
            return Attempt.Stops($"the other eigenvalues were not shown to be stable");
        if (
            !signs.Shows(manifold.A, isForward ? Sign.Negative : Sign.Positive)
            || !signs.Shows(manifold.B, Sign.Nonzero)
        )
            return Attempt.Stops($"the sign of the coefficient {s_a} does not follow from the signs of its terms");

        Expr a = scope.Readable(manifold.A.Substitute(_parameter.Symbol, _critical));
        return Finding.Proved(
            $"At the critical value of {_parameter}, the coefficient {s_a} of the centre manifold is always {(isForward ? "negative" : "positive")}.",
            $"{Notation.R0} is 1 at {Prose.Display($"{_parameter} = {scope.Readable(_critical)}")}. There zero is a simple eigenvalue of the Jacobian, the others are stable, and {Prose.Math($"{s_b} ≠ 0")}.",
            a.Length <= LongestShown
                ? (Prose)$"With both null vectors scaled to 1 in {manifold.Scaled}, {Prose.Display($"{s_a} = {a}")}."
                : null,
            $"Over a common denominator, the terms of {s_a} show it to be {(isForward ? "negative" : "positive")}. By the theorem of Castillo-Chavez and Song (2004), the bifurcation is {Word(isForward)}."
        );
    }
}
