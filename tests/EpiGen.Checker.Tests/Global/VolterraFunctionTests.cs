namespace EpiGen.Checker.Tests;

public class VolterraFunctionTests
{
    private readonly Model _si = new(Textbook.Si);

    [Theory]
    [InlineData("S; I", "−Λ")]
    [InlineData("I", "−μS* − βS*I*")]
    public void The_function_of_Korobeinikov_and_Wake_shows_stability(string balanced, string ofS)
    {
        VolterraFunction function = OfSi(_si, "S: 1; I: 1", balanced);

        Expect.Settles(function, holds: [new EndemicLocallyStable()]);
        Dictionary<Expr, Expr> terms = function.Terms.ToDictionary(term => term.Ratios, term => term.Coefficient);
        Assert.Equal(2, terms.Count);
        _si.AssertEqual($"−Λ; {ofS}", terms[_si["1/S"]], terms[_si["S"]]);
    }

    [Fact]
    public void A_later_stage_is_weighted_by_the_flow_through_it()
    {
        var model = new Model(Textbook.Sei);
        var limit = LimitSet.Check(Certificates.Bounded(model, model.All, "2S + 2E + I", "2Λ", "μS + κE + γI"), [], []);

        VolterraFunction function = Check(model, limit, "S: 1; E: 1; I: βS*I*/(κE*)", "E; I");

        Assert.Equal(
            model.List("S; 1/S; SI/E; E/I").ToHashSet(),
            function.Falling.Select(term => term.Ratios).ToHashSet()
        );
    }

    [Fact]
    public void A_rising_term_may_be_outweighed_by_that_in_its_square()
    {
        var model = new Model(Textbook.Logistic);
        LimitSet limit = Certificates.LimitOfOneState(model, model.All, "βN", "βI");

        VolterraFunction function = Check(model, limit, "I: 1", "I");

        model.AssertEqual("−βI*²", function.Falling.Select(term => term.Coefficient));
        Expect.Rejects(VolterraFunction.NoTermRises, () => Check(model, limit, "I: 1", ""));
    }

    [Fact]
    public void No_other_term_outweighs_it()
    {
        var model = new Model("I' = I(1 − I²)");
        LimitSet limit = Certificates.LimitOfOneState(model, model.All, "2", "2I");

        Expect.Rejects(VolterraFunction.NoTermRises, () => Check(model, limit, "I: 1", "I"));
    }

    [Fact]
    public void Wrong_weights_leave_a_term_that_rises() =>
        Expect.Rejects(VolterraFunction.NoTermRises, () => OfSi(_si, "S: 1; I: 2", "S; I"));

    [Fact]
    public void A_total_that_reaches_its_level_is_put_in()
    {
        var model = new Model("S' = Λ − βSI/(S + I) − μS; I' = βSI/(S + I) − μI");
        GrowthLaw law = Certificates.Law(model, "S + I", "Λ; −μ", "Λ/μ", isReached: true);
        var limit = LimitSet.Check(Certificates.Bounded(model, model.All, "S + I", "Λ", "μS + μI"), [law], []);

        VolterraFunction function = Check(model, limit, "S: 1; I: 1", "I");

        model.AssertEqual("−μS* − βμS*I*/Λ", function.Terms.Single(term => term.Ratios == model["S"]).Coefficient);
    }

    [Fact]
    public void A_supply_may_vanish_altogether_but_not_only_in_the_limit()
    {
        var model = new Model("A' = 1 − A; I' = κ(A − 1)² + I(1 − I)");
        var unsupplied = new Model("I' = κ + I(1 − I)");
        Region off = unsupplied.All.With(unsupplied.Symbol("κ"), unsupplied["0"]);
        var plain = LimitSet.Check(Certificates.Bounded(unsupplied, off, "I", "1", "I"), [], []);
        BoundedSolutions bounded = Certificates
            .Bounded(model, model.All, "A", "1", "A")
            .With(model["I"], [new Brake(model["1"], model["κ(A − 1)² + 1"], model["I"])]);
        var limit = LimitSet.Check(bounded, [Certificates.Law(model, "A", "1; −1", "1", isReached: true)], []);

        Assert.Single(Check(unsupplied, plain, "I: 1", "I").Falling);
        Expect.Rejects(VolterraFunction.NoTermRises, () => Check(model, limit, "I: 1", "I"));
    }

