namespace EpiGen.Systems;

/// <summary>The nonnegative left null vectors of a stoichiometry that have minimal support.</summary>
/// <remarks>
/// Farkas's elimination (Martínez and Silva, 1982) starts with each state as a candidate total, and takes one flow
/// after another. Every candidate that the flow raises is paired with every one that it lowers, in the proportion that
/// cancels the flow, and the pairs replace them. No flow changes the candidates that are left at the end.
/// </remarks>
internal sealed class FarkasElimination
{
    private readonly FrozenSystem _system;
    private readonly List<Candidate> _candidates = [];
    private readonly Dictionary<Expr, List<Candidate>> _changedByFlow = [];

    private FarkasElimination(FrozenSystem system) => _system = system;

    /// <param name="flows">The flows of these states, and of no others.</param>
    public static List<ConservedTotal> MinimalTotals(FrozenSystem system, IReadOnlyList<State> states, List<Flow> flows)
    {
        var elimination = new FarkasElimination(system);
        elimination.AddSingleStates(states, flows);
        foreach (Expr flow in elimination.FlowsWithFewestStatesFirst())
            elimination.Eliminate(flow);
        return [.. elimination._candidates.Where(each => !each.IsReplaced).Select(elimination.ToTotal)];
    }

    private void AddSingleStates(IReadOnlyList<State> states, List<Flow> flows)
    {
        var changes = flows.SelectMany(flow => flow.Stoichiometry, (flow, change) => (flow.Rate, Change: change));
        var rows = changes.ToLookup(each => each.Change.State, each => (each.Rate, each.Change.Amount));
        foreach (State state in states)
        {
            var amounts = rows[state].ToDictionary(each => each.Rate, each => _system.Algebra.Of(each.Amount));

            // A state whose stoichiometry is undefined can be in no total.
            if (amounts.ContainsValue(null))
                continue;
            Dictionary<Expr, Fraction> weights = new() { [state.Symbol] = Fraction.Constant(_system.Pool, 1) };
            Add(new Candidate(weights, amounts!));
        }
    }

    private List<Expr> FlowsWithFewestStatesFirst() =>
        [.. _changedByFlow.Keys.OrderBy(flow => _changedByFlow[flow].Count).ThenBy(flow => flow.Id)];

    private void Eliminate(Expr flow)
    {
        List<Candidate> raised = [];
        List<Candidate> lowered = [];
        foreach (Candidate candidate in _changedByFlow[flow])
        {
            if (candidate.IsReplaced)
                continue;
            candidate.IsReplaced = true;
            if (IsPositive(candidate.Changes[flow]))
                raised.Add(candidate);
            else
                lowered.Add(candidate);
        }

        List<Candidate> pairs = [.. raised.SelectMany(_ => lowered, (gain, loss) => gain.Cancel(loss, flow))];
        if (pairs.Count == 1)
        {
            Add(pairs[0]);
            return;
        }

        foreach (Candidate pair in pairs.OrderBy(each => each.Weights.Count))
        {
            _system.Pool.Budget.Spend(_candidates.Count);
            if (HasMinimalSupport(pair))
                Add(pair);
        }
    }

    private bool IsPositive(Fraction amount)
    {
        int sign = amount.IsConstant ? amount.Coefficient.Sign : _system.SignAtFileValues(amount.ToExpr());
        return sign > 0;
    }

    private bool HasMinimalSupport(Candidate candidate) =>
        !_candidates.Exists(other => !other.IsReplaced && other.Weights.Keys.All(candidate.Weights.ContainsKey));

    private void Add(Candidate candidate)
    {
        _candidates.Add(candidate);
        foreach (Expr flow in candidate.Changes.Keys)
        {
            if (_changedByFlow.TryGetValue(flow, out List<Candidate>? changed))
                changed.Add(candidate);
            else
                _changedByFlow.Add(flow, [candidate]);
        }
    }

    /// <summary>Scaled so that the first state has the weight 1.</summary>
    private ConservedTotal ToTotal(Candidate candidate)
    {
        List<State> states = [.. candidate.Weights.Keys.Select(key => _system.StateOf(key)!).OrderBy(s => s.Index)];
        Fraction unit = candidate.Weights[states[0].Symbol];
        return new ConservedTotal([.. states.Select(state => (state, WeightOf(state)))]);

        Expr WeightOf(State state) => _system.Algebra.ToExpr(candidate.Weights[state.Symbol] / unit);
    }

    /// <summary>A weighted sum of states.</summary>
    private sealed class Candidate(Dictionary<Expr, Fraction> weights, Dictionary<Expr, Fraction> changes)
    {
        /// <summary>By the symbol of a state.</summary>
        public Dictionary<Expr, Fraction> Weights => weights;

        /// <summary>By the rate of a flow, what one unit of it adds to the sum. None is zero.</summary>
        public Dictionary<Expr, Fraction> Changes => changes;

        public bool IsReplaced { get; set; }

        private int Size => weights.Count + changes.Count;

        /// <summary>The combination of the two that a flow does not change.</summary>
        public Candidate Cancel(Candidate other, Expr flow)
        {
            // It is cheaper to scale the smaller one.
            if (Size < other.Size)
                return other.Cancel(this, flow);

            Fraction scale = -changes[flow] / other.Changes[flow];
            return new Candidate(AddScaled(weights, other.Weights, scale), AddScaled(changes, other.Changes, scale));
        }

        private static Dictionary<Expr, Fraction> AddScaled(
            Dictionary<Expr, Fraction> vector,
            Dictionary<Expr, Fraction> addend,
            Fraction scale
        )
        {
            const int EntriesCopiedPerOperation = 4;
            scale.Pool.Budget.Spend(vector.Count / EntriesCopiedPerOperation);
            Dictionary<Expr, Fraction> sum = new(vector);
            foreach ((Expr key, Fraction value) in addend)
            {
                Fraction scaled = scale * value;
                sum[key] = sum.TryGetValue(key, out Fraction? before) ? before + scaled : scaled;
                if (sum[key].IsZero)
                    sum.Remove(key);
            }

            return sum;
        }
    }
}
