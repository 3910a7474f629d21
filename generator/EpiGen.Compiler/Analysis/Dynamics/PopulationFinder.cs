using EpiGen.Compiler.Analysis.Threshold;
using EpiGen.Compiler.Binding;

namespace EpiGen.Compiler.Analysis.Dynamics;

/// <summary>Finds the head counts of a model: the largest plain sums of states that it uses, or else the states that flows connect.</summary>
internal static class PopulationFinder
{
    public static List<Population> Find(ThresholdAnalysis threshold)
    {
        FrozenSystem system = threshold.System;
        Model model = system.Model;
        HashSet<State> infected = [.. threshold.Infected], covered = [];
        Dictionary<Expr, Symbol> names = model.Definitions.GroupBy(d => system.Freeze(d.Value)).ToDictionary(alike => alike.Key, alike => alike.First().Symbol);
        List<Population> populations = [];
        foreach (Sum sum in system.Rates.Concat(names.Keys).Nodes().OfType<Sum>().Where(sum => sum.Terms.All(system.IsState)).OrderByDescending(sum => sum.Terms.Length))
        {
            List<State> states = [.. sum.Terms.Select(term => system.StateOf(term)!)];
            if (states.Exists(covered.Contains) || states.TrueForAll(infected.Contains))
                continue;
            covered.UnionWith(states);
            populations.Add(Describe(threshold, names.TryGetValue(sum, out Symbol? name) ? name : sum, states) with { IsWritten = true });
        }

        populations.AddRange(Connected(system, covered).Select(states => Describe(threshold, system.Pool.Sum(states.Select(state => state.Symbol)), states)));
        return [.. populations.OrderBy(population => population.States.Min(state => state.Index))];
    }

    /// <summary>The groups of states between which people move: one loses a term that another gains.</summary>
    private static IEnumerable<List<State>> Connected(FrozenSystem system, HashSet<State> covered)
    {
        const int MostStates = 100;
        if (system.States.Length > MostStates || covered.Count == system.States.Length)
            return [];
        HashSet<State> tallies = [.. system.Counters.Except(system.ConservedTotals.SelectMany(total => total.States))];
        ILookup<int, int> neighbours = new FlowFinder(system).Transfers().Where(flow => flow is { From: not null, To: not null, IsTransfer: true })
            .Where(flow => !new[] { flow.From!, flow.To! }.Any(state => covered.Contains(state) || tallies.Contains(state)))
            .SelectMany(flow => new[] { (flow.From!.Index, flow.To!.Index), (flow.To!.Index, flow.From!.Index) }).ToLookup(edge => edge.Item1, edge => edge.Item2);
        return Graphs.Components(system.States.Length, state => neighbours[state]).Where(group => group.Length > 1).Select(group => group.Select(i => system.States[i]).ToList());
    }

    private static Population Describe(ThresholdAnalysis threshold, Expr name, List<State> states)
    {
        FrozenSystem system = threshold.System;
        ExprPool pool = system.Pool;
        ImmutableArray<CollectedTerm> terms = system.Terms.Expand(pool.Sum(states.Select(state => system.Rates[state.Index])));
        terms = [.. terms.Select(term => term with { Coefficient = system.Algebra.Simplify(term.Coefficient, 5_000) })];

        // What every member loses alike, such as natural deaths, is written once with the total.
        IEnumerable<Expr> PartsOf(State state) => terms.Where(term => term.Factor == state.Symbol).SelectMany(term => Parts(term.Coefficient));
        Expr common = pool.Sum(states.Select(PartsOf).Aggregate((a, b) => a.Intersect(b).ToList()));
        HashSet<Expr> members = [.. states.Select(state => state.Symbol)];
        Expr inflow = pool.Sum(terms.Where(term => term.Factor.IsOne).Select(term => term.Coefficient));
        Expr rate = inflow + common * name + pool.Sum(terms.Where(term => !term.Factor.IsOne)
            .GroupBy(term => members.Contains(term.Factor) ? term.Coefficient - common : term.Coefficient, term => term.Factor)
            .Select(alike => alike.Key * pool.Sum(alike)));

        Expr? bound = inflow.IsZero && terms.All(term => system.SignAtFileValues(term.Coefficient) < 0) ? pool.Sum(states.Select(state => state.Initial))
            : system.SignAtFileValues(inflow) > 0 && system.SignAtFileValues(common) < 0 && terms.All(term => term.Factor.IsOne || system.IsState(term.Factor)) ? -inflow / common
            : threshold.DiseaseFree is { Unknowns.IsEmpty: true } rest ? pool.Sum(states.Select(state => rest.Formulas[state.Index]))
            : null;
        return new(name, [.. states], rate, bound is null ? null : system.Algebra.Simplify(bound, 20_000));
    }

    private static IEnumerable<Expr> Parts(Expr coefficient) => coefficient.Pool.Sum(coefficient).AsTerms();
}
