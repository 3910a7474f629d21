namespace EpiGen.Checker;

/// <summary>How the uninfected states come to rest once the disease has gone.</summary>
/// <param name="Laws">Totals that then follow a growth law of their own.</param>
/// <param name="Totals">Each is, without the infected states, a total that the limit set or one of the laws holds fixed.</param>
internal sealed record Settling(ImmutableArray<GrowthLaw> Laws, ImmutableArray<ProposedTotal> Totals);

/// <summary>
/// The disease-free state attracts every positive solution. The infected states follow x′ = (F − V)x − f. Where f ≥ 0
/// on the limit set and R0 ≤ 1, a linear function of x falls (Shuai and van den Driessche, 2013, theorems 2.1 and 2.2).
/// </summary>
internal sealed class DiseaseFreeAttracts : SystemTheorem
{
    public static readonly Hypothesis LimitSetIsKnown = new("solutions have a compact limit set");
    public static readonly Hypothesis IsNotAboveThreshold = new("R0 ≤ 1");
    public static readonly Hypothesis GrowsNoFaster = new("{0} grows no faster than its linearisation");
    public static readonly Hypothesis FallsAtThreshold = new("the function falls where R0 = 1");
    public static readonly Hypothesis TotalIsFixed = new("{0} ends at its disease-free value");
    public static readonly Hypothesis Settles = new("the disease-free state attracts all solutions without disease");

    private readonly SmoothLinearization _smooth;

    private DiseaseFreeAttracts(Region region, LimitSet limit, ImmutableArray<Level> levels, Settling settling)
        : base(region)
    {
        LimitSetIsKnown.Require(region.IsWithin(limit.Region));
        Limit = limit;
        Levels = levels;
        _smooth = SmoothLinearization.In(region);
        ThresholdTheorem threshold = ThresholdTheorem.In(region);
        IsBelowThreshold = threshold.ComparesWithOne(region, Sign.Negative);
        IsNotAboveThreshold.Require(IsBelowThreshold || threshold.ComparesWithOne(region, Sign.Nonpositive));

        // An infected state that is a counter is not known to be bounded.
        LimitSetIsKnown.Require(!Infected.Except(region.Space.Active).Any());
        SettledBlock = RequireSettling(settling);
        Shortfalls = ShortfallsOf(_smooth);
        var chart = new Chart(limit, region, levels);
        for (int i = 0; i < Infected.Length; i++)
            GrowsNoFaster.Require(chart.IsNonnegative(Shortfalls[i]), Infected[i].Symbol);

        FallsAtThreshold.Require(IsBelowThreshold || LeavesNoOtherRest(chart));
    }

    public LimitSet Limit { get; }

    /// <summary>The levels under which f was shown not to be negative, besides those that are reached.</summary>
    public ImmutableArray<Level> Levels { get; }

    /// <summary>Whether R0 &lt; 1. Otherwise LaSalle's principle was needed.</summary>
    public bool IsBelowThreshold { get; }

    public ImmutableArray<State> Infected => _smooth.DiseaseFree.Infected;

    /// <summary>The entries of f, by infected state.</summary>
    public ImmutableArray<Expr> Shortfalls { get; }

    /// <summary>The stable matrix of the linear system that the other states follow without disease.</summary>
    public ExprMatrix SettledBlock { get; }

    public static DiseaseFreeAttracts Check(
        Region region,
        LimitSet limit,
        ImmutableArray<Level> levels,
        Settling settling
    ) => new(region, limit, levels, settling);

    public static ImmutableArray<Expr> ShortfallsOf(SmoothLinearization smooth)
    {
        Space space = smooth.Region.Space;
        ImmutableArray<State> infected = smooth.DiseaseFree.Infected;
        ExprMatrix linear =
            smooth.Growth * new ExprMatrix(space.Pool, infected.Length, 1, (i, _) => infected[i].Symbol);
        return [.. infected.Select((state, i) => linear[i, 0] - space.FrozenRates[state.Index])];
    }

    /// <summary>
    /// The states that lead to infection form one irreducible block, with a positive left eigenvector w. If w·x stayed
    /// level, f would vanish on the block, which would then follow F − V and be positive. But f does not vanish there.
    /// </summary>
    private bool LeavesNoOtherRest(Chart chart)
    {
        ExprMatrix Live(ExprMatrix matrix) =>
            matrix.Select(entry => Region.Signs.IsZero(entry) ? matrix.Pool.Zero : entry);
        ExprMatrix growth = Live(_smooth.Growth);
        IEnumerable<int> transmitting = Live(_smooth.Linearization.F).Entries.Select(entry => entry.Column);
        List<int> core =
        [
            .. Graphs.Reachable(transmitting, row => growth.Row(row).Select(entry => entry.Column)).OrderBy(i => i),
        ];
        ExprMatrix links = growth
            .Submatrix(core, core)
            .Select(entry => Region.Signs.Shows(entry, Sign.Positive) ? entry : growth.Pool.Zero);
        return links.Blocks().Count == 1
            && core.Exists(i => chart.IsPositive(Shortfalls[i], core.Select(j => Infected[j])));
    }

    /// <summary>A stable affine system has one whole bounded solution, its rest point.</summary>
    private ExprMatrix RequireSettling(Settling settling)
    {
        Space space = Region.Space;
        DiseaseFreeEquilibrium diseaseFree = _smooth.DiseaseFree;
        Expr OnLimitSet(Expr rate) => _smooth.WithoutDisease(Limit.Reached(rate));
        List<Level> known =
        [
            .. Limit.Levels,
            .. settling.Laws.Select(law => law.Verify(Region, _smooth.WithoutDisease, mayBeZero: true)),
        ];
        List<KeptTotal> totals = [];
        foreach ((Expr sum, State pivot) in settling.Totals)
        {
            Level? level = known.Find(each => each.IsReached && _smooth.WithoutDisease(each.Sum) == sum);
            TotalIsFixed.Require(level is not null && Region.Signs.IsZero(diseaseFree.At(sum) - level.Value), sum);
            totals.Add(new KeptTotal(sum, level.Value, pivot));
        }

        List<State> uninfected = [.. space.Active.Except(Infected)];
        var healthy = PivotElimination.Holding(
            Region,
            uninfected,
            [.. space.FrozenRates.Select(OnLimitSet)],
            [.. totals]
        );
        ExprMatrix block = healthy.Jacobian.Select(diseaseFree.At);
        Expr Distance(int row, int column) => healthy.Kept[row].Symbol - diseaseFree.Values[healthy.Kept[row].Index];
        ExprMatrix affine = block * new ExprMatrix(space.Pool, block.Rows, 1, Distance);
        bool isAffine = Enumerable
            .Range(0, block.Rows)
            .All(i => Region.Signs.IsZero(healthy.KeptRates[i] - affine[i, 0]));
        Settles.Require(isAffine && Region.Signs.ShowsStable(block));
        return block;
    }
}
