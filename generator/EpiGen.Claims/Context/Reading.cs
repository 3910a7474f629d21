using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>A way to read a claim by the conventions of its paper, where they differ from those of the derivation.</summary>
internal sealed record Reading
{
    public static Reading Literal { get; } = new();

    /// <summary>What the paper calls R0, where that is not the derived one.</summary>
    public BoundExpression? R0 { get; init; }

    /// <summary>The rows of the paper's F and V; empty where they are the inferred ones.</summary>
    public ImmutableArray<State> Infected { get; init; } = [];
}
