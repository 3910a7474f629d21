namespace EpiGen.Checker;

/// <summary>A weighted sum of states that keeps its level.</summary>
internal sealed record KeptTotal(Expr Sum, Expr Level, State Pivot);

/// <summary>Eliminates one state by each of some totals that have known levels.</summary>
internal sealed class PivotElimination
{
    public static readonly Hypothesis IsWeightedSum = new("{0} is a weighted sum of states that are no counters");
    public static readonly Hypothesis IsConserved = new("{0} is conserved");
    public static readonly Hypothesis DeterminesPivots = new("the conserved totals are independent");

    private readonly Region _region;
    private readonly IReadOnlyList<Expr> _rates;
    private readonly Substitution _eliminate;

    private PivotElimination(
        Region region,
        IReadOnlyList<State> states,
        IReadOnlyList<Expr> rates,
        ImmutableArray<KeptTotal> totals
    )
    {
        _region = region;
        _rates = rates;
        Totals = totals;
        foreach (KeptTotal total in totals)
            RequireWeightedSum(total.Sum, states);

        List<State> pivots = [.. totals.Select(total => total.Pivot)];
        Kept = [.. states.Except(pivots)];
        DeterminesPivots.Require(Kept.Length + pivots.Count == states.Count);
        _eliminate = new Substitution(SolveForPivots(pivots));
    }

    public ImmutableArray<KeptTotal> Totals { get; }

    /// <summary>The states that are no pivots.</summary>
    public ImmutableArray<State> Kept { get; }

    /// <summary>The rates of the kept states, over those states alone.</summary>
    public IReadOnlyList<Expr> KeptRates => field ??= [.. Kept.Select(state => Apply(_rates[state.Index]))];

    /// <summary>Of the kept rates. Its eigenvalues decide stability among the starts with the same totals.</summary>
    public ExprMatrix Jacobian => field ??= _region.Space.Jacobian(KeptRates, Kept);

    /// <summary>For totals that the rates are shown to conserve.</summary>
    /// <param name="rates">By state, for all states of the system.</param>
    public static PivotElimination Conserving(
        Region region,
        IReadOnlyList<State> states,
        IReadOnlyList<Expr> rates,
        ImmutableArray<KeptTotal> totals
    )
    {
        foreach (KeptTotal total in totals)
            IsConserved.Require(region.Signs.IsZero(region.Space.RateOf(total.Sum, rates)), total.Sum);
        return new PivotElimination(region, states, rates, totals);
    }

    /// <summary>For totals that the caller has shown to be at their levels.</summary>
    public static PivotElimination Holding(
        Region region,
        IReadOnlyList<State> states,
        IReadOnlyList<Expr> rates,
        ImmutableArray<KeptTotal> totals
    ) => new(region, states, rates, totals);

    /// <summary>Writes the pivots in terms of the kept states.</summary>
    public Expr Apply(Expr expression) => _eliminate.Apply(expression);

    private void RequireWeightedSum(Expr sum, IReadOnlyList<State> states)
    {
        Space space = _region.Space;
        List<Expr> weights = [.. states.Select(state => sum.Derivative(state.Symbol))];
        Expr weighted = space.Pool.Sum(states.Zip(weights, (state, weight) => weight * state.Symbol));
        bool hasFixedWeights = !weights.Symbols().Exists(space.IsStateOrTime);
        IsWeightedSum.Require(hasFixedWeights && _region.Signs.IsZero(sum - weighted), sum);
    }

    private Dictionary<Symbol, Expr> SolveForPivots(List<State> pivots)
    {
        if (pivots.Count == 0)
            return [];

        Space space = _region.Space;
        ExprMatrix weights = space.Jacobian([.. Totals.Select(total => total.Sum)], pivots);
        DeterminesPivots.Require(_region.Signs.Shows(weights.Determinant(), Sign.Nonzero));

        var withoutPivots = new Substitution(pivots.ToDictionary(state => state.Symbol, _ => space.Pool.Zero));
        Expr Remainder(int row, int column) => Totals[row].Level - withoutPivots.Apply(Totals[row].Sum);
        ExprMatrix? values = weights.Solve(new ExprMatrix(space.Pool, pivots.Count, 1, Remainder), space.Algebra.Point);
        DeterminesPivots.Require(values is not null);
        return Enumerable.Range(0, pivots.Count).ToDictionary(i => pivots[i].Symbol, i => values[i, 0]);
    }
}
