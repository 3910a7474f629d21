using EpiGen.Analysis.Dynamics;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Decides the theorems that papers state of nearly every model, each within its own allowance.</summary>
internal sealed class StandardTheorems(ModelQuantities quantities)
{
    private const long AllowanceForOne = 12_000_000;
    private const long AllowanceInLargeModel = 1_000_000;
    private const int MostStatesInFull = 24;
    private const int MostInvariantRegions = 4;

    private readonly ExprPool _pool = quantities.Space.Pool;

    public ImmutableArray<StandardTheorem> Decide()
    {
        quantities.Session.Scopes.FinishClaims();
        List<StandardTheorem> theorems = [.. OfSolutions()];
        if (quantities.Threshold.R0 is not null)
        {
            theorems.AddRange(OfDiseaseFreeState());
            theorems.AddRange(OfEndemicEquilibria());
        }

        return [.. theorems];
    }

    private IEnumerable<StandardTheorem> OfSolutions()
    {
        yield return Decide(
            TheoremKind.Uniqueness,
            $"Existence and uniqueness: exactly one solution leaves each positive start.",
            WithinRanges,
            new SolutionsUnique()
        );
        yield return Decide(
            TheoremKind.Nonnegativity,
            $"Solutions that start nonnegative stay nonnegative.",
            WithinRanges,
            new SolutionsNonnegative()
        );

        var bounded = quantities.Dynamics.TypicalPopulations.Where(population => population.Bound is { IsZero: false });
        foreach (Population population in bounded.Take(MostInvariantRegions))
        {
            Prose inequality = Prose.Math($"{population.Name} ≤ {population.Bound!}");
            yield return Decide(
                TheoremKind.InvariantRegion,
                $"The nonnegative states with {inequality} form a positively invariant region.",
                () => WherePositive(population.Bound!),
                new BoundIsInvariant(population.Sum, population.Bound!)
            );
        }
    }

    private IEnumerable<StandardTheorem> OfDiseaseFreeState()
    {
        yield return Decide(
            TheoremKind.DiseaseFreeLocallyStable,
            $"If {Phrases.BelowThreshold}, the disease-free state is locally stable.",
            BelowThreshold,
            new DiseaseFreeLocallyStable()
        );
        yield return Decide(
            TheoremKind.DiseaseFreeUnstable,
            $"If {Phrases.AboveThreshold}, the disease-free state is unstable.",
            AboveThreshold,
            new DiseaseFreeUnstable()
        );
        yield return Decide(
            TheoremKind.DiseaseFreeGloballyStable,
            $"If {Phrases.BelowThreshold}, the disease-free state is globally stable.",
            BelowThreshold,
            new DiseaseFreeGloballyStable()
        );
    }

    private IEnumerable<StandardTheorem> OfEndemicEquilibria()
    {
        if (quantities.Dynamics.Endemic is not { } endemic)
            yield break;
        if (endemic.Finder.Restless is not null)
        {
            yield return Decide(
                TheoremKind.NoEndemicBelowThreshold,
                $"There is no endemic equilibrium, whatever {Notation.R0} is.",
                WhereR0Exists,
                EndemicCountIs.Exactly(0)
            );
            yield break;
        }

        yield return Decide(
            TheoremKind.NoEndemicBelowThreshold,
            $"If {Phrases.BelowThreshold}, there is no endemic equilibrium.",
            BelowThreshold,
            EndemicCountIs.Exactly(0)
        );
        yield return Decide(
            TheoremKind.EndemicUnique,
            $"If {Phrases.AboveThreshold}, there is exactly one endemic equilibrium.",
            AboveThreshold,
            EndemicCountIs.Exactly(1)
        );
        yield return Decide(
            TheoremKind.EndemicLocallyStable,
            $"If {Phrases.AboveThreshold}, every endemic equilibrium is locally stable.",
            AboveThreshold,
            new EndemicLocallyStable()
        );
        yield return Decide(
            TheoremKind.EndemicGloballyStable,
            $"If {Phrases.AboveThreshold}, an endemic equilibrium is globally stable.",
            AboveThreshold,
            new EndemicGloballyStable()
        );
        if (quantities.Dynamics.Bifurcation?.Parameter is { } parameter)
        {
            yield return Decide(
                TheoremKind.ForwardBifurcation,
                $"The bifurcation in {parameter} at {Phrases.AtThreshold} is forward.",
                WhereR0Exists,
                new BifurcationIs(parameter.Symbol, IsForward: true)
            );
        }
    }

    /// <summary>A bound that is positive only under the threshold's requirements is claimed under those.</summary>
    private Scope WherePositive(Expr bound) =>
        WithinRanges().Signs.Shows(bound, Sign.Positive) ? WithinRanges() : WhereR0Exists();

    private Scope WithinRanges() => ScopeOf(_pool.One, Premises.Ranges, Derived.Nothing);

    private Scope WhereR0Exists() => ScopeOf(_pool.One, Premises.Threshold, Derived.R0);

    private Scope BelowThreshold() => ScopeOf(quantities.R0.Below(_pool.One), Premises.Threshold, Derived.R0);

    private Scope AboveThreshold() => ScopeOf(_pool.One.Below(quantities.R0), Premises.Threshold, Derived.R0);

    private Scope ScopeOf(Expr condition, Premises premises, Derived reads)
    {
        bool hasR0 = quantities.Threshold.R0 is not null;
        Scope scope = quantities.Session.Scopes.Of(
            quantities,
            quantities.Regions.Under(premises),
            condition,
            hasR0 ? reads : Derived.Nothing
        );
        if (scope.Region.IsEmpty)
            throw new ClaimObstacle($"No admissible values meet the condition.");
        return scope;
    }

    private StandardTheorem Decide(TheoremKind kind, Prose words, Func<Scope> scope, Statement statement) =>
        new(kind, words, WithinAllowance(() => PropertyVerdicts.ForAllValues(scope(), statement)));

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
