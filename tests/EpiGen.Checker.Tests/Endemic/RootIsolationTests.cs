namespace EpiGen.Checker.Tests;

public class RootIsolationTests
{
    private const string TwoRoots = "I' = (I − 1)(I − 2)";

    /// <summary>At the root 2, the state S = 3/2 − I is negative.</summary>
    private const string OneAdmissible = "S' = 3/2 − I − S; I' = (I − 1)(I − 2)";

    [Theory]
    [InlineData(TwoRoots, "1/2, 3/2; 2", 2)]
    [InlineData("I' = I² − 2I + γ", "1/2, 2", 1)]
    [InlineData("I' = I² − I + 1", "", 0)]
    [InlineData(OneAdmissible, "0.9, 1.1; 1.9, 2.1", 1)]
    [InlineData("S' = 2γ − I − S; I' = (I − 1)(I − 2)", "1; 2", 1)]
    public void Sturms_theorem_counts_the_distinct_admissible_roots_exactly(
        string equations,
        string roots,
        int expected
    )
    {
        EndemicCount count = BySturm(Isolation(equations), roots);

        Assert.Equal(expected, count.Roots.Length);
        Ruling ruling = Expect.RulingOn(EndemicCountIs.Exactly(expected), count);
        Assert.Equal((true, Evidence.Exact), (ruling.Holds, ruling.Evidence));
    }

    [Fact]
    public void Roots_are_isolated_at_one_point()
    {
        var model = new Model(TwoRoots);

        Expect.Rejects(RootIsolation.IsAtOnePoint, () =>
            new RootIsolation(model.All, Certificates.InOneState(model, model.All), null)
        );
    }

    [Theory]
    [InlineData("I' = exp(β) − I")]
    [InlineData("I' = (β − 1)I + γ − 1")]
    public void Sturms_theorem_needs_rational_coefficients_that_are_not_all_zero(string equations) =>
        Expect.Rejects(RootIsolation.IsRational, () => BySturm(Isolation(equations), "2, 3"));

    [Theory]
    [InlineData("1")]
    [InlineData("1; 1")]
    [InlineData("2; 1")]
    [InlineData("1; 3, 4")]
    [InlineData("1/2, 2; 3")]
    [InlineData("0, 1; 2")]
    [InlineData("1; 2, 3/2")]
    public void Each_root_has_an_interval_to_itself(string roots) =>
        Expect.Rejects(RootIsolation.IsolatesEveryRoot, () => BySturm(Isolation(TwoRoots), roots));

    [Fact]
    public void Each_state_has_one_sign_on_the_interval() =>
        Expect.Rejects(RootIsolation.KnowsTheSigns, () => BySturm(Isolation(OneAdmissible), "0.9, 1.6; 2"));

    [Fact]
    public void A_negative_pool_rules_a_root_out_only_where_the_pools_are_invariant()
    {
        var model = new Model(new Sketch("I' = (I − 1)(I − 2)") { Pools = "3/2 − I" });
        ScalarReduction reduction = Certificates.InOneState(model, model.All);
        Region point = model.All.At(model.Point());
        EndemicCount Count(InvariantPools? invariant) =>
            BySturm(new RootIsolation(point, reduction, invariant), "1; 2");

        Assert.Equal(EndemicCountIs.Exactly(1), Count(InvariantPools.In(model.All)).Count);
        Expect.Rejects(RootIsolation.KnowsTheSigns, () => Count(null));
        Expect.Rejects(RootIsolation.KnowsTheSigns, () => Count(InvariantPools.In(model.At())));
    }

    [Theory]
    [InlineData("I' = 2 exp(−I) − 1 − I", "1/10; 1/2; 1", 1)]
    [InlineData("I' = I − 3 + ln(1 + I)", "1; 3", 1)]
    [InlineData("I' = βI + 1 − γ", "1", 0)]
    [InlineData(TwoRoots, "0.9; 1.1; 1.48; 1.52; 1.9; 3", 2)]
    [InlineData(OneAdmissible, "0.9; 1.1; 1.48; 1.52; 3", 1)]
    [InlineData(OneAdmissible, "0.9; 1.1; 1.48; 1.52", 1)]
    [InlineData("I' = βI + 1 − γ", "", 0)]
    public void Intervals_that_cover_the_positive_numbers_count_the_roots(string equations, string ends, int expected)
    {
        var count = EndemicCount.ByCovering(Isolation(equations), Model.Numbers(ends));

        Ruling ruling = Expect.RulingOn(EndemicCountIs.Exactly(expected), count);
        Assert.Equal((true, Evidence.Interval), (ruling.Holds, ruling.Evidence));
    }

    [Theory]
    [InlineData(TwoRoots, "3")]
    [InlineData(TwoRoots, "0.9; 1; 1.1")]
    [InlineData(TwoRoots, "0.5; 0.5")]
    [InlineData(TwoRoots, "0.5; 0.4")]
    [InlineData("I' = I² − 2I + γ", "0.9; 1.1")]
    [InlineData("I' = I² − βI + 1 − γ", "2")]
    [InlineData("S' = 3/2 − I − S; I' = I − 1", "1/2; 2")]
    public void Each_piece_follows_the_last_and_surely_holds_one_equilibrium_or_none(string equations, string ends) =>
        Expect.Rejects(RootIsolation.IsolatesEveryRoot, () =>
            EndemicCount.ByCovering(Isolation(equations), Model.Numbers(ends))
        );

    [Theory]
    [InlineData("")]
    [InlineData("0.9; 1.1; 1.4")]
    public void No_root_may_lie_beyond_the_last_piece(string ends) =>
        Expect.Rejects(RootIsolation.HasNoFarRoot, () =>
            EndemicCount.ByCovering(Isolation(TwoRoots), Model.Numbers(ends))
        );

    private static EndemicCount BySturm(RootIsolation isolation, string roots) =>
        EndemicCount.BySturm(isolation, [.. Model.Items(roots).Select(Model.Range)]);

    private static RootIsolation Isolation(string equations)
    {
        var model = new Model(equations);
        Elimination elimination = Certificates.Solved(model, model.All, model.Space.States.Length > 1 ? "0: S*" : "");
        var reduction = ScalarReduction.ByElimination(elimination, model.State("I"));
        return new RootIsolation(model.All.At(model.Point()), reduction, null);
    }
}
