namespace EpiGen.Checker.Tests;

public class LimitSetTests
{
    private const string Standard = "S' = Λ − βSI/(S + I) − μS; I' = βSI/(S + I) − μI";

    /// <summary>S is at most Λ/μ in the end, and A tends to κ.</summary>
    private readonly Model _model = new(Textbook.Si.And("A' = κ − A; B' = A − B; R' = S − R; C' = S"));

    [Fact]
    public void A_conserved_total_is_a_level_if_its_weights_and_its_value_are_positive()
    {
        var model = new Model(Textbook.Sis);
        var negated = new Model(Textbook.Sis with { Totals = "−S − I: S" });
        var maybeEmpty = new Model(Textbook.Sis with { Equations = "S' = γI − βSI; I' = βSI − γI; initial; S = z²" });

        model.AssertEqual("1/N + S", Certificates.LimitOfClosed(model, model.All).Reached(model["1/(S + I) + S"]));
        Assert.Empty(Certificates.LimitOfClosed(negated, negated.All).Levels);
        Assert.Empty(Certificates.LimitOfClosed(maybeEmpty, maybeEmpty.All).Levels);
    }

    [Fact]
    public void Every_state_but_the_counters_must_be_bounded()
    {
        Rejection rejection = Expect.Rejects(LimitSet.IsBounded, () => Certificates.LimitOfSi(_model, _model.All));

        _model.AssertEqual("A", rejection.Subjects);
    }

    [Fact]
    public void A_denominator_stays_clear_of_zero_if_it_is_refilled_or_reaches_a_level()
    {
        var model = new Model(Standard);
        BoundedSolutions bounded = Certificates.Bounded(model, model.All, "S + I", "Λ", "μS + μI");
        GrowthLaw law = Certificates.Law(model, "S + I", "Λ; −μ", "Λ/μ", isReached: true);

        Assert.Empty(LimitSet.Check(bounded, [], [model["S + I"]]).Levels);
        Assert.Single(LimitSet.Check(bounded, [law], []).Levels);
        Expect.Rejects(LimitSet.StaysSmooth, () => LimitSet.Check(bounded, [], []));
        Expect.Rejects(LimitSet.StaysSmooth, () => LimitSet.Check(bounded, [law with { IsReached = false }], []));
    }

    [Fact]
    public void A_total_that_grows_logistically_from_a_positive_start_reaches_its_level()
    {
        var model = new Model("I' = I(1 − I)");
        BoundedSolutions bounded = Certificates.LimitOfOneState(model, model.All, "1", "I").Bounded;

        var limit = LimitSet.Check(bounded, [Certificates.Law(model, "I", "0; 1; −1", "1", isReached: true)], []);

        model.AssertEqual("1", limit.Reached(model["I"]));
    }

    [Theory]
    [InlineData("−I − min(I, 1)", true)]
    [InlineData("−I − I/(1 + I)", true)]
    [InlineData("−I − sqrt(I)", false)]
    [InlineData("−I − if(I > 1, 1, 0)", false)]
    public void A_rate_may_have_a_corner_but_no_jump_and_no_infinite_slope(string rate, bool isAccepted)
    {
        var model = new Model($"I' = {rate}");
        LimitSet Check() => LimitSet.Check(Certificates.Bounded(model, model.All, "I", "0", "I"), [], []);

        if (isAccepted)
            Expect.Settles(Check(), holds: []);
        else
            Expect.Rejects(LimitSet.StaysSmooth, Check);
    }

    [Theory]
    [InlineData("S' = −S; I' = −I", "S")]
    [InlineData("S' = I − S; I' = −I", "S")]
    [InlineData("S' = 1/(1 + I) − S; I' = −I", "S")]
    [InlineData("S' = −S; I' = −I; C' = 1", "S + C")]
    public void A_total_is_refilled_only_by_a_smooth_supply_that_never_stops(string equations, string total)
    {
        var model = new Model(equations);
        BoundedSolutions bounded = Certificates.Bounded(model, model.All, "S + 2I", "1", "S + I");

        Expect.Rejects(LimitSet.IsReplenished, () => LimitSet.Check(bounded, [], [model[total]]));
    }

