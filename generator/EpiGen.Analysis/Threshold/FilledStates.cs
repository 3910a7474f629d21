using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Finds the states that only infection fills, such as the recovered and the dead. They rest at zero for all values of
/// the parameters: an inflow that vanishes at the file's values alone is an inflow.
/// </summary>
internal sealed class FilledStates(FrozenSystem system, IReadOnlyList<Expr> rates, HashSet<State> infected)
{
    private const long AllowanceForSign = 5_000;

    private readonly Substitution _healthy = system.Emptying(infected.Contains);

    public HashSet<State> Among(IEnumerable<State> candidates)
    {
        HashSet<State> filled = DownstreamOfInfection(candidates);
        filled.ExceptWith(Breeders([.. filled]));

        // A state with a flow that outlasts the disease is not filled by infection alone. Nor then are the states that
        // it feeds, so this is repeated.
        while (true)
        {
            Substitution emptying = system.Emptying(state => infected.Contains(state) || filled.Contains(state));
            List<State> sustained = [.. filled.Where(state => HasFlowAfter(emptying, state))];
            if (sustained.Count == 0)
                return filled;
            filled.ExceptWith(sustained);
        }
    }

    private ImmutableArray<CollectedTerm> TermsOf(State state) => system.Terms.Expand(rates[state.Index]);

    private bool MayBeInflow(CollectedTerm term)
    {
        Sign sign = system.Pool.Budget.Try(AllowanceForSign, () => system.Algebra.SignOf(term.Coefficient));
        return sign is not (Sign.Negative or Sign.Nonpositive or Sign.Zero);
    }

    private bool HasFlowAfter(Substitution emptying, State state)
    {
        foreach (CollectedTerm term in TermsOf(state))
        {
            // A loss such as R/N has no value when nobody at all is left, and takes nobody from an empty state.
            Expr left = emptying.Apply(term.Factor);
            bool isLossOfItsOwn = left.IsUndefined && !MayBeInflow(term);
            if (!Vanishes(left) && !isLossOfItsOwn)
                return true;
        }

        return false;
    }

    private IEnumerable<State> FeedersOf(State state, Func<CollectedTerm, bool> counts)
    {
        IEnumerable<Expr> factors = TermsOf(state).Where(counts).Select(term => term.Factor);
        return factors.Symbols().Select(system.StateOf).OfType<State>();
    }

    private HashSet<State> DownstreamOfInfection(IEnumerable<State> candidates)
    {
        var edges = candidates.SelectMany(state => FeedersOf(state, MayBeInflow), (target, source) => (source, target));
        ILookup<int, int> feeds = edges.ToLookup(edge => edge.source.Index, edge => edge.target.Index);
        HashSet<int> reached = Graphs.Reachable(infected.Select(state => state.Index), source => feeds[source]);
        return [.. reached.Select(index => system.States[index]).Except(infected)];
    }

    /// <summary>
    /// The states that multiply without disease, as a predator does: a cycle of them gains more than passes among them.
    /// They can be zero, but need not stay near it.
    /// </summary>
    private List<State> Breeders(List<State> states)
    {
        Dictionary<State, int> nodeOf = Enumerable.Range(0, states.Count).ToDictionary(node => states[node]);
        List<State> breeders = [];
        foreach (int[] component in Graphs.Components(states.Count, FedBy))
        {
            HashSet<State> cycle = [.. component.Select(node => states[node])];
            Expr balance = system.Pool.Sum(cycle.Select(state => rates[state.Index]));
            if (system.Terms.Expand(balance).Any(term => IsHealthyInflow(term) && Needs(term, cycle)))
                breeders.AddRange(cycle);
        }

        return breeders;

        IEnumerable<int> FedBy(int node) =>
            FeedersOf(states[node], IsHealthyInflow).Where(nodeOf.ContainsKey).Select(state => nodeOf[state]);
    }

    private bool IsHealthyInflow(CollectedTerm term) => !Vanishes(_healthy.Apply(term.Factor)) && MayBeInflow(term);

    private bool Needs(CollectedTerm term, HashSet<State> cycle) =>
        Vanishes(system.Emptying(cycle.Contains).Apply(term.Factor));

    /// <summary>Also zero to an unknown power, which is what I^p becomes.</summary>
    private static bool Vanishes(Expr value) =>
        value.IsZero || value.AsFactors().Factors.Any(factor => factor is Power { Base.IsZero: true });
}
