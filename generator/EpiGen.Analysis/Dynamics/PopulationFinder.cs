using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Finds the head counts of a model: the largest plain sums of states that it uses, each with the states whose people move into it, or else
/// the states that flows connect.
/// </summary>
internal static class PopulationFinder
{
    private const int MostStatesWithFlows = 100;

    public static List<Population> Find(ThresholdAnalysis threshold)
    {
        FrozenSystem system = threshold.System;
        HashSet<State> infected = [.. threshold.Infected],
            covered = [];
        Dictionary<Expr, Symbol> names = system
            .Definitions.GroupBy(d => system.Freeze(d.Value))
            .ToDictionary(alike => alike.Key, alike => alike.First().Symbol);
        List<(int From, int To)> moves = Moves(system);
        ILookup<int, int> sources = moves.ToLookup(move => move.To, move => move.From);
        List<Population> populations = [];
        foreach (
            Sum sum in system
                .Rates.Concat(names.Keys)
                .Nodes()
                .OfType<Sum>()
                .Where(sum => sum.Terms.All(system.IsState))
                .OrderByDescending(sum => sum.Terms.Length)
        )
        {
            List<State> written = [.. sum.Terms.Select(term => system.StateOf(term)!)];
            if (
                written.Exists(covered.Contains)
                || written.TrueForAll(infected.Contains)
                || (infected.Count > 0 && !written.Exists(infected.Contains))
            )
            {
                continue;
            }

            Add(
                Graphs.Reachable(written.Select(state => state.Index), state =>
                    sources[state].Where(source => !covered.Contains(system.States[source]))
                ),
                isWritten: true
            );
        }

        ILookup<int, int> neighbours = moves
            .Where(move => !covered.Contains(system.States[move.From]) && !covered.Contains(system.States[move.To]))
            .SelectMany(move => new[] { move, (From: move.To, To: move.From) })
            .ToLookup(move => move.From, move => move.To);
        foreach (
            int[] group in Graphs
                .Components(system.States.Length, state => neighbours[state])
                .Where(group => group.Length > 1)
        )
            Add(group, isWritten: false);
        return [.. populations.OrderBy(population => population.States.Min(state => state.Index))];

        void Add(IEnumerable<int> members, bool isWritten)
        {
            List<State> states = [.. members.OrderBy(index => index).Select(index => system.States[index])];
            Expr total = system.Pool.Sum(states.Select(state => state.Symbol));
            covered.UnionWith(states);
            populations.Add(
                Describe(threshold, names.TryGetValue(total, out Symbol? name) ? name : total, states) with
                {
                    IsWritten = isWritten,
                }
            );
        }
    }

    /// <summary>The pairs of states between which people move: one loses a term that the other gains.</summary>
    private static List<(int From, int To)> Moves(FrozenSystem system)
    {
        if (system.States.Length > MostStatesWithFlows)
            return [];
        HashSet<State> tallies = [.. system.Counters.Except(system.ConservedTotals.SelectMany(total => total.States))];
        return
        [
            .. from flow in new ArrowFinder(system).Transfers()
            where
                flow is { From: { } source, To: { } target, IsTransfer: true }
                && !tallies.Contains(source)
                && !tallies.Contains(target)
            select (flow.From!.Index, flow.To!.Index),
        ];
    }

    private static Population Describe(ThresholdAnalysis threshold, Expr name, List<State> states)
    {
        FrozenSystem system = threshold.System;
        ExprPool pool = system.Pool;
        ImmutableArray<CollectedTerm> terms = system.Terms.Expand(
            pool.Sum(states.Select(state => system.Rates[state.Index]))
        );
        terms = [.. terms.Select(term => term with { Coefficient = system.Algebra.Simplify(term.Coefficient, 5_000) })];

        // What every member loses alike, such as natural deaths, is written once with the total.
        IEnumerable<Expr> PartsOf(State state) =>
            terms.Where(term => term.Factor == state.Symbol).SelectMany(term => Parts(term.Coefficient));
        Expr common = pool.Sum(states.Select(PartsOf).Aggregate((a, b) => a.Intersect(b).ToList()));
        HashSet<Expr> members = [.. states.Select(state => state.Symbol)];
        Expr inflow = pool.Sum(terms.Where(term => term.Factor.IsOne).Select(term => term.Coefficient));
        Expr rate =
            inflow
            + common * name
            + pool.Sum(
                terms
                    .Where(term => !term.Factor.IsOne)
                    .GroupBy(
                        term => members.Contains(term.Factor) ? term.Coefficient - common : term.Coefficient,
                        term => term.Factor
                    )
                    .Select(alike => alike.Key * pool.Sum(alike))
            );

        Expr? bound =
            inflow.IsZero && terms.All(term => system.SignAtFileValues(term.Coefficient) < 0)
                ? pool.Sum(states.Select(state => state.Initial))
            : system.SignAtFileValues(inflow) > 0
            && system.SignAtFileValues(common) < 0
            && terms.All(term => term.Factor.IsOne || system.IsState(term.Factor))
                ? -inflow / common
            : system.SignAtFileValues(inflow) > 0 && SlowestLoss(system, terms, members) is { } slowest
                ? inflow / slowest
            : threshold.DiseaseFree is { Unknowns.IsEmpty: true } rest
                ? pool.Sum(states.Select(state => rest.Formulas[state.Index]))
            : null;
        return new(name, [.. states], rate, bound is null ? null : system.Algebra.Simplify(bound, 20_000));
    }

    /// <summary>The least of the rates at which the members leave, where each does and nothing else changes the total.</summary>
    private static Expr? SlowestLoss(FrozenSystem system, ImmutableArray<CollectedTerm> terms, HashSet<Expr> members)
    {
        const int MostCompared = 3;
        List<CollectedTerm> losses = [.. terms.Where(term => !term.Factor.IsOne)];
        if (
            !members.SetEquals(losses.Select(term => term.Factor))
            || losses.Exists(term => system.SignAtFileValues(term.Coefficient) >= 0)
        )
            return null;
        List<Expr> rates = [.. losses.Select(term => -term.Coefficient).Distinct()];
        rates = rates.FindAll(rate => !rates.Exists(other => system.Algebra.SignOf(rate - other) == Sign.Positive));
        return rates.Count > MostCompared ? null : rates.Aggregate((a, b) => system.Pool.Call(Builtin.Min, a, b));
    }

    private static ImmutableArray<Expr> Parts(Expr coefficient) => coefficient.Pool.Sum(coefficient).AsTerms();
}
