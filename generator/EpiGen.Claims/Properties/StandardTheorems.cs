using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Decides the theorems that papers state of nearly every model, each within its own allowance.</summary>
internal sealed class StandardTheorems(ModelQuantities quantities, PropertyClaims properties)
{
    private const long AllowanceForOne = 12_000_000;
    private const long AllowanceInLargeModel = 1_000_000;
    private const int MostStatesInFull = 24;
    private const int MostInvariantRegions = 4;

    private readonly ExprPool _pool = quantities.Space.Pool;

    public ImmutableArray<Theorem> Decide()
    {
        List<Theorem> theorems = [.. OfSolutions()];
        if (quantities.Threshold.R0 is not null)
        {
            theorems.AddRange(OfDiseaseFreeState());
            theorems.AddRange(OfEndemicEquilibria());
        }

        return [.. theorems];
    }

    private IEnumerable<Theorem> OfSolutions()
    {
        yield return Decide(TheoremKind.Uniqueness, $"Exactly one solution leaves each positive start.", () =>
            PropertyMethods.Decide(WithinRanges(), ModelProperty.SolutionsUnique)
        );
        yield return Decide(TheoremKind.Nonnegativity, $"Solutions that start nonnegative stay nonnegative.", () =>
            PropertyMethods.Decide(WithinRanges(), ModelProperty.SolutionsNonnegative)
        );

        var bounded = quantities.Dynamics.TypicalPopulations.Where(population => population.Bound is { IsZero: false });
        foreach (Population population in bounded.Take(MostInvariantRegions))
        {
            Prose inequality = Prose.Math($"{population.Name} ≤ {population.Bound!}");
            yield return Decide(
                TheoremKind.InvariantRegion,
                $"The nonnegative states with {inequality} form a positively invariant region.",
                () => DecideInvariantRegion(population.Sum, population.Bound!)
            );
        }
    }

    private IEnumerable<Theorem> OfDiseaseFreeState()
    {
        yield return Decide(
            TheoremKind.DiseaseFreeLocallyStable,
            $"If {Phrases.BelowThreshold}, the disease-free state is locally stable.",
            () => PropertyMethods.Decide(BelowThreshold(), ModelProperty.DfeLocallyStable)
        );
        yield return Decide(
            TheoremKind.DiseaseFreeUnstable,
            $"If {Phrases.AboveThreshold}, the disease-free state is unstable.",
            () => PropertyMethods.Decide(AboveThreshold(), ModelProperty.DfeUnstable)
        );
        yield return Decide(
            TheoremKind.DiseaseFreeGloballyStable,
            $"If {Phrases.BelowThreshold}, the disease-free state is globally stable.",
            () => PropertyMethods.Decide(BelowThreshold(), ModelProperty.DfeGloballyStable)
        );
    }

    private IEnumerable<Theorem> OfEndemicEquilibria()
    {
        if (quantities.Dynamics.Endemic is not { } endemic)
            yield break;
        if (endemic.Finder.Restless is not null)
        {
            yield return Decide(
                TheoremKind.NoEndemicBelowThreshold,
                $"There is no endemic equilibrium, whatever {Notation.R0} is.",
                () => PropertyMethods.DecideNoEndemic(WhereR0Exists())
            );
            yield break;
        }

        yield return Decide(
            TheoremKind.NoEndemicBelowThreshold,
            $"If {Phrases.BelowThreshold}, there is no endemic equilibrium.",
            () => PropertyMethods.DecideNoEndemic(BelowThreshold())
        );
        yield return Decide(
            TheoremKind.EndemicUnique,
            $"If {Phrases.AboveThreshold}, there is exactly one endemic equilibrium.",
            () => PropertyMethods.Decide(AboveThreshold(), ModelProperty.EndemicUnique)
        );
        yield return Decide(
            TheoremKind.EndemicLocallyStable,
            $"If {Phrases.AboveThreshold}, every endemic equilibrium is locally stable.",
            () => PropertyMethods.Decide(AboveThreshold(), ModelProperty.EndemicLocallyStable)
        );
        yield return Decide(
            TheoremKind.EndemicGloballyStable,
            $"If {Phrases.AboveThreshold}, an endemic equilibrium is globally stable.",
            () => PropertyMethods.Decide(AboveThreshold(), ModelProperty.EndemicGloballyStable)
        );
        if (quantities.Dynamics.Bifurcation?.Parameter is { } parameter)
        {
            yield return Decide(
                TheoremKind.ForwardBifurcation,
                $"The bifurcation in {parameter} at {Phrases.AtThreshold} is forward.",
                () => PropertyMethods.DecideBifurcation(WhereR0Exists(), parameter, isForward: true)
            );
        }
    }

    /// <summary>A bound that is positive only under the threshold's requirements is claimed under those.</summary>
    private Finding DecideInvariantRegion(Expr total, Expr bound)
    {
        Scope scope = WithinRanges();
        if (!scope.Signs.Shows(bound, Sign.Positive))
            scope = WhereR0Exists();
        return InvariantRegion.Decide(scope, total, bound);
    }

    private Scope WithinRanges() => ScopeOf(_pool.One, Premises.Ranges);

    private Scope WhereR0Exists() => ScopeOf(_pool.One, Premises.Threshold);

    private Scope BelowThreshold() => ScopeOf(quantities.R0.Below(_pool.One), Premises.Threshold);

    private Scope AboveThreshold() => ScopeOf(_pool.One.Below(quantities.R0), Premises.Threshold);

    private Scope ScopeOf(Expr condition, Premises premises)
    {
        Region admissible = quantities.RegionOf(ImmutableDictionary<Symbol, Expr>.Empty, premises);
        Scope scope = properties.ScopeOf(quantities, admissible, condition);
        scope.IsClaimed = false;
        if (scope.Region.IsEmpty)
            throw new ClaimObstacle($"No admissible values meet the condition.");
        return scope;
    }

    private Theorem Decide(TheoremKind kind, Prose statement, Func<Finding> method)
    {
        Finding finding = WithinAllowance(method);
        return new Theorem(kind, statement, finding.Verdict, finding.Reason) { Steps = finding.Steps };
    }

    private Finding WithinAllowance(Func<Finding> method)
    {
        bool isLarge = quantities.Threshold.System.States.Length > MostStatesInFull;
        try
        {
            return _pool.Budget.Try(isLarge ? AllowanceInLargeModel : AllowanceForOne, method)
                ?? Finding.Undecided($"It takes more algebra than is spent unasked. A claim in the file gets more.");
        }
        catch (ClaimObstacle obstacle)
        {
            return Finding.Undecided(obstacle.Reason);
        }
    }
}
