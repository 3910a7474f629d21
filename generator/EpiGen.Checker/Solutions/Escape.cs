namespace EpiGen.Checker;

/// <summary>
/// From one start at t = 0, a quantity is zero and rising, and the rates are continuous there and no event is at hand.
/// So it turns positive: a state becomes negative, or a total passes its bound.
/// </summary>
internal sealed class Escape : SystemTheorem
{
    public static readonly Hypothesis StartsOnTheEdge = new("the start is nonnegative, and has {0} = 0");
    public static readonly Hypothesis Rises = new("{0} rises at the start");
    public static readonly Hypothesis IsUndisturbed = new("no switch or event is at hand at the start");

    private Escape(Region region, Statement refuted, Expr excess, State? emptied)
        : base(region)
    {
        Space space = region.Space;
        StartsOnTheEdge.Require(region.Point is not null, excess);
        Point start = region.Point.With(space.System.Time, space.Pool.Zero);
        if (emptied is not null)
            start = start.With(emptied.Symbol, space.Pool.Zero);

        IEnumerable<Expr> amounts = space.States.Select(state => state.Symbol).Concat(space.Pools);
        bool isNonnegative = amounts.All(amount => start.SignOf(amount).Implies(Sign.Nonnegative));
        StartsOnTheEdge.Require(isNonnegative && start.SignOf(excess) == Sign.Zero, excess);
        Rise = space.RateOf(excess, space.Rates);
        Rises.Require(start.SignOf(Rise) == Sign.Positive, excess);
        IsUndisturbed.Require(
            space.Rates.All(rate => start.ValueOf(rate) is not null) && IsQuiet(start, [Rise, excess])
        );
        Refuted = refuted;
        Emptied = emptied;
        Start = start;
    }

    public Statement Refuted { get; }

    public State? Emptied { get; }

    public Expr Rise { get; }

    public Point Start { get; }

    /// <param name="region">A region of one point, which has a value for each other state.</param>
    public static Escape BelowZero(Region region, State state) =>
        new(region, new SolutionsNonnegative(), -state.Symbol, state);

    /// <param name="region">A region of one point, which has a value for each state.</param>
    public static Escape AboveBound(Region region, BoundIsInvariant statement) =>
        new(region, statement, statement.Subject - statement.Bound, null);

    public override Point WitnessAgainst(Statement statement) => Start;

    private static bool IsQuiet(Point start, List<Expr> followed)
    {
        DynamicalSystem system = start.Space.System;
        List<Expr> conditions = [];
        foreach (ModelEvent each in system.Events)
        {
            bool isLater = each.Trigger switch
            {
                AtTrigger at => start.SignOf(at.Time) == Sign.Positive,
                EveryTrigger every => start.SignOf(every.First) == Sign.Positive,
                WhenTrigger watch => start.SignOf(system.Inline(watch.Condition)) == Sign.Zero,
                _ => throw Unhandled.Case(each.Trigger),
            };
            if (!isLater)
                return false;
            if (each.Trigger is WhenTrigger watched)
                conditions.Add(system.Inline(watched.Condition));
        }

        return Singularity
            .Of(followed.Concat(conditions), start.Space.IsStateOrTime)
            .TrueForAll(part => part.Kind == SingularityKind.Kink || start.SignOf(part.Gap).Implies(part.SmoothSign));
    }
}
