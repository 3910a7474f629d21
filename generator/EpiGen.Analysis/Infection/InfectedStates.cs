using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>
/// Finds the infected states from the flows: those on a loop that leads from a new infection, by transfers, to a state
/// that transmits. Hosts, predators and immune cells grow in loops too, and are told from the infection here.
/// </summary>
internal sealed class InfectedStates
{
    private readonly FrozenSystem _system;
    private readonly StateGains _gains;
    private readonly GainGraph _graph;

    public InfectedStates(FrozenSystem system, StateGains gains, GainGraph graph)
    {
        _system = system;
        _gains = gains;
        _graph = graph;

        List<GrowthLoop> loops = [.. graph.Loops.Select(WithInfections).Where(loop => loop.Infections.Count > 0)];
        List<GrowthLoop> guests = IsMarked ? loops : loops.FindAll(loop => CanEmpty(loop) && !IsHost(loop, loops));
        List<GrowthLoop> infections = IsMarked ? loops : guests.FindAll(loop => !IsConsumer(loop, guests));
        if (infections.Count == 0)
            infections = guests;

        HashSet<State> infected = WithReservoirs(infections, guests);
        States = [.. system.States.Where(infected.Contains)];
        HashSet<State> others = [.. guests.SelectMany(loop => loop.States).Except(infected)];
        Consumers = [.. system.States.Where(others.Contains)];
    }

    public ImmutableArray<State> States { get; }

    /// <summary>The states that could pass for a second infection, and were not taken for one.</summary>
    public ImmutableArray<State> Consumers { get; }

    private bool IsMarked => _system.Unfrozen.MarksNewInfections;

    private GrowthLoop WithInfections(HashSet<State> loop)
    {
        IEnumerable<Gain> infections = IsMarked
            ? loop.SelectMany(_gains.Into).Where(gain => gain.IsMarked)
            : new InfectionRule(_gains).Select(loop, loop.Contains, _graph.IsOnLoop);
        return new GrowthLoop(loop, [.. infections.Where(_graph.IsOnLoop)]);
    }

    /// <summary>An infection dies out without new cases. Logistic growth has no loss beside that of its pool.</summary>
    private bool CanEmpty(GrowthLoop loop)
    {
        if (loop.Growth != Growth.ByItself)
            return true;
        Expr growth = _system.Pool.Sum(NewInfections.PartsOf(loop.Infections).Select(part => part.Value));
        Expr total = _system.Pool.Sum(loop.States.Select(state => _system.Rates[state.Index]));
        return !_system.Terms.Expand(total - growth).IsEmpty;
    }

    /// <summary>New infections need their hosts to be there, so a host is not among the states that are zero.</summary>
    private bool IsHost(GrowthLoop loop, List<GrowthLoop> loops)
    {
        foreach (GrowthLoop guest in loops.Where(other => other.GrowsOn(loop)))
        {
            bool returnsToIt = guest.Needs(loop) && _graph.Downstream(guest.States).Overlaps(loop.States);
            if (guest.Growth > loop.Growth || returnsToIt)
                return true;
        }

        return false;
    }

    /// <summary>
    /// An infection moves hosts to another class of their own population. A predator is a population of its own: it
    /// turns its prey into offspring at some other rate, and none of those ever recovers.
    /// </summary>
    private bool IsConsumer(GrowthLoop loop, List<GrowthLoop> loops)
    {
        if (loops.Exists(loop.Needs))
            return true;
        if (loop.Growth == Growth.ByMoving || HasRecovery(loop) || IsInfectedFromOutside(loop))
            return false;
        if (loops.Exists(loop.GrowsOn))
            return true;
        return loops.Exists(other => other.Growth == Growth.ByMoving) && !loops.Exists(other => IsRival(loop, other));
    }

    /// <summary>A second strain may lose cases on the way, but it draws on the same recruited hosts alone.</summary>
    private bool IsRival(GrowthLoop loop, GrowthLoop infection) =>
        infection.Growth == Growth.ByMoving
        && loop.Hosts.Count > 0
        && loop.Hosts.All(host => infection.Hosts.Contains(host) && _graph.IsRecruited(host));

    private bool HasRecovery(GrowthLoop loop) =>
        _gains.All.Exists(gain =>
            gain is { IsOneForOne: true, Participants: [State source] }
            && loop.States.Contains(source)
            && !loop.States.Contains(gain.Target)
        );

    private bool IsInfectedFromOutside(GrowthLoop loop) =>
        loop.States.SelectMany(_gains.Into).Any(gain => gain.Pool.Any(loop.States.Contains) && !_graph.IsOnLoop(gain));

    /// <summary>
    /// The infected states must stay zero once they are, so those by which another loop infects them are among them.
    /// </summary>
    private HashSet<State> WithReservoirs(List<GrowthLoop> infections, List<GrowthLoop> loops)
    {
        HashSet<State> infected = [.. infections.SelectMany(loop => loop.States)];
        HashSet<State> carriers = _graph.Downstream(loops.SelectMany(loop => loop.States));
        carriers.ExceptWith(infections.SelectMany(loop => loop.Hosts));

        Queue<State> pending = new(infected);
        while (pending.Count > 0)
        {
            foreach (Gain gain in _gains.Into(pending.Dequeue()))
            {
                if (gain.Participants.Any(infected.Contains))
                    continue;
                foreach (State carrier in _graph.SourcesOf(gain).Where(carriers.Contains))
                {
                    infected.Add(carrier);
                    pending.Enqueue(carrier);
                }
            }
        }

        return infected;
    }
}
