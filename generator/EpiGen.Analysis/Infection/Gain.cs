using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>An inflow to a state, set against the losses of the other states.</summary>
/// <param name="Losers">The participants, other than the target, that lose by the same process.</param>
internal sealed record Gain(Process Process, ImmutableArray<State> Participants, ImmutableArray<State> Losers)
{
    public State Target => Process.State;

    /// <summary>Whether two or more states meet in it.</summary>
    public bool IsContact => Participants.Length > 1;

    /// <summary>Whether the file wraps it in <c>new(…)</c>.</summary>
    public bool IsMarked { get; init; }

    /// <summary>Whether the states together gain as much as a loser loses: somebody moves.</summary>
    public bool IsOneForOne { get; init; }

    /// <summary>Whether it only lessens a loss of its target, as the second term of −γI(1 − M/(k + M)) does.</summary>
    public bool LessensLoss { get; init; }

    /// <summary>The terms of the same equation that belong to it, as −βI² belongs to βI in βI(1 − I).</summary>
    public ImmutableArray<Process> Corrections { get; init; } = [];

    /// <summary>The states that use up the pool that it draws on: I and R in βI(N − I − R).</summary>
    public ImmutableArray<State> Pool { get; init; } = [];
}
