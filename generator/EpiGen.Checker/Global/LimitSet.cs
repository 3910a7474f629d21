namespace EpiGen.Checker;

/// <summary>Some states grow no faster than an affine system, which rests at some values.</summary>
/// <param name="UpperRates">By member, affine in the members and in states that have a level of their own.</param>
/// <param name="IsReached">Whether the rates equal these, and the levels that they read are reached.</param>
internal sealed record LinearComparison(
    ImmutableArray<State> Members,
    ImmutableArray<Expr> UpperRates,
    ImmutableArray<Expr> Values,
    bool IsReached
);

/// <summary>
/// Each positive solution with the conserved totals of the start is bounded and stays clear of the singularities of the
/// rates. So it has a compact limit set, made of whole bounded solutions, and the levels hold on that set.
/// </summary>
internal sealed class LimitSet : SystemTheorem
{
    public static readonly Hypothesis IsBounded = new("{0} stays bounded");
    public static readonly Hypothesis IsReplenished = new("{0} is refilled whenever it is empty");
    public static readonly Hypothesis StaysSmooth = new("{0} stays smooth");
    public static readonly Hypothesis IsAffineBound = new(
        "the rate of {0} is at most an affine function of states with known levels"
    );
    public static readonly Hypothesis BoundSettles = new(
        "the affine system is cooperative and stable, and rests at these values"
    );

    private LimitSet(Region region, BoundedSolutions bounded, ImmutableArray<Level> levels)
        : base(region)
    {
        Bounded = bounded;
        Levels = levels;
    }

    public BoundedSolutions Bounded { get; }

    /// <summary>The conserved totals with positive weights, and then the others in the order shown.</summary>
    public ImmutableArray<Level> Levels { get; }

    /// <param name="replenished">Totals that are refilled whenever they are empty, and so stay away from zero.</param>
    public static LimitSet Check(
        BoundedSolutions bounded,
        ImmutableArray<GrowthLaw> laws,
        ImmutableArray<Expr> replenished
    )
    {
        Region region = bounded.Region;
        Space space = region.Space;
        foreach (State state in space.Active)
            IsBounded.Require(bounded.States.Contains(state), state.Symbol);

        ImmutableArray<Level> levels =
        [
            .. ConservedLevels(region),
            .. laws.Select(law => law.Verify(region, rate => rate, mayBeZero: false)),
        ];
        foreach (Expr total in replenished)
            IsReplenished.Require(IsRefilled(total, region), total);

        IEnumerable<Expr> lasting = levels
            .Where(level => level.IsReached)
            .Select(level => level.Sum)
            .Union(replenished);
        List<SignOracle> oracles = [region.ClosedSigns, .. lasting.Select(total => region.ClosedSigns.Assuming(total))];
        foreach (
            Singularity part in Singularity.Of(space.Active.Select(x => space.FrozenRates[x.Index]), space.IsState)
        )
        {
            bool isAvoided =
                part.Kind != SingularityKind.Jump && oracles.Exists(signs => signs.Shows(part.Gap, Sign.Positive));
            StaysSmooth.Require(part.Kind == SingularityKind.Kink || isAvoided, part.Node);
        }

        return new LimitSet(region, bounded, levels);
    }

    /// <summary>An equal expression on the limit set: each total that is reached, where it stands whole, has its value.</summary>
    public Expr Reached(Expr expression) =>
        new Substitution(node => LevelOf(node) is { IsReached: true } level ? level.Value : null).Apply(expression);

    /// <summary>A whole bounded solution of x′ ≤ Ax + b, with A cooperative and stable, lies below the rest point (Kamke).</summary>
    public LimitSet With(LinearComparison comparison)
    {
        Space space = Region.Space;
        (ImmutableArray<State> members, ImmutableArray<Expr> upper, ImmutableArray<Expr> values, bool isReached) =
            comparison;
        List<State> inputs = [.. upper.Symbols().Select(space.StateOf).OfType<State>().Except(members)];
        bool fits =
            upper.Length == members.Length && values.Length == members.Length && !members.Except(space.Active).Any();
        bool knowsInputs = inputs.TrueForAll(state =>
            LevelOf(state.Symbol) is { } level && (level.IsReached || !isReached)
        );
        BoundSettles.Require(fits && knowsInputs && members.Distinct().Count() == members.Length);

        List<State> columns = [.. members, .. inputs];
        List<Expr> rest = [.. values, .. inputs.Select(state => LevelOf(state.Symbol)!.Value)];
        var atRest = new Substitution(
            columns.Zip(rest, (x, value) => (x, value)).ToDictionary(each => each.x.Symbol, each => each.value)
        );
        ExprMatrix slopes = space.Jacobian(upper, columns).Select(atRest.Apply);
        ExprMatrix affine =
            slopes * new ExprMatrix(space.Pool, columns.Count, 1, (j, _) => columns[j].Symbol - rest[j]);
        for (int i = 0; i < members.Length; i++)
        {
            Expr slack = Reached(affine[i, 0] - space.FrozenRates[members[i].Index]);
            IsAffineBound.Require(
                Region.Signs.Shows(slack, isReached ? Sign.Zero : Sign.Nonnegative),
                members[i].Symbol
            );
        }

        int[] own = [.. Enumerable.Range(0, members.Length)];
        List<Expr> constants = [.. values, .. slopes.Entries.Select(entry => entry.Value)];
        bool areConstants =
            !constants.Symbols().Exists(space.IsStateOrTime) && Region.Signs.FirstUndefined(constants) is null;
        BoundSettles.Require(
            areConstants
                && Region.Signs.ShowsCooperative(slopes)
                && Region.Signs.ShowsStable(slopes.Submatrix(own, own))
        );
        IEnumerable<Level> found = members.Zip(values, (state, value) =>
            new Level(state.Symbol, [state], value, isReached)
        );
        return new LimitSet(Region, Bounded, Levels.AddRange(found));
    }

    private static IEnumerable<Level> ConservedLevels(Region region)
    {
        foreach (KeptTotal total in ConservationLaws.In(region).Totals)
        {
            List<State> members = [.. total.Sum.Symbols().Select(region.Space.StateOf).OfType<State>()];
            IEnumerable<Expr> weights = members.Select(state => total.Sum.Derivative(state.Symbol));
            if (weights.Append(total.Level).All(value => region.Signs.Shows(value, Sign.Positive)))
                yield return new Level(total.Sum, [.. members], total.Level, IsReached: true);
        }
    }

    /// <summary>Whether a total rises wherever it is zero.</summary>
    public static bool IsRefilled(Expr total, Region region)
    {
        Space space = region.Space;
        List<State> members = BoundedSolutions.MembersOf(total, region);
        Expr? rate = region.Space.Algebra.Of(space.RateOf(total, space.FrozenRates))?.ToExpr();
        if (rate is null || Singularity.Of([rate], space.IsState).Count > 0 || members.Except(space.Active).Any())
            return false;

        return region.ClosedSigns.Shows(
            rate.Substitute(members.ToDictionary(state => state.Symbol, _ => space.Pool.Zero)),
            Sign.Positive
        );
    }

    /// <summary>One that is reached, if there is such a one.</summary>
    private Level? LevelOf(Expr sum) =>
        Levels.Where(level => level.Sum == sum).OrderBy(level => !level.IsReached).FirstOrDefault();
}