    [Theory]
    [InlineData("R", "S − R", "Λ/μ", false)]
    [InlineData("B", "A − B", "κ", true)]
    [InlineData("A; B", "κ − A; A − B", "κ; κ", true)]
    public void An_affine_system_gives_its_members_levels(string members, string rates, string values, bool isReached)
    {
        LimitSet limit = Compare(members, rates, values, isReached);

        _model.AssertEqual(values, limit.Levels.Skip(2).Select(level => level.Value));
        Assert.All(limit.Levels.Skip(2), level => Assert.Equal(isReached, level.IsReached));
    }

    [Fact]
    public void A_level_that_is_reached_outranks_a_bound_and_a_bound_is_not_put_in()
    {
        LimitSet limit = Compare("B", "A − B", "2κ", isReached: false)
            .With(Certificates.Comparison(_model, "B", "A − B", "κ", true));

        _model.AssertEqual("κ; S", _model.List("B; S").Select(limit.Reached));
    }

    [Theory]
    [InlineData("R", "S − R", "Λ/(2μ)", false)]
    [InlineData("R", "S − 2R", "Λ/(2μ)", false)]
    [InlineData("S", "Λ − μS", "Λ/μ", true)]
    [InlineData("A; B", "κ − A; A − B", "κ; 2κ", true)]
    public void The_affine_rate_bounds_the_true_one(string members, string rates, string values, bool isReached) =>
        Expect.Rejects(LimitSet.IsAffineBound, () => Compare(members, rates, values, isReached));

    [Theory]
    [InlineData("B", "A − B; A − B", "κ", true)]
    [InlineData("B", "A − B", "κ; κ", true)]
    [InlineData("B; B", "A − B; A − B", "κ; κ", true)]
    [InlineData("C", "S − C", "Λ/μ", false)]
    [InlineData("B", "A − B + I", "κ", false)]
    [InlineData("R", "S − R", "Λ/μ", true)]
    [InlineData("B", "A − B", "κ + t", false)]
    [InlineData("B", "A − B", "κ + 1/z²", false)]
    public void The_members_are_distinct_states_with_constant_values_and_read_only_known_levels(
        string members,
        string rates,
        string values,
        bool isReached
    ) => Expect.Rejects(LimitSet.BoundSettles, () => Compare(members, rates, values, isReached));

    [Fact]
    public void The_affine_system_is_stable()
    {
        var model = new Model("I' = I(1 − I)");
        LimitSet limit = Certificates.LimitOfOneState(model, model.All, "1", "I");

        Expect.Rejects(LimitSet.BoundSettles, () => limit.With(Certificates.Comparison(model, "I", "I", "0")));
    }

    [Fact]
    public void An_upper_level_bounds_nothing_that_it_holds_down()
    {
        // S dies out, so I tends to 1, although S ≤ 1 would leave it at 1/2.
        var model = new Model("S' = −S; I' = 1 − I − SI");
        GrowthLaw law = Certificates.Law(model, "S", "1; −1", "1", isReached: false);
        var limit = LimitSet.Check(Certificates.Bounded(model, model.All, "S + I", "1", "S + I"), [law], []);

        Expect.Rejects(LimitSet.IsAffineBound, () =>
            limit.With(Certificates.Comparison(model, "I", "3/2 − I − S", "1/2"))
        );
    }

    [Fact]
    public void The_affine_system_is_cooperative()
    {
        Expect.Rejects(LimitSet.BoundSettles, () => Compare("B", "−A − B", "κ", isReached: true));
    }

    private LimitSet Compare(string members, string rates, string values, bool isReached)
    {
        BoundedSolutions bounded = Certificates.Bounded(_model, _model.All, "S + I", "Λ", "μS + γI");
        foreach ((string state, string supply) in new[] { ("A", "κ"), ("B", "A"), ("R", "S") })
            bounded = bounded.With(_model[state], [new Brake(_model.Pool.One, _model[supply], _model[state])]);

        GrowthLaw[] laws =
        [
            Certificates.Law(_model, "S", "Λ; −μ", "Λ/μ", false),
            Certificates.Law(_model, "A", "κ; −1", "κ", true),
        ];
        return LimitSet
            .Check(bounded, [.. laws], [])
            .With(Certificates.Comparison(_model, members, rates, values, isReached));
    }
}
