using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Solves conserved totals, each for one of its states.</summary>
internal sealed class TotalElimination(FrozenSystem system)
{
    /// <summary>Each eliminated state, over the states that are left.</summary>
    public Dictionary<Symbol, Expr> Values { get; private set; } = [];

    /// <summary>Each independent total, by the state that it eliminates.</summary>
    public Dictionary<State, ConservedTotal> Pivots { get; } = [];

    /// <summary>
    /// Solves a total for the first candidate that is still free. One that the others imply has none.
    /// </summary>
    /// <param name="distance">The total's sum, less the value that it keeps.</param>
    public void Add(ConservedTotal total, Expr distance, IEnumerable<State> candidates)
    {
        Expr gap = distance.Substitute(Values);
        State? pivot = candidates.FirstOrDefault(state => !system.Algebra.IsZero(gap.Derivative(state.Symbol)));
        if (pivot is null)
            return;

        Expr value = -gap.Substitute(pivot.Symbol, system.Pool.Zero) / gap.Derivative(pivot.Symbol);
        Values = Values.ToDictionary(pair => pair.Key, pair => pair.Value.Substitute(pivot.Symbol, value));
        Values[pivot.Symbol] = value;
        Pivots.Add(pivot, total);
    }
}
