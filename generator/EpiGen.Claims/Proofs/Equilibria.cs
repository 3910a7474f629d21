using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>The equations of an equilibrium within a region without alternatives, and two ways of solving them.</summary>
internal sealed class Equilibria(Region region, IReadOnlyList<Balance> balances)
{
    private const long Allowance = 1_500_000;

    public IReadOnlyList<Balance> Balances => balances;

    /// <summary>For the states, as a paper does, and for parameters only where that fails.</summary>
    public Elimination ByStates { get; } = new(region, balances, statesFirst: true, Allowance);

    /// <summary>For the parameters, given the states. Rates are linear in their parameters, so this nearly always ends.</summary>
    public Elimination ByParameters { get; } = new(region, balances, statesFirst: false, Allowance);

    /// <summary>Each state but the counters is at rest, and each conserved total has its initial value.</summary>
    public static Equilibria Endemic(Region region, FrozenSystem system)
    {
        ImmutableArray<Symbol> stars = region.Space.Stars;
        var starred = new Substitution(node => system.StateOf(node) is { } state ? stars[state.Index] : null);
        return new(
            region,
            [
                .. system
                    .States.Except(system.Counters)
                    .Select(state => new Balance(
                        starred.Apply(system.Rates[state.Index]),
                        stars[state.Index],
                        Prose.Math($"{new RatePiece(state.Symbol)} = 0")
                    )),
                .. system
                    .ConservedTotals.Where(total => !total.States.Intersect(system.Counters).Any())
                    .Select(total => new Balance(
                        starred.Apply(total.Sum) - total.Initial,
                        stars[total.States.First().Index],
                        Prose.Math($"{starred.Apply(total.Sum)} = {total.Initial}")
                    )),
            ]
        );
    }

    /// <summary>
    /// The equations of a disease-free state without a closed form. They serve proofs only, since its values follow the parameters.
    /// </summary>
    public static Equilibria DiseaseFree(Region region, IEnumerable<Unknown> unknowns) =>
        new(
            region,
            [
                .. unknowns.Select(unknown => new Balance(
                    unknown.Residual,
                    unknown.Symbol,
                    Prose.Math($"{unknown.Residual} = 0")
                )),
            ]
        );
}
