namespace EpiGen.Systems;

/// <summary>
/// Finds the totals that a set of rates keeps constant. Their weights are the nonnegative left null vectors of the
/// stoichiometry: no flow changes the weighted sum.
/// </summary>
internal static class Conservation
{
    private const int MostStatesWithParameterWeights = 60;
    private const long Allowance = 20_000_000;
    private const long AllowanceForParameterWeights = 100_000;

    /// <summary>The totals of a whole model. Adding a counter of cumulative cases changes none of them.</summary>
    /// <exception cref="BudgetExceededException">The rates are too large to multiply out.</exception>
    public static List<ConservedTotal> OfModel(FrozenSystem system, Func<State, Expr> rateOf)
    {
        List<ConservedTotal>? totals = system.Pool.Budget.Try(Allowance, () => WithoutSpareCounters(system, rateOf));
        return totals ?? throw new BudgetExceededException();
    }

    /// <summary>
    /// The totals with numbers as weights, and then, among the eligible states that those leave, totals whose weights
    /// hold parameters.
    /// </summary>
    public static List<ConservedTotal> Among(
        FrozenSystem system,
        IReadOnlyList<State> states,
        Func<State, Expr> rateOf,
        Func<State, bool> isEligible
    )
    {
        List<Flow> flows = Flow.Of(states, rateOf, new TermExpander(system) { SplitsParameters = true });
        List<ConservedTotal> totals = FarkasElimination.MinimalTotals(system, states, flows);

        List<State> rest = [.. states.Where(isEligible).Except(totals.SelectMany(total => total.States))];
        if (rest.Count is 0 or > MostStatesWithParameterWeights)
            return totals;

        List<ConservedTotal>? weighted = system.Pool.Budget.Try(AllowanceForParameterWeights, () =>
            FarkasElimination.MinimalTotals(system, rest, Flow.Of(rest, rateOf, system.Terms))
        );
        return [.. totals, .. weighted ?? []];
    }

    private static List<ConservedTotal> WithoutSpareCounters(FrozenSystem system, Func<State, Expr> rateOf)
    {
        HashSet<State> counters = [.. system.Counters];
        List<State> occupied = OccupiedStates(system, rateOf, counters);
        List<ConservedTotal> totals = Among(system, occupied, rateOf, state => !counters.Contains(state));

        // A counter can close the same population a second time, or part of a larger one.
        var byPopulation = totals.GroupBy(total => PopulationKey(total, counters));
        List<ConservedTotal> distinct = [.. byPopulation.Select(alike => ChooseOne(system, rateOf, [.. alike]))];
        return [.. WithoutParts(distinct, counters).OrderBy(total => total.Parts[0].State.Index)];
    }

    /// <summary>
    /// The states that hold people. A counter whose flows already balance among the other states only tallies them:
    /// nobody is in it.
    /// </summary>
    private static List<State> OccupiedStates(FrozenSystem system, Func<State, Expr> rateOf, HashSet<State> counters)
    {
        IEnumerable<State> others = system.States.Where(state => !counters.Contains(state));
        Expr netRate = system.Pool.Sum(others.Select(rateOf));
        HashSet<Expr> unbalanced = [.. system.Terms.Expand(netRate).Select(term => term.Factor)];
        return [.. system.States.Where(state => !counters.Contains(state) || TakesUnbalancedFlow(state))];

        bool TakesUnbalancedFlow(State counter) =>
            system.Terms.Expand(rateOf(counter)).Any(term => unbalanced.Contains(term.Factor));
    }

    /// <summary>The same for totals that differ only in their counters.</summary>
    private static string PopulationKey(ConservedTotal total, HashSet<State> counters) =>
        string.Join(" ", total.States.Except(counters).DefaultIfEmpty(total.Parts[0].State));

    /// <summary>
    /// With fixed shares, as in R' = 0.9γI and D' = 0.1γI, either counter alone closes the total. The head count has
    /// both, so it is taken where it is conserved.
    /// </summary>
    private static ConservedTotal ChooseOne(FrozenSystem system, Func<State, Expr> rateOf, List<ConservedTotal> alike)
    {
        if (alike.Count == 1)
            return alike[0];

        IEnumerable<State> states = alike.SelectMany(total => total.States).Distinct().OrderBy(state => state.Index);
        var headCount = new ConservedTotal([.. states.Select(state => (state, system.Pool.One))]);
        if (system.Terms.Expand(headCount.Of(rateOf)).IsEmpty)
            return headCount;
        return alike.OrderBy(total => total.States.Sum(state => state.Index)).First();
    }

    /// <summary>Leaves out each total in which a counter closes part of a larger one.</summary>
    private static List<ConservedTotal> WithoutParts(List<ConservedTotal> totals, HashSet<State> counters)
    {
        List<ConservedTotal> kept = [];
        foreach (ConservedTotal total in totals.OrderByDescending(total => total.States.Except(counters).Count()))
        {
            IEnumerable<State> population = total.States.Except(counters);
            bool hasCounter = total.States.Any(counters.Contains);
            bool isPart = hasCounter && kept.Exists(larger => population.All(larger.States.Contains));
            if (!isPart)
                kept.Add(total);
        }

        return kept;
    }
}
