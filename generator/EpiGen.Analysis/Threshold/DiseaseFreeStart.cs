using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>The population as it would be had there never been a disease. It settles whatever the equations leave free.</summary>
internal sealed class DiseaseFreeStart
{
    private readonly FrozenSystem _system;
    private readonly Expr[] _values;

    public DiseaseFreeStart(
        FrozenSystem system,
        IReadOnlyList<Expr> rates,
        HashSet<State> infected,
        IEnumerable<ConservedTotal> totals
    )
    {
        _system = system;
        HashSet<State> drained = FindDrained(rates, infected);
        Filled = FindFilled(rates, infected, drained);
        _values =
        [
            .. system.States.Select(state =>
                infected.Contains(state) || Filled.Contains(state) ? system.Pool.Zero : state.Initial
            ),
        ];

        Populations = [.. totals.Where(total => total.States.Any(infected.Contains))];
        foreach (ConservedTotal total in Populations)
        {
            // The largest susceptible class takes back those who began infected or recovered, whatever the order of the equations.
            var home = total
                .Parts.Where(part => !infected.Contains(part.State))
                .OrderByDescending(part => drained.Contains(part.State))
                .ThenBy(part => Filled.Contains(part.State))
                .ThenByDescending(part => part.State.Initial.Evaluate(system.FileValue))
                .FirstOrDefault();
            if (home.State is null)
                continue;
            Filled.Remove(home.State);
            _values[home.State.Index] += (total.Initial - total.Of(state => this[state])) / home.Weight;
        }
    }

    /// <summary>The states that infection only fills, such as the recovered and the dead.</summary>
    public HashSet<State> Filled { get; }

    /// <summary>The conserved totals that include infected states.</summary>
    public ImmutableArray<ConservedTotal> Populations { get; }

    public Expr this[State state] => _values[state.Index];

    /// <summary>Also zero to an unknown power, which is what I^p becomes.</summary>
    public static bool Vanishes(Expr value) =>
        value.IsZero || value.AsFactors().Factors.Any(factor => factor is Power { Base.IsZero: true });

    /// <summary>The states that catch the disease: they lose what an infected state gains by contact. Nobody gains what crowding takes.</summary>
    private HashSet<State> FindDrained(IReadOnlyList<Expr> rates, HashSet<State> infected)
    {
        IEnumerable<Expr> FactorsOf(State state, int sign) =>
            _system
                .Terms.Expand(rates[state.Index])
                .Where(term => !_system.IsState(term.Factor) && _system.SignAtFileValues(term.Coefficient) == sign)
                .Select(term => term.Factor);
        HashSet<Expr> gained = [.. infected.SelectMany(state => FactorsOf(state, 1))],
            lost = [.. infected.SelectMany(state => FactorsOf(state, -1))];
        return
        [
            .. _system
                .States.Except(infected)
                .Where(state =>
                    FactorsOf(state, -1).Any(gained.Contains)
                    || FactorsOf(state, 1)
                        .Any(factor => lost.Contains(factor) && factor.AsFactors().Factors.Contains(state.Symbol))
                ),
        ];
    }

    private HashSet<State> FindFilled(IReadOnlyList<Expr> rates, HashSet<State> infected, HashSet<State> drained)
    {
        Dictionary<State, List<Expr>> inflows = _system
            .States.Where(state => !infected.Contains(state) && !drained.Contains(state))
            .ToDictionary(
                state => state,
                state =>
                    _system
                        .Terms.Expand(rates[state.Index])
                        .Where(term => _system.SignAtFileValues(term.Coefficient) > 0)
                        .Select(term => term.Factor)
                        .ToList()
            );
        ILookup<int, int> feeds = (
            from pair in inflows
            from source in pair.Value.Symbols()
            where _system.IsState(source)
            select (source, pair.Key)
        ).ToLookup(edge => _system.StateOf(edge.source)!.Index, edge => edge.Key.Index);
        HashSet<State> filled =
        [
            .. Graphs
                .Reachable(infected.Select(state => state.Index), i => feeds[i])
                .Select(i => _system.States[i])
                .Except(infected),
        ];

        for (bool changed = true; changed; )
        {
            var empty = new Substitution(node =>
                _system.StateOf(node) is { } state && (infected.Contains(state) || filled.Contains(state))
                    ? _system.Pool.Zero
                    : null
            );

            // A state that breeds, or has an inflow that outlasts the disease, is not filled by infection alone.
            List<State> fed =
            [
                .. filled.Where(state =>
                    inflows[state].Exists(factor => factor == state.Symbol || !Vanishes(empty.Apply(factor)))
                ),
            ];
            filled.ExceptWith(fed);
            changed = fed.Count > 0;
        }

        return filled;
    }
}
