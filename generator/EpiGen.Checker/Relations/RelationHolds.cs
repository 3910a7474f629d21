namespace EpiGen.Checker;

/// <summary>A relation holds throughout a region, by a sign theorem for each pair of sides.</summary>
internal sealed class RelationHolds : Theorem
{
    public static readonly Hypothesis CoversEachPair = new("the difference of each pair of sides has the claimed sign");
    public static readonly Hypothesis UsesWhatIsGiven = new("the claim is about an endemic equilibrium");

    private RelationHolds(Region region, SidesCompare statement, ImmutableArray<SignTheorem> signs)
        : base(region)
    {
        CoversEachPair.Require(signs.Length == statement.Pairs.Length);
        for (int i = 0; i < signs.Length; i++)
        {
            Expr difference = statement.Pairs[i].Left - statement.Pairs[i].Right;
            CoversEachPair.Require(signs[i].Covers(region, difference) && signs[i].Sign.Implies(statement.Wanted));
            UsesWhatIsGiven.Require(statement.IsAtEndemic || !signs[i].IsEndemic);
        }

        Statement = statement;
        Signs = signs;
    }

    public SidesCompare Statement { get; }

    public ImmutableArray<SignTheorem> Signs { get; }

    public static RelationHolds Check(Region region, SidesCompare statement, ImmutableArray<SignTheorem> signs) =>
        new(region, statement, signs);
}
