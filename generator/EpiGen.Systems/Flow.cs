namespace EpiGen.Systems;

/// <summary>What one unit of a flow adds to a state; negative where the flow drains it.</summary>
internal readonly record struct StateChange(State State, Expr Amount);

/// <summary>
/// A process, such as infection at the rate βSI, with its stoichiometry: S changes by −1 and E by 1. The rate of a
/// state is the sum, over the flows, of the flow's rate times the amount by which it changes that state.
/// </summary>
/// <param name="Stoichiometry">In the order of the states, and without those that the flow leaves alone.</param>
internal sealed record Flow(Expr Rate, ImmutableArray<StateChange> Stoichiometry)
{
    /// <summary>The flows behind some rates, in the order in which they first occur.</summary>
    /// <param name="expander">Decides whether parameters belong to a flow's rate or to its stoichiometry.</param>
    public static List<Flow> Of(IEnumerable<State> states, Func<State, Expr> rateOf, TermExpander expander)
    {
        List<(Expr Rate, StateChange Change)> changes = [];
        foreach (State state in states)
        {
            foreach (CollectedTerm term in expander.Expand(rateOf(state)))
                changes.Add((term.Factor, new StateChange(state, term.Coefficient)));
        }

        var byRate = changes.GroupBy(each => each.Rate, each => each.Change);
        return [.. byRate.Select(alike => new Flow(alike.Key, [.. alike]))];
    }
}
