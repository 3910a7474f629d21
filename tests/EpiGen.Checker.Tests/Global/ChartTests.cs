namespace EpiGen.Checker.Tests;

public class ChartTests
{
    /// <summary>A tends to 1, and the total of S and I is at most Λ.</summary>
    private readonly Model _model = new("A' = 1 − A; S' = Λ − S − SI; I' = SI − 2I");

    [Theory]
    [InlineData("Λ − S − I", true, false)]
    [InlineData("Λ − S", true, true)]
    [InlineData("Λ − I", true, false)]
    [InlineData("AI − I + S", true, false)]
    [InlineData("Λ − 2S", false, false)]
    [InlineData("S + I − Λ", false, false)]
    public void A_sign_under_a_level_holds_up_to_its_edge(string expression, bool isNonnegative, bool isPositiveWithI)
    {
        LimitSet limit = Limit(Law("S + I", "Λ; −1", "Λ"));

        var chart = new Chart(limit, _model.All, [limit.Levels[1]]);

        Assert.Equal(isNonnegative, chart.IsNonnegative(_model[expression]));
        Assert.Equal(isPositiveWithI, chart.IsPositive(_model[expression], _model.States("I")));
    }

    [Fact]
    public void A_fixed_member_takes_its_share_of_a_later_level()
    {
        LimitSet limit = Limit(Law("A + S", "1 + Λ; −1", "1 + Λ"));

        var chart = new Chart(limit, _model.All, limit.Levels);

        Assert.True(chart.IsNonnegative(_model["Λ − S"]));
        Assert.False(chart.IsNonnegative(_model["Λ − 2S"]));
    }

    [Fact]
    public void A_level_belongs_to_the_limit_set_and_has_a_free_member_with_constant_room()
    {
        LimitSet limit = Limit(Law("S", "Λ; −1", "Λ"), Law("S + I", "Λ; −1", "2Λ"));
        Level invented = limit.Levels[1] with { Value = _model["Λ/2"] };

        Expect.Rejects(Chart.LeavesRoom, () => new Chart(limit, _model.All, [invented]));
        Expect.Rejects(Chart.LeavesRoom, () => new Chart(limit, _model.All, [limit.Levels[1], limit.Levels[2]]));
        Expect.Rejects(Chart.LeavesRoom, () => new Chart(limit, _model.All, [limit.Levels[0], limit.Levels[0]]));
    }

    [Fact]
    public void A_level_that_the_fixed_members_use_up_leaves_no_room()
    {
        var model = new Model("A' = 1 − A; I' = −I");
        GrowthLaw own = Certificates.Law(model, "A", "1; −1", "1", isReached: true);
        var limit = LimitSet.Check(
            Certificates.Bounded(model, model.All, "A + I", "1", "A + I"),
            [own, own with { Sum = model["A + I"] }],
            []
        );

        Expect.Rejects(Chart.LeavesRoom, () => new Chart(limit, model.All, limit.Levels));
    }

    [Fact]
    public void A_level_whose_members_are_all_fixed_is_rejected()
    {
        LimitSet limit = Limit(Law("A", "1; −1", "2"));

        Expect.Rejects(Chart.LeavesRoom, () => new Chart(limit, _model.All, limit.Levels));
    }

    [Fact]
    public void A_level_that_is_reached_fixes_its_last_free_member()
    {
        var model = new Model("A' = 1 − A; S' = Λ − S");
        GrowthLaw own = Certificates.Law(model, "A", "1; −1", "1", isReached: true);
        GrowthLaw total = Certificates.Law(model, "A + S", "1 + Λ; −1", "1 + Λ", isReached: true);
        var limit = LimitSet.Check(Certificates.Bounded(model, model.All, "A + S", "1 + Λ", "A + S"), [own, total], []);

        Assert.True(new Chart(limit, model.All, limit.Levels).IsNonnegative(model["S − Λ"]));
    }

    private GrowthLaw Law(string sum, string law, string value) =>
        Certificates.Law(_model, sum, law, value, isReached: false);

    private LimitSet Limit(params GrowthLaw[] laws)
    {
        BoundedSolutions bounded = Certificates.Bounded(_model, _model.All, "A + S + I", "1 + Λ", "A + S + I");
        return LimitSet.Check(bounded, [Law("A", "1; −1", "1") with { IsReached = true }, .. laws], []);
    }
}
