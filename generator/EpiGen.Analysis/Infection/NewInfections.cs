using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>Splits each infected equation into new infections and transfers, in the file's own terms.</summary>
internal static class NewInfections
{
    /// <summary>The split that the file gives with <c>new(…)</c>.</summary>
    public static ImmutableArray<(Expr NewInfections, Expr Transfers)> AsMarked(ImmutableArray<State> infected) =>
        [.. infected.Select(state => (state.NewInfections!, state.NewInfections! - state.Rate))];

    /// <summary>The gains of the infected states that are new infections by the <see cref="InfectionRule"/>.</summary>
    public static List<Gain> Find(ImmutableArray<State> infected, StateGains gains, GainGraph graph)
    {
        HashSet<State> isInfected = [.. infected];
        var rule = new InfectionRule(gains);
        IEnumerable<IEnumerable<State>> loops = graph.Loops.Select(loop => loop.Where(isInfected.Contains));
        return [.. loops.SelectMany(loop => rule.Select(loop, isInfected.Contains, graph.IsOnLoop))];
    }

    /// <summary>The processes that make up some gains. Two gains may share a correction, which counts once.</summary>
    public static IEnumerable<Process> PartsOf(IEnumerable<Gain> gains) =>
        gains.SelectMany(gain => gain.Corrections.Prepend(gain.Process)).Distinct();

    public static ImmutableArray<(Expr NewInfections, Expr Transfers)> Split(
        FrozenSystem system,
        ImmutableArray<State> infected,
        List<Gain> infections
    )
    {
        ILookup<State, Expr> parts = PartsOf(infections).ToLookup(part => part.State, part => part.Value);
        return [.. infected.Select(state => new WrittenSplit(system, state, system.Pool.Sum(parts[state])).Write())];
    }
}
