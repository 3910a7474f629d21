using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>A head count, such as N.</summary>
/// <param name="Name">The definition's symbol, or the sum itself where the file gives it no name.</param>
/// <param name="Rate">Its time derivative.</param>
/// <param name="Bound">The level that it would rest at, over parameters: a candidate for an invariant region.</param>
internal sealed record Population(Expr Name, ImmutableArray<State> States, Expr Rate, Expr? Bound)
{
    /// <summary>Whether the file itself adds these states up.</summary>
    public bool IsWritten { get; init; }

    public Expr Sum => Name.Pool.Sum(States.Select(state => state.Symbol));

    /// <summary>Its states, with each member of an array standing for the whole array.</summary>
    public string Shape => string.Join(" ", States.Select(FirstOfArray).Distinct());

    private static int FirstOfArray(State state) => state.Array?.Elements[0].Index ?? state.Index;
}
