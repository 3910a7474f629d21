using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Decides the theorems that papers state of nearly every model, each within an allowance of its own.</summary>
internal sealed class StandardTheorems(ModelQuantities quantities, Properties properties)
{
    private const long AllowanceForOne = 12_000_000,
        AllowanceForLargeModel = 1_000_000;
    private const int MostStatesInFull = 24,
        MostRegions = 4;

    private readonly FrozenSystem _system = quantities.Threshold.System;
    private readonly ExprPool _pool = quantities.Space.Pool;

    private static Prose Below => Prose.Math($"{Notation.R0} < 1");

    private static Prose Above => Prose.Math($"{Notation.R0} > 1");

    public ImmutableArray<Theorem> Decide() =>
        [.. OfSolutions(), .. quantities.Threshold.R0 is null ? [] : OfEquilibria()];

    private IEnumerable<Theorem> OfSolutions()
    {
        Scope Anywhere() => ScopeOf(_pool.One, Premises.Ranges);
        yield return Decide(TheoremKind.Uniqueness, $"Exactly one solution leaves each positive start.", () =>
            Uniqueness.Decide(Anywhere())
        );
        yield return Decide(TheoremKind.Nonnegativity, $"Solutions that start nonnegative stay nonnegative.", () =>
            Nonnegativity.Decide(Anywhere())
        );
        foreach (
            Population population in quantities
                .Dynamics.TypicalPopulations.Where(population => population.Bound is { IsZero: false })
                .Take(MostRegions)
        )
        {
            // A bound that is positive only under the threshold's requirements is claimed under those.
            yield return Decide(
                TheoremKind.InvariantRegion,
                $"The nonnegative states with {Prose.Math($"{population.Name} ≤ {population.Bound!}")} form a positively invariant region.",
                () =>
                    InvariantRegion.Decide(
                        Anywhere().Signs.Shows(population.Bound!, Sign.Positive)
                            ? Anywhere()
                            : ScopeOf(_pool.One, Premises.Threshold),
                        population.Sum,
                        population.Bound!
                    )
            );
        }
    }

    private IEnumerable<Theorem> OfEquilibria()
    {
        Scope Under() => ScopeOf(quantities.R0.Below(_pool.One), Premises.Threshold);
        Scope Over() => ScopeOf(_pool.One.Below(quantities.R0), Premises.Threshold);
        Theorem Of(TheoremKind kind, Prose statement, Func<Scope> scope, ModelProperty property) =>
            Decide(kind, statement, () => Properties.Decide(scope(), property));

        yield return Of(
            TheoremKind.DiseaseFreeLocallyStable,
            $"If {Below}, the disease-free state is locally stable.",
            Under,
            ModelProperty.DfeLocallyStable
        );
        yield return Of(
            TheoremKind.DiseaseFreeUnstable,
            $"If {Above}, the disease-free state is unstable.",
            Over,
            ModelProperty.DfeUnstable
        );
        yield return Of(
            TheoremKind.DiseaseFreeGloballyStable,
            $"If {Below}, the disease-free state is globally stable.",
            Under,
            ModelProperty.DfeGloballyStable
        );
        if (quantities.Dynamics.Endemic is not { Finder: var finder })
            yield break;
        if (finder.Restless is not null)
        {
            yield return Decide(
                TheoremKind.NoEndemicBelowThreshold,
                $"There is no endemic equilibrium, whatever {Notation.R0} is.",
                () => NoEndemic(ScopeOf(_pool.One, Premises.Threshold))
            );
            yield break;
        }

        yield return Decide(TheoremKind.NoEndemicBelowThreshold, $"If {Below}, there is no endemic equilibrium.", () =>
            NoEndemic(Under())
        );
        yield return Of(
            TheoremKind.EndemicUnique,
            $"If {Above}, there is exactly one endemic equilibrium.",
            Over,
            ModelProperty.EndemicUnique
        );
        yield return Of(
            TheoremKind.EndemicLocallyStable,
            $"If {Above}, every endemic equilibrium is locally stable.",
            Over,
            ModelProperty.EndemicLocallyStable
        );
        yield return Of(
            TheoremKind.EndemicGloballyStable,
            $"If {Above}, an endemic equilibrium is globally stable.",
            Over,
            ModelProperty.EndemicGloballyStable
        );
        if (quantities.Dynamics.Bifurcation is { Parameter: var parameter })
        {
            yield return Decide(
                TheoremKind.ForwardBifurcation,
                $"The bifurcation in {parameter} at {Prose.Math($"{Notation.R0} = 1")} is forward.",
                () =>
                    ScopeOf(_pool.One, Premises.Threshold) is var scope && Properties.NotAutonomous(scope) is { } frozen
                        ? frozen
                        : BifurcationDirection.Decide(scope, parameter, isForward: true)
            );
        }
    }

    private static Finding NoEndemic(Scope scope) => Properties.NotAutonomous(scope) ?? EndemicCount.DecideNone(scope);

    private Scope ScopeOf(Expr condition, Premises premises)
    {
        Scope scope = properties.ScopeOf(
            quantities,
            quantities.RegionOf(ImmutableDictionary<Symbol, Expr>.Empty, premises),
            condition
        );
        scope.IsAsked = false;
        return scope.Region.IsEmpty ? throw new ClaimObstacle($"No admissible values meet the condition.") : scope;
    }

    private Theorem Decide(TheoremKind kind, Prose statement, Func<Finding> decide)
    {
        Finding finding;
        try
        {
            finding = _pool.Budget.Try(
                _system.States.Length <= MostStatesInFull ? AllowanceForOne : AllowanceForLargeModel,
                decide
            ) ?? Finding.Undecided($"It takes more algebra than is spent unasked. A claim in the file gets more.");
        }
        catch (ClaimObstacle obstacle)
        {
            finding = Finding.Undecided(obstacle.Reason);
        }

        return new(kind, statement, finding.Verdict, finding.Reason) { Steps = finding.Steps };
    }
}
