using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>How a loop of states grows, from the least like an infection to the most.</summary>
internal enum Growth
{
    /// <summary>By itself, or from a pool that is no state. Logistic births do that too.</summary>
    ByItself,

    /// <summary>By meeting another state, at a rate that is not the other's loss. A predator does that too.</summary>
    ByConversion,

    /// <summary>By taking in, one for one, those whom it meets.</summary>
    ByMoving,
}

/// <summary>States that lead to each other, and would grow by new infections if they were the infected ones.</summary>
internal sealed class GrowthLoop(HashSet<State> states, List<Gain> infections)
{
    public HashSet<State> States => states;

    public List<Gain> Infections => infections;

    /// <summary>The states outside the loop that it grows on.</summary>
    public HashSet<State> Hosts { get; } = [.. infections.SelectMany(gain => gain.Participants).Except(states)];

    public Growth Growth
    {
        get
        {
            if (infections.Exists(gain => gain.IsOneForOne && !gain.Losers.All(states.Contains)))
                return Growth.ByMoving;
            return Hosts.Count > 0 ? Growth.ByConversion : Growth.ByItself;
        }
    }

    public bool GrowsOn(GrowthLoop other) => Hosts.Overlaps(other.States);

    /// <summary>Whether it has no new infections while the other is empty.</summary>
    public bool Needs(GrowthLoop other) =>
        other != this && infections.TrueForAll(gain => gain.Participants.Any(other.States.Contains));
}
