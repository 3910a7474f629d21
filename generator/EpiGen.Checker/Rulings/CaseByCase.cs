namespace EpiGen.Checker;

/// <summary>A statement holds in a region, since it holds in each of the region's cases.</summary>
internal sealed class CaseByCase : Theorem
{
    public static readonly Hypothesis HoldsInEach = new("it holds in each case of the condition");

    private CaseByCase(Region region, Statement statement, ImmutableArray<Ruling> cases)
        : base(region)
    {
        HoldsInEach.Require(region.Cases.All(each => cases.Any(ruling => ruling.Shows(statement, each))));
        Statement = statement;
        Cases = cases;
    }

    public Statement Statement { get; }

    public ImmutableArray<Ruling> Cases { get; }

    public static CaseByCase Check(Region region, Statement statement, ImmutableArray<Ruling> cases) =>
        new(region, statement, cases);
}
