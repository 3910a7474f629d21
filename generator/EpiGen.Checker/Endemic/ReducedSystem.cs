namespace EpiGen.Checker;

/// <summary>A weighted sum of states that keeps its level.</summary>
internal sealed record KeptTotal(Expr Sum, Expr Level, State Pivot);

/// <summary>
/// The proposed totals are conserved, and determine their pivots. So the system without its counters comes down to one
/// in the other states, whose equilibria are those with the totals at their levels.
/// </summary>
internal sealed class ReducedSystem : SystemTheorem
{
    public static readonly Hypothesis IsWeightedSum = new("{0} is a weighted sum of states that are no counters");
    public static readonly Hypothesis IsConserved = new("{0} is conserved");
    public static readonly Hypothesis DeterminesPivots = new("the conserved totals are independent");

    private readonly Substitution _eliminate;

    private ReducedSystem(Region region)
        : base(region)
    {
        Space space = region.Space;
        Totals = [.. space.Proposal.Totals().Select(Verify)];
        List<State> pivots = [.. Totals.Select(total => total.Pivot)];
        Kept = [.. space.Active.Except(pivots)];
        DeterminesPivots.Require(Kept.Length + pivots.Count == space.Active.Count);
        _eliminate = new Substitution(SolveForPivots(pivots));

        Expr EquationOf(State state) =>
            Totals.FirstOrDefault(total => total.Pivot == state) is { } total
                ? total.Level - total.Sum
                : space.FrozenRates[state.Index];
        Equations = [.. space.Active.Select(EquationOf)];
    }

    public ImmutableArray<KeptTotal> Totals { get; }

    /// <summary>The active states that are no pivots.</summary>
    public ImmutableArray<State> Kept { get; }

    /// <summary>
    /// For each active state, what vanishes at an equilibrium: its rate, or for a pivot the distance of its total from
    /// the level. The rates of the pivots then vanish too, since the totals are conserved.
    /// </summary>
    public ImmutableArray<Expr> Equations { get; }

    /// <summary>The rates of the kept states, over those states alone.</summary>
    public IReadOnlyList<Expr> KeptRates =>
        field ??= [.. Kept.Select(state => Eliminate(Region.Space.FrozenRates[state.Index]))];

    /// <summary>Of the kept rates. Its eigenvalues decide stability among the starts with the same totals.</summary>
    public ExprMatrix Jacobian => field ??= Region.Space.Jacobian(KeptRates, Kept);

    public static ReducedSystem In(Region region) => region.Lemma(where => new ReducedSystem(where));

    /// <summary>Writes the pivots in terms of the kept states.</summary>
    public Expr Eliminate(Expr expression) => _eliminate.Apply(expression);

    private KeptTotal Verify(ProposedTotal total)
    {
        Space space = Region.Space;
        Expr sum = total.Sum;
        IEnumerable<Expr> weights = space.Active.Select(state => sum.Derivative(state.Symbol));
        Expr weighted = space.Pool.Sum(space.Active.Zip(weights, (state, weight) => weight * state.Symbol));
        bool hasFixedWeights = !weights.Symbols().Exists(space.IsStateOrTime);
        IsWeightedSum.Require(hasFixedWeights && Region.Signs.IsZero(sum - weighted), sum);
        IsConserved.Require(Region.Signs.IsZero(space.RateOf(sum, space.FrozenRates)), sum);

        var nominal = new Substitution(node =>
            space.StateOf(node) is { } state ? space.System.NominalValueOf(state) : null
        );
        return new KeptTotal(sum, nominal.Apply(sum), total.Pivot);
    }

    private Dictionary<Symbol, Expr> SolveForPivots(List<State> pivots)
    {
        if (pivots.Count == 0)
            return [];

        Space space = Region.Space;
        ExprMatrix weights = space.Jacobian([.. Totals.Select(total => total.Sum)], pivots);
        DeterminesPivots.Require(Region.Signs.Shows(weights.Determinant(), Sign.Nonzero));

        var withoutPivots = new Substitution(pivots.ToDictionary(state => state.Symbol, _ => space.Pool.Zero));
        Expr Remainder(int row, int column) => Totals[row].Level - withoutPivots.Apply(Totals[row].Sum);
        ExprMatrix? values = weights.Solve(new ExprMatrix(space.Pool, pivots.Count, 1, Remainder), space.Algebra.Point);
        DeterminesPivots.Require(values is not null);
        return Enumerable.Range(0, pivots.Count).ToDictionary(i => pivots[i].Symbol, i => values[i, 0]);
    }
}
