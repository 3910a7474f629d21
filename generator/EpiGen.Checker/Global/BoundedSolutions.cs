namespace EpiGen.Checker;

/// <summary>A part factor·(supply − drain) of a bound on a rate, which turns negative once the drain is large.</summary>
/// <param name="Factor">Never negative.</param>
/// <param name="Supply">Bounded.</param>
/// <param name="Drain">A sum of states with positive weights.</param>
internal sealed record Brake(Expr Factor, Expr Supply, Expr Drain);

/// <summary>Along each nonnegative solution of an autonomous system, some states stay bounded.</summary>
internal sealed class BoundedSolutions : SystemTheorem
{
    public static readonly Hypothesis IsPositiveSum = new("{0} is a sum of states with positive weights");
    public static readonly Hypothesis BrakeWorks = new(
        "the supply {0} is bounded, and each state of the total is drained"
    );
    public static readonly Hypothesis IsBraked = new("{0} stops growing once it is large");

    private BoundedSolutions(Region region, ImmutableHashSet<State> states, ImmutableList<Expr> totals)
        : base(region)
    {
        States = states;
        Totals = totals;
    }

    public ImmutableHashSet<State> States { get; }

    /// <summary>The totals that were bounded, in order.</summary>
    public ImmutableList<Expr> Totals { get; }

    /// <summary>With no state known to be bounded yet.</summary>
    public static BoundedSolutions Start(Region region)
    {
        RequireAutonomous(region);
        NonnegativeSolutions.In(region);
        return new BoundedSolutions(region, [], []);
    }

    /// <summary>The states of a sum whose weights are positive constants.</summary>
    public static List<State> MembersOf(Expr sum, Region region)
    {
        Space space = region.Space;
        List<State> members = [.. sum.Symbols().Select(space.StateOf).OfType<State>()];
        List<Expr> weights = members.ConvertAll(state => sum.Derivative(state.Symbol));
        Expr weighted = space.Pool.Sum(members.Zip(weights, (state, weight) => weight * state.Symbol));
        bool arePositive =
            !weights.Symbols().Exists(space.IsStateOrTime)
            && weights.TrueForAll(weight => region.Signs.Shows(weight, Sign.Positive));
        IsPositiveSum.Require(members.Count > 0 && arePositive && region.Signs.IsZero(sum - weighted), sum);
        return members;
    }

    /// <summary>
    /// Adds the members of a total whose rate is at most the sum of some brakes. Where the total is large, so is one of
    /// the members that are not yet known to be bounded. Then every drain passes its supply, and the total cannot rise.
    /// </summary>
    public BoundedSolutions With(Expr total, ImmutableArray<Brake> brakes)
    {
        Space space = Region.Space;
        List<State> members = MembersOf(total, Region);
        foreach (Brake brake in brakes)
        {
            bool drainsAll = !members.Except(States).Except(MembersOf(brake.Drain, Region)).Any();
            bool pushesOneWay = Region.Signs.Shows(brake.Factor, Sign.Nonnegative);
            BrakeWorks.Require(drainsAll && pushesOneWay && IsBounded(brake.Supply), brake.Supply);
        }

        Expr bound = space.Pool.Sum(brakes.Select(brake => brake.Factor * (brake.Supply - brake.Drain)));
        Expr slack = bound - space.RateOf(total, space.FrozenRates);
        bool hasValue = Region.Signs.FirstUndefined([total, bound]) is null;
        IsBraked.Require(hasValue && Region.Signs.Shows(slack, Sign.Nonnegative), total);
        return new BoundedSolutions(Region, States.Union(members), Totals.Add(total));
    }

    /// <summary>A continuous function of bounded states is bounded.</summary>
    private bool IsBounded(Expr supply)
    {
        Space space = Region.Space;
        bool readsBoundedOnly = supply
            .Symbols()
            .Where(space.IsStateOrTime)
            .All(x => space.StateOf(x) is { } state && States.Contains(state));
        return readsBoundedOnly && Singularity.Of([supply], space.IsState).TrueForAll(Region.ClosedSigns.HasValue);
    }
}
