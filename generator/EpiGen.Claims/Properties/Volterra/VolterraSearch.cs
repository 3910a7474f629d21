namespace EpiGen.Claims;

/// <summary>Proposes a Volterra function: the states that drive infection, and their weights.</summary>
internal static class VolterraSearch
{
    private const int MostStates = 24;

    public static Method Method { get; } =
        new("The Volterra function", statement => statement is EndemicLocallyStable, (scope, _) => Prove(scope))
        {
            Allowance = 8_000_000,
            IsGeneral = true,
        };

    private static VolterraFunction Prove(Scope scope)
    {
        LimitSet limit = LimitSetSearch.In(scope);
        List<State> drivers = FindDrivers(scope, limit);
        if (drivers.Count == 0)
            throw new Impasse($"no infected state has a term of contact");
        if (drivers.Count > MostStates)
            throw new Impasse($"more than {MostStates} states drive the infection");

        ImmutableArray<State> infected = [.. drivers.Where(scope.Threshold.Infected.Contains)];
        List<RatioTerm> LiveFlows(State state) =>
            VolterraFunction
                .FlowsOf(state, limit, infected.Contains(state))
                .FindAll(flow => !scope.Signs.IsZero(flow.Coefficient));
        Dictionary<State, Expr> weights = new VolterraWeights(
            scope,
            drivers.ToDictionary(state => state, LiveFlows)
        ).Find()
            ?? throw new Impasse($"no weights cancel its leading terms");
        return VolterraFunction.Check(
            scope.Region,
            limit,
            new VolterraCertificate([.. drivers.Select(state => (state, weights[state]))], infected)
        );
    }

    /// <summary>The infected states that new infections enter, and all that their rates read, however indirectly.</summary>
    private static List<State> FindDrivers(Scope scope, LimitSet limit)
    {
        FrozenSystem system = scope.System;
        Expr RateOf(int state) => limit.Reached(scope.Checked.FrozenRates[state]);
        bool IsEnteredByInfection(int state) =>
            system.Terms.Expand(RateOf(state)).Any(term => !system.IsState(term.Factor));
        IEnumerable<int> StatesReadBy(int state) =>
            RateOf(state).Symbols().Select(system.StateOf).OfType<State>().Select(read => read.Index);

        IEnumerable<int> entered = scope.Threshold.Infected.Select(state => state.Index).Where(IsEnteredByInfection);
        HashSet<int> driving = Graphs.Reachable(entered, StatesReadBy);
        return [.. scope.Checked.Active.Where(state => driving.Contains(state.Index))];
    }
}
