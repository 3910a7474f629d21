using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>Which states lead to which. A susceptible state does not lead to infection: its infector does.</summary>
internal sealed class GainGraph
{
    private readonly ImmutableArray<State> _states;
    private readonly StateGains _gains;
    private readonly ILookup<int, int> _feedsAlone;
    private readonly HashSet<int> _recruited;
    private readonly Dictionary<State, HashSet<int>> _followers = [];
    private readonly Dictionary<Process, ImmutableArray<State>> _sources = [];
    private readonly ILookup<int, int> _leadsTo;
    private readonly int[] _loopOf;

    public GainGraph(FrozenSystem system, StateGains gains)
    {
        _states = system.States;
        _gains = gains;
        IEnumerable<Gain> byOneState = gains.All.Where(gain => gain.Participants.Length == 1);
        _feedsAlone = byOneState.ToLookup(gain => gain.Participants[0].Index, gain => gain.Target.Index);
        IEnumerable<int> born = gains.All.Where(gain => gain.Participants.IsEmpty).Select(gain => gain.Target.Index);
        _recruited = Graphs.Reachable(born, state => _feedsAlone[state]);

        var edges = gains.All.SelectMany(gain => SourcesOf(gain), (gain, source) => (Source: source, gain.Target));
        _leadsTo = edges.ToLookup(edge => edge.Source.Index, edge => edge.Target.Index);
        Loops = Graphs.Components(_states.Length, state => _leadsTo[state]).ConvertAll(StatesAt);
        _loopOf = new int[_states.Length];
        for (int loop = 0; loop < Loops.Count; loop++)
        {
            foreach (State state in Loops[loop])
                _loopOf[state.Index] = loop;
        }
    }

    /// <summary>The sets of states that all lead to each other. A state on no cycle is one by itself.</summary>
    public List<HashSet<State>> Loops { get; }

    public bool IsOnLoop(Gain gain) =>
        SourcesOf(gain).Any(source => _loopOf[source.Index] == _loopOf[gain.Target.Index]);

    /// <summary>Whether a constant inflow keeps it filled, directly or through other states.</summary>
    public bool IsRecruited(State state) => _recruited.Contains(state.Index);

    /// <summary>The given states and all that they lead to.</summary>
    public HashSet<State> Downstream(IEnumerable<State> starts) =>
        StatesAt(Graphs.Reachable(starts.Select(state => state.Index), state => _leadsTo[state]));

    /// <summary>The participants that drive a gain.</summary>
    public ImmutableArray<State> SourcesOf(Gain gain)
    {
        if (!gain.IsContact)
            return gain.Participants;
        if (!_sources.TryGetValue(gain.Process, out ImmutableArray<State> sources))
        {
            sources = SourcesOfContact(gain);
            _sources[gain.Process] = sources;
        }

        return sources;
    }

    private ImmutableArray<State> SourcesOfContact(Gain gain)
    {
        ImmutableArray<State> hosts = HostsOf(gain);
        ImmutableArray<State> drivers = [.. gain.Participants.Except(hosts)];
        if (drivers.IsEmpty)
            return gain.Participants;

        // What is there without disease, such as a stock of medicine, only sets the rate at which the others move.
        bool IsCatalyst(State state) => IsRecruited(state) && !Follows(state, gain.Target);
        if (!hosts.IsEmpty && !hosts.Any(IsRecruited) && drivers.All(IsCatalyst))
            return hosts;

        drivers = drivers.Prefer(state => !IsRecruited(state));

        // A gain that needs its target cannot bring that into being, whoever else takes part.
        Symbol target = gain.Target.Symbol;
        bool needsTarget =
            drivers.Contains(gain.Target) && gain.Process.Factor.Substitute(target, target.Pool.Zero).IsZero;
        return needsTarget ? [gain.Target] : drivers;
    }

    /// <summary>Where a contact costs both sides, the host is the one that does not come from the infection.</summary>
    private ImmutableArray<State> HostsOf(Gain gain)
    {
        if (gain.Losers.Length < gain.Participants.Length)
            return gain.Losers;
        return gain
            .Losers.Prefer(state => !_gains.IsShed(state))
            .Prefer(IsRecruited)
            .Prefer(state => !Follows(state, gain.Target))
            .Prefer(state => _gains.Into(state).Any(inflow => inflow.Participants.Contains(state)));
    }

    private bool Follows(State later, State earlier)
    {
        if (!_followers.TryGetValue(earlier, out HashSet<int>? followers))
        {
            followers = Graphs.Reachable([earlier.Index], state => _feedsAlone[state]);
            _followers[earlier] = followers;
        }

        return followers.Contains(later.Index);
    }

    private HashSet<State> StatesAt(IEnumerable<int> indices) => [.. indices.Select(index => _states[index])];
}
