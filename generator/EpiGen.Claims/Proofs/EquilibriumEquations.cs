using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>An equation that holds at an equilibrium.</summary>
/// <param name="Residual">What is zero there.</param>
/// <param name="Unknown">The unknown that it is most natural to solve it for.</param>
/// <param name="Source">Where it comes from, as a formula.</param>
internal sealed record EquilibriumEquation(Expr Residual, Symbol Unknown, Prose Source);

/// <summary>The equations of an equilibrium in a region without alternatives, and two ways of solving them.</summary>
internal sealed class EquilibriumEquations(Region region, IReadOnlyList<EquilibriumEquation> equations)
{
    private const long Allowance = 1_500_000;

    public IReadOnlyList<EquilibriumEquation> All => equations;

    /// <summary>For the states, as a paper does, and for parameters only where that fails.</summary>
    public Elimination ByStates { get; } = new(region, equations, statesFirst: true, Allowance);

    /// <summary>
    /// For the parameters, given the states. Rates are linear in their parameters, so this nearly always ends.
    /// </summary>
    public Elimination ByParameters { get; } = new(region, equations, statesFirst: false, Allowance);

    /// <summary>Whether the steps taken so far have shown that there is no equilibrium.</summary>
    public bool AreContradictory => ByStates.IsContradictory || ByParameters.IsContradictory;

    /// <summary>Each state but the counters is at rest, and each conserved total has its initial value.</summary>
    public static EquilibriumEquations Endemic(Region region, FrozenSystem system)
    {
        ClaimSpace space = region.Space;
        Substitution starred = space.StarStates();
        List<EquilibriumEquation> equations = [];
        foreach (State state in system.States.Except(system.Counters))
        {
            Expr rate = starred.Apply(system.Rates[state.Index]);
            equations.Add(new(rate, space.StarOf(state), Prose.Math($"{new RatePiece(state.Symbol)} = 0")));
        }

        foreach (ConservedTotal total in system.ConservedTotals)
        {
            if (total.States.Intersect(system.Counters).Any())
                continue;
            Expr residual = starred.Apply(total.Sum) - total.Initial;
            Prose source = Prose.Math($"{starred.Apply(total.Sum)} = {total.Initial}");
            equations.Add(new(residual, space.StarOf(total.States.First()), source));
        }

        return new EquilibriumEquations(region, equations);
    }

    /// <summary>
    /// The equations of a disease-free state without a closed form. They serve proofs only, since its values follow
    /// the parameters.
    /// </summary>
    public static EquilibriumEquations DiseaseFree(Region region, IEnumerable<Unknown> unknowns)
    {
        List<EquilibriumEquation> equations = [];
        foreach (Unknown unknown in unknowns)
            equations.Add(new(unknown.Residual, unknown.Symbol, Prose.Math($"{unknown.Residual} = 0")));
        return new EquilibriumEquations(region, equations);
    }
}
