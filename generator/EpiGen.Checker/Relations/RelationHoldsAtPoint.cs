namespace EpiGen.Checker;

/// <summary>For one value of each parameter, both sides of each pair have values, and they compare as claimed.</summary>
internal sealed class RelationHoldsAtPoint : Theorem
{
    public static readonly Hypothesis SidesAgree = new("the sides have values that meet the claim");
    public static readonly Hypothesis ReadsNoFreeState = new("the sides read no state that is free to vary");
    public static readonly Hypothesis IsTheOnlyEquilibrium = new("there is no other endemic equilibrium");

    private RelationHoldsAtPoint(Region region, SidesCompare statement, KnownEquilibria? equilibria)
        : base(region)
    {
        SidesAgree.Require(region.Point is not null);
        Point point = region.Point;
        if (statement.IsAtEndemic)
        {
            IsTheOnlyEquilibrium.Require(equilibria is { Count: not null, Equilibria.Length: 1 });
            point = point.With(equilibria.Equilibria[0]);
        }

        foreach ((Expr left, Expr right) in statement.Pairs)
        {
            bool IsFree(Symbol symbol) => region.Space.IsStateOrTime(symbol) && point.Symbols.Contains(symbol);
            ReadsNoFreeState.Require(!left.DependsOn(IsFree) && !right.DependsOn(IsFree));
            bool haveValues = point.ValueOf(left) is not null && point.ValueOf(right) is not null;
            SidesAgree.Require(haveValues && point.SignOf(left - right).Implies(statement.Wanted));
        }

        Statement = statement;
    }

    public SidesCompare Statement { get; }

    /// <param name="equilibria">For a statement about endemic equilibria, the only one at this point.</param>
    public static RelationHoldsAtPoint Check(Region region, SidesCompare statement, KnownEquilibria? equilibria) =>
        new(region, statement, equilibria);
}
