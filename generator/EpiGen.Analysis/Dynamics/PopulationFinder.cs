using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Finds the head counts of a model: the largest plain sums of states that it uses, each with the states whose people
/// move into it, or else the states that flows connect.
/// </summary>
internal sealed class PopulationFinder
{
    private const int MostStatesWithFlows = 100;

    private readonly ThresholdAnalysis _threshold;
    private readonly FrozenSystem _system;
    private readonly Dictionary<Expr, Symbol> _names;
    private readonly List<(int From, int To)> _moves;
    private readonly HashSet<int> _covered = [];
    private readonly List<Population> _populations = [];

    private PopulationFinder(ThresholdAnalysis threshold)
    {
        _threshold = threshold;
        _system = threshold.System;
        _names = _system
            .Definitions.GroupBy(definition => _system.Freeze(definition.Value))
            .ToDictionary(alike => alike.Key, alike => alike.First().Symbol);
        _moves = Moves(_system);
    }

    public static List<Population> Find(ThresholdAnalysis threshold)
    {
        var finder = new PopulationFinder(threshold);
        finder.AddWrittenSums();
        finder.AddConnectedStates();
        return [.. finder._populations.OrderBy(population => population.States.Min(state => state.Index))];
    }

    /// <summary>The pairs of states between which people move: one loses a term that the other gains.</summary>
    private static List<(int From, int To)> Moves(FrozenSystem system)
    {
        if (system.States.Length > MostStatesWithFlows)
            return [];

        HashSet<State> tallies = ArrowFinder.TalliesOf(system);
        List<(int From, int To)> moves = [];
        foreach (Arrow arrow in ArrowFinder.For(system).Transfers())
        {
            if (arrow is not { From: { } source, To: { } target, IsTransfer: true })
                continue;
            if (!tallies.Contains(source) && !tallies.Contains(target))
                moves.Add((source.Index, target.Index));
        }

        return moves;
    }

    private void AddWrittenSums()
    {
        HashSet<int> infected = [.. _threshold.Infected.Select(state => state.Index)];
        ILookup<int, int> sources = _moves.ToLookup(move => move.To, move => move.From);
        IEnumerable<Sum> sumsOfStates = _system
            .Rates.Concat(_names.Keys)
            .Nodes()
            .OfType<Sum>()
            .Where(sum => sum.Terms.All(_system.IsState));
        foreach (Sum sum in sumsOfStates.OrderByDescending(sum => sum.Terms.Length))
        {
            List<int> written = [.. sum.Terms.Select(term => _system.StateOf(term)!.Index)];

            // A head count holds both the healthy and, where the model has any, the infected.
            bool hasHealthy = !written.TrueForAll(infected.Contains);
            bool hasInfected = infected.Count == 0 || written.Exists(infected.Contains);
            if (hasHealthy && hasInfected && written.TrueForAll(IsUncovered))
                Add(Graphs.Reachable(written, state => sources[state].Where(IsUncovered)), isWritten: true);
        }
    }

    private void AddConnectedStates()
    {
        ILookup<int, int> neighbours = _moves
            .Where(move => IsUncovered(move.From) && IsUncovered(move.To))
            .SelectMany(move => new[] { move, (From: move.To, To: move.From) })
            .ToLookup(move => move.From, move => move.To);
        foreach (int[] group in Graphs.Components(_system.States.Length, state => neighbours[state]))
        {
            if (group.Length > 1)
                Add(group, isWritten: false);
        }
    }

    private bool IsUncovered(int state) => !_covered.Contains(state);

    private void Add(IEnumerable<int> members, bool isWritten)
    {
        List<State> states = [.. members.OrderBy(index => index).Select(index => _system.States[index])];
        _covered.UnionWith(states.Select(state => state.Index));
        Expr total = _system.Pool.Sum(states.Select(state => state.Symbol));
        Expr name = _names.TryGetValue(total, out Symbol? defined) ? defined : total;

        var growth = new PopulationGrowth(_threshold, states);
        Expr rate = growth.Rate(name);
        _populations.Add(new(name, [.. states], rate, growth.Bound()) { IsWritten = isWritten });
    }
}
