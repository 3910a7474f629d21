namespace EpiGen.Systems;

/// <summary>Finds the totals that a set of rates keeps constant.</summary>
internal static class Conservation
{
    private const int MostStatesWithParameterWeights = 60;
    private const long Allowance = 20_000_000,
        AllowanceForParameterWeights = 100_000;

    /// <summary>The conserved totals of a whole model. Adding a counter of cumulative cases changes none of them.</summary>
    public static List<ConservedTotal> OfModel(FrozenSystem system, Func<State, Expr> rateOf) =>
        system.Pool.Budget.Try(Allowance, () =>
        {
            HashSet<State> counters = [.. system.Counters];
            List<State> others = [.. system.States.Where(state => !counters.Contains(state))];

            // A counter whose flows already balance among the other states only tallies them: nobody is in it.
            HashSet<Expr> unbalanced =
            [
                .. system.Terms.Expand(system.Pool.Sum(others.Select(rateOf))).Select(term => term.Factor),
            ];
            bool HoldsPeople(State state) =>
                !counters.Contains(state)
                || system.Terms.Expand(rateOf(state)).Any(term => unbalanced.Contains(term.Factor));

            List<ConservedTotal> totals = Among(system, [.. system.States.Where(HoldsPeople)], rateOf, state =>
                !counters.Contains(state)
            );

            // A counter can close part of a larger population, or the same one a second time.
            List<ConservedTotal> kept = [];
            totals =
            [
                .. totals
                    .GroupBy(total =>
                        string.Join(" ", total.States.Except(counters).DefaultIfEmpty(total.Parts[0].State))
                    )
                    .Select(Joined),
            ];
            foreach (
                ConservedTotal total in totals.OrderByDescending(total =>
                    total.States.Count(state => !counters.Contains(state))
                )
            )
            {
                if (
                    !total.States.Any(counters.Contains)
                    || !kept.Exists(larger => total.States.Except(counters).All(larger.States.Contains))
                )
                    kept.Add(total);
            }

            return kept.OrderBy(total => total.Parts[0].State.Index).ToList();

            // With fixed shares, as in R' = 0.9γI and D' = 0.1γI, either counter alone closes the total. The head count has both.
            ConservedTotal Joined(IEnumerable<ConservedTotal> alike)
            {
                var heads = new ConservedTotal([
                    .. alike
                        .SelectMany(total => total.States)
                        .Distinct()
                        .OrderBy(s => s.Index)
                        .Select(s => (s, system.Pool.One)),
                ]);
                return alike.Count() > 1 && system.Terms.Expand(heads.Of(rateOf)).IsEmpty
                    ? heads
                    : alike.OrderBy(total => total.States.Sum(s => s.Index)).First();
            }
        }) ?? throw new BudgetExceededException();

    /// <summary>
    /// The totals with numbers as weights, and then, among the eligible states that those leave, totals whose weights hold parameters.
    /// </summary>
    public static List<ConservedTotal> Among(
        FrozenSystem system,
        IReadOnlyList<State> states,
        Func<State, Expr> rateOf,
        Func<State, bool> isEligible
    )
    {
        List<ConservedTotal> totals = Minimal(
            system,
            states,
            rateOf,
            new TermExpander(system) { SplitsParameters = true }
        );
        List<State> rest = [.. states.Where(isEligible).Except(totals.SelectMany(total => total.States))];
        if (rest.Count is > 0 and <= MostStatesWithParameterWeights)
            totals.AddRange(
                system.Pool.Budget.Try(AllowanceForParameterWeights, () => Minimal(system, rest, rateOf, system.Terms))
                    ?? []
            );
        return totals;
    }

    /// <summary>The totals of minimal support with nonnegative weights, by Farkas's elimination (Martínez and Silva, 1982).</summary>
    private static List<ConservedTotal> Minimal(
        FrozenSystem system,
        IReadOnlyList<State> states,
        Func<State, Expr> rateOf,
        TermExpander expander
    )
    {
        Dictionary<Expr, List<Combination>> byFactor = [];
        List<Combination> all = [];
        foreach (State state in states)
        {
            var rates = expander
                .Expand(rateOf(state))
                .ToDictionary(term => term.Factor, term => system.Algebra.Of(term.Coefficient));
            if (!rates.ContainsValue(null))
                Add(new Combination(new() { [state.Symbol] = Fraction.Constant(system.Pool, 1) }, rates!));
        }

        foreach (
            Expr factor in byFactor
                .OrderBy(pair => pair.Value.Count)
                .ThenBy(pair => pair.Key.Id)
                .Select(pair => pair.Key)
                .ToList()
        )
        {
            ILookup<bool, Combination> byGain = byFactor[factor]
                .Where(each => each.IsLive)
                .ToList()
                .ToLookup(each =>
                    each.Rates[factor] is var rate
                    && (rate.IsConstant ? rate.Coefficient.Sign : system.SignAtFileValues(rate.ToExpr())) > 0
                );
            byFactor[factor].ForEach(each => each.IsLive = false);
            List<Combination> made =
            [
                .. from gain in byGain[true] from loss in byGain[false] select gain.Cancel(loss, factor),
            ];
            foreach (Combination next in made.OrderBy(each => each.Weights.Count))
            {
                system.Pool.Budget.Spend(made.Count > 1 ? all.Count : 0);
                if (
                    made.Count == 1
                    || !all.Exists(other => other.IsLive && other.Weights.Keys.All(next.Weights.ContainsKey))
                )
                    Add(next);
            }
        }

        return [.. all.Where(each => each.IsLive).Select(each => ToTotal(system, each))];

        void Add(Combination combination)
        {
            all.Add(combination);
            foreach (Expr factor in combination.Rates.Keys)
                (byFactor.TryGetValue(factor, out List<Combination>? list) ? list : byFactor[factor] = []).Add(
                    combination
                );
        }
    }

    private static ConservedTotal ToTotal(FrozenSystem system, Combination combination)
    {
        var parts = combination.Weights.OrderBy(pair => system.StateOf(pair.Key)!.Index).ToList();
        return new([
            .. parts.Select(pair => (system.StateOf(pair.Key)!, system.Algebra.ToExpr(pair.Value / parts[0].Value))),
        ]);
    }

    /// <summary>A weighted sum of states, and the coefficient of each factor in its rate.</summary>
    private sealed class Combination(Dictionary<Expr, Fraction> weights, Dictionary<Expr, Fraction> rates)
    {
        public Dictionary<Expr, Fraction> Weights => weights;
        public Dictionary<Expr, Fraction> Rates => rates;
        public bool IsLive { get; set; } = true;

        public Combination Cancel(Combination other, Expr factor)
        {
            if (weights.Count + rates.Count < other.Weights.Count + other.Rates.Count)
                return other.Cancel(this, factor);
            Fraction scale = -rates[factor] / other.Rates[factor];
            return new(Plus(weights, other.Weights, scale), Plus(rates, other.Rates, scale));
        }

        private static Dictionary<Expr, Fraction> Plus(
            Dictionary<Expr, Fraction> a,
            Dictionary<Expr, Fraction> b,
            Fraction scale
        )
        {
            scale.Pool.Budget.Spend(a.Count / 4);
            Dictionary<Expr, Fraction> sum = new(a);
            foreach ((Expr key, Fraction value) in b)
            {
                sum[key] = sum.TryGetValue(key, out Fraction? before) ? before + scale * value : scale * value;
                if (sum[key].IsZero)
                    sum.Remove(key);
            }

            return sum;
        }
    }
}
