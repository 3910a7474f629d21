namespace EpiGen.Checker;

/// <summary>
/// At one point of an autonomous system there are at least these distinct endemic equilibria. Routh's table, in interval
/// arithmetic, gives the stability of each where it can.
/// </summary>
internal sealed class KnownEquilibria : SystemTheorem
{
    public static readonly Hypothesis AreDistinct = new(
        "the equilibria belong to these values, and their boxes do not meet"
    );
    public static readonly Hypothesis AreAll = new("there is no other endemic equilibrium");

    private KnownEquilibria(Region region, ImmutableArray<EnclosedEquilibrium> equilibria, Ruling? count)
        : base(region)
    {
        RequireAutonomous(region);
        AreDistinct.Require(!equilibria.IsEmpty && equilibria.All(each => each.Region == region));
        for (int i = 0; i < equilibria.Length; i++)
            AreDistinct.Require(equilibria.Take(i).All(earlier => AreApart(earlier, equilibria[i])));

        AreAll.Require(count is null || count.Shows(new EndemicCountIs(0, equilibria.Length), region));
        Equilibria = equilibria;
        Count = count;
    }

    public ImmutableArray<EnclosedEquilibrium> Equilibria { get; }

    /// <summary>Where there is one, it shows that these are all.</summary>
    public Ruling? Count { get; }

    /// <summary>By equilibrium; null where it is not shown.</summary>
    public IReadOnlyList<bool?> AreStable => field ??= [.. Equilibria.Select(IsStable)];

    public override Point WitnessAgainst(Statement statement)
    {
        bool isAboutStability = statement is EndemicLocallyStable or EndemicGloballyStable or EndemicUnstable;
        int place = isAboutStability ? AreStable.ToList().IndexOf(statement is EndemicUnstable) : 0;
        return Region.Point!.With(Equilibria[Math.Max(place, 0)]);
    }

    public static KnownEquilibria Check(
        Region region,
        ImmutableArray<EnclosedEquilibrium> equilibria,
        Ruling? count = null
    ) => new(region, equilibria, count);

    public static bool AreApart(EnclosedEquilibrium a, EnclosedEquilibrium b) =>
        a.Box.Zip(b.Box, (x, y) => (x - y).Sign).Any(sign => !sign.May(Sign.Zero));

    private bool? IsStable(EnclosedEquilibrium equilibrium)
    {
        ExprMatrix jacobian = equilibrium.Reduced.Elimination.Jacobian;
        return StableBlock.ByRouthTable(jacobian, Region.Point!.Over(equilibrium.Box));
    }
}
