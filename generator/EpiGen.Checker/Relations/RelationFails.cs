namespace EpiGen.Checker;

/// <summary>At one point, both sides of some pairs have values, and they do not compare as claimed.</summary>
internal sealed class RelationFails : Theorem
{
    public static readonly Hypothesis SidesDiffer = new("the sides have values that break the claim");
    public static readonly Hypothesis HasNoNegativePool = new("no pool of susceptibles is negative");
    public static readonly Hypothesis IsEquilibrium = new("the starred states are an isolated endemic equilibrium");

    private RelationFails(Region region, SidesCompare statement)
        : base(region)
    {
        SidesDiffer.Require(region.Point is not null);
        Point point = region.Point;
        Statement = statement;
        Failing =
        [
            .. Enumerable
                .Range(0, statement.Pairs.Length)
                .Where(i => Fails(statement.Pairs[i], statement.Wanted, point)),
        ];
        SidesDiffer.Require(!Failing.IsEmpty);
        bool readsStates = statement.Pairs.Any(sides => (sides.Left - sides.Right).DependsOn(region.Space.IsState));
        HasNoNegativePool.Require(
            !readsStates || region.Space.Pools.All(pool => point.SignOf(pool).Implies(Sign.Nonnegative))
        );
        IsEquilibrium.Require(!statement.IsAtEndemic || point.Equilibrium is not null || IsExactEquilibrium(point));
    }

    public SidesCompare Statement { get; }

    /// <summary>The positions of the pairs that fail.</summary>
    public ImmutableArray<int> Failing { get; }

    /// <param name="region">A region of one point.</param>
    public static RelationFails Check(Region region, SidesCompare statement) => new(region, statement);

    private static bool Fails(Sides sides, Sign wanted, Point point) =>
        point.ValueOf(sides.Left) is not null
        && point.ValueOf(sides.Right) is not null
        && !point.SignOf(sides.Left - sides.Right).May(wanted);

    private bool IsExactEquilibrium(Point point)
    {
        Space space = Region.Space;
        IEnumerable<Expr> positive = space
            .Active.Select(state => state.Symbol)
            .Concat(space.Pools)
            .Select(space.Starred);
        return positive.All(value => point.SignOf(value) == Sign.Positive)
            && EquilibriumEquation.Endemic(Region).TrueForAll(equation => point.SignOf(equation.Zero) == Sign.Zero)
            && IsIsolated(point);
    }

    /// <summary>One of a family may belong to another size of a total that is conserved at these values only.</summary>
    private bool IsIsolated(Point point)
    {
        Space space = Region.Space;
        ExprMatrix slopes = space.Jacobian(ConservationLaws.In(Region).Equations, space.Active).Select(space.Starred);
        return !point.SignOf(slopes.Determinant()).May(Sign.Zero);
    }
}