    [Fact]
    public void The_limit_set_covers_these_values()
    {
        LimitSet narrower = Certificates.LimitOfSi(_si, _si.Where("β > 1"));

        Expect.Rejects(VolterraFunction.LimitSetIsKnown, () =>
            VolterraFunction.Check(_si.All, narrower, Certificates.Volterra(_si, "S: 1; I: 1", "I"))
        );
    }

    [Theory]
    [InlineData("−1")]
    [InlineData("z²")]
    [InlineData("I")]
    [InlineData("1 + t")]
    [InlineData("1/z²")]
    public void Each_weight_is_a_positive_constant(string weight) =>
        Expect.Rejects(VolterraFunction.WeightIsPositive, () => OfSi(_si, $"S: {weight}; I: {weight}", "I"));

    [Theory]
    [InlineData("I' = 1 − I − IR; R' = −R")]
    [InlineData("I' = 1 − I − I/(1 + I); R' = −R")]
    [InlineData("I' = 1 − I − I exp(I); R' = −R")]
    [InlineData("I' = 1 − I − I/z²; R' = −R")]
    public void Each_rate_is_a_polynomial_in_the_states_of_the_function(string equations) =>
        Expect.Rejects(VolterraFunction.IsPolynomial, () => WithFollower(equations));

    [Theory]
    [InlineData("")]
    [InlineData("S: 1; I: 1; I: 1")]
    [InlineData("S: 1; I: 1; C: 1")]
    public void The_function_has_distinct_states_that_are_no_counters(string weights) =>
        Expect.Rejects(VolterraFunction.FallsElsewhere, () => OfSi(new Model(Textbook.Si.And("C' = I")), weights, "I"));

    [Fact]
    public void A_line_of_equilibria_keeps_the_function_level()
    {
        var model = new Model("A' = B − A; B' = A − B");
        LimitSet limit = Certificates.LimitOfClosed(model, model.All, "A + B");

        Expect.Rejects(VolterraFunction.FallsElsewhere, () => Check(model, limit, "A: A*; B: B*", "A; B"));
    }

    [Fact]
    public void A_state_outside_the_function_may_follow_linearly() =>
        Assert.Equal("R", Assert.Single(WithFollower("I' = 1 − I; R' = I − R").Followers).Text);

    [Theory]
    [InlineData("R' = I − R − R²")]
    [InlineData("R' = I − R − min(R, 1)")]
    [InlineData("R' = I − R(1 + I)")]
    public void A_follower_with_any_other_equation_is_rejected(string follower) =>
        Expect.Rejects(VolterraFunction.OthersSettle, () => WithFollower($"I' = 1 − I; {follower}"));

    [Fact]
    public void The_followers_must_be_stable()
    {
        var model = new Model("I' = 1 − I; A' = B − A; B' = A − B");
        BoundedSolutions bounded = Certificates.Bounded(model, model.All, "I", "1", "I").With(model["A + B"], []);

        Expect.Rejects(VolterraFunction.OthersSettle, () => Check(model, LimitSet.Check(bounded, [], []), "I: 1", ""));
    }

    [Fact]
    public void The_square_is_found_among_other_falling_terms()
    {
        var model = new Model("I' = κ + β(N − I)I − γI");
        Brake[] brakes = [new(model["1"], model["κ"], model["γI"]), new(model["I"], model["βN"], model["βI"])];
        var limit = LimitSet.Check(BoundedSolutions.Start(model.All).With(model["I"], [.. brakes]), [], []);

        VolterraFunction function = Check(model, limit, "I: 1", "I");

        Assert.Equal(model.List("1/I; I²").ToHashSet(), function.Falling.Select(term => term.Ratios).ToHashSet());
    }

    [Fact]
    public void A_follower_may_have_a_corner_in_the_states_of_the_function() =>
        Assert.Single(WithFollower("I' = 1 − I; R' = min(I, 1) − R").Followers);

    private static VolterraFunction WithFollower(string equations)
    {
        var model = new Model(equations);
        var limit = LimitSet.Check(Certificates.Bounded(model, model.All, "2I + R", "2", "I + R"), [], []);
        return Check(model, limit, "I: 1", "");
    }

    private static VolterraFunction OfSi(Model model, string weights, string balanced) =>
        Check(model, Certificates.LimitOfSi(model, model.All), weights, balanced);

    private static VolterraFunction Check(Model model, LimitSet limit, string weights, string balanced) =>
        VolterraFunction.Check(limit.Region, limit, Certificates.Volterra(model, weights, balanced));
}
