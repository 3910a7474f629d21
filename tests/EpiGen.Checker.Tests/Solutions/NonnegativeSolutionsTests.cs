namespace EpiGen.Checker.Tests;

public class NonnegativeSolutionsTests
{
    [Theory]
    [InlineData("S' = Λ − βSI − μS; I' = βSI − γI")]
    [InlineData("I' = −γ sqrt(I)")]
    [InlineData("I' = −γI^α")]
    [InlineData("I' = −γI sqrt(1 + I)")]
    [InlineData("I' = −if(I > 2, γ, μ)I")]
    [InlineData("S' = −S; I' = if(I > S, κ, μ)")]
    [InlineData("I' = −min(γI, κ)")]
    [InlineData("I' = Λ − γI; events; at 5: Λ = 0, I = pI")]
    [InlineData("I' = 1 − p − γI; events; every 5: p = p/2 + 1/2, z = −z")]
    public void No_state_that_is_empty_falls(string equations) =>
        Expect.Settles(NonnegativeSolutions.In(new Model(equations).All), holds: [new SolutionsNonnegative()]);

    [Theory]
    [InlineData("I' = −κ")]
    [InlineData("S' = −βI; I' = βI")]
    [InlineData("I' = Λ sin(t) − γI")]
    [InlineData("I' = −I^z")]
    [InlineData("S' = −sqrt(I); I' = −I")]
    [InlineData("I' = if(I == 0, 0, −κ)")]
    [InlineData("I' = −sqrt(I + I²)")]
    [InlineData("S' = if(I > 0, 1, −1); I' = −I")]
    [InlineData("I' = −sqrt(abs(I))")]
    public void An_outflow_from_an_empty_state_is_rejected(string equations) =>
        Expect.Rejects(NonnegativeSolutions.NoOutflowWhenEmpty, () =>
            NonnegativeSolutions.In(new Model(equations).All)
        );

    [Fact]
    public void A_condition_says_nothing_of_a_parameter_once_an_event_has_set_it()
    {
        var steady = new Model("I' = Λ − κ − I");
        var changed = new Model("I' = Λ − κ − I; events; at 5: Λ = 0");

        Expect.Settles(NonnegativeSolutions.In(steady.Where("Λ > κ")), holds: [new SolutionsNonnegative()]);
        Expect.Rejects(NonnegativeSolutions.NoOutflowWhenEmpty, () => NonnegativeSolutions.In(changed.Where("Λ > κ")));
    }

    [Fact]
    public void What_holds_only_inside_a_bound_does_not_prove_the_claim()
    {
        var model = new Model("E' = β(N − I) − κE; I' = κE − γI");

        Expect.Settles(NonnegativeSolutions.Check(model.All, model["N − E − I"]), holds: []);
        Expect.Rejects(NonnegativeSolutions.NoOutflowWhenEmpty, () =>
            NonnegativeSolutions.Check(model.All, model["2N − I"])
        );
    }

    [Fact]
    public void The_edge_of_the_bound_is_inside_it()
    {
        var model = new Model("E' = if(I < N, 1, −1); I' = −I");

        Expect.Rejects(NonnegativeSolutions.NoOutflowWhenEmpty, () =>
            NonnegativeSolutions.Check(model.All, model["N − I"])
        );
    }

    [Theory]
    [InlineData("I = I − 1")]
    [InlineData("β = β − γ")]
    [InlineData("p = 2p")]
    [InlineData("p = p − 1/2")]
    [InlineData("I = if(I > 0, I, −1)")]
    [InlineData("I = if(β > 0, I, −1), β = 0")]
    [InlineData("q = 1/2; parameters; q = 2 in [1, 3]")]
    public void An_event_may_take_nothing_out_of_its_range(string assignment)
    {
        var model = new Model($"I' = −βI; events; every 5: {assignment}");

        Expect.Rejects(RunningSystem.EventsKeepRanges, () => NonnegativeSolutions.In(model.All));
    }

    [Theory]
    [InlineData("I' = −γI/(κ + I)")]
    [InlineData("I' = −γI/(κ + I); events; at 5: I = pI")]
    [InlineData("S' = Λ − βSI/(S + I); I' = βSI/(S + I) − γI")]
    [InlineData("S' = 1 − κS/(S + I); I' = κS/(S + I)")]
    [InlineData("S' = −βSI/(S + I); I' = −βSI/(S + I)")]
    [InlineData("S' = β(2 − S/(S + I)); I' = −I; events; at 5: β = 2β")]
    [InlineData("S' = −S/(S² + 1); I' = −I")]
    public void A_denominator_may_stay_away_from_zero_or_the_rate_may_fade_with_it(string equations) =>
        Expect.Settles(NonnegativeSolutions.In(new Model(equations).All), holds: [new SolutionsNonnegative()]);

    [Theory]
    [InlineData("S' = −κS/(S + I); I' = −I")]
    [InlineData("S' = −κS/(S + I); I' = −κI/(S + I)")]
    [InlineData("S' = −κS/(S + I); I' = −I; events; at 5: κ = 2κ")]
    [InlineData("S' = −κS/(S² + I); I' = κS/(S² + I)")]
    [InlineData("S' = −κS/(S − I); I' = −κS/(S − I)")]
    [InlineData("I' = −γI/(κ + I); events; at 1: κ = 0")]
    [InlineData("I' = −γI/(max(0, κ − β) + I)")]
    [InlineData("S' = −κS/(S + I); I' = κS/(S + I) − 1")]
    [InlineData("S' = −κS/(S + I); I' = κS/(S + I) − sqrt(I)")]
    public void A_share_of_a_total_that_empties_may_drain_a_state_below_zero(string equations) =>
        Expect.Rejects(NonnegativeSolutions.IsHarmlessPole, () => NonnegativeSolutions.In(new Model(equations).All));

    // With S = 0 throughout, I falls at a constant rate.
    [Theory]
    [InlineData("I' = −γI(S + I)^(−α); S' = −S")]
    [InlineData("I' = if(abs(I) > S, −1, 0); S' = −S")]
    public void A_rate_may_be_abrupt_where_the_other_states_are_zero_too(string equations) =>
        Expect.Rejects(NonnegativeSolutions.NoOutflowWhenEmpty, () =>
            NonnegativeSolutions.In(new Model(equations).All)
        );

    [Fact]
    public void A_theorem_for_inside_a_bound_cannot_be_passed_off_as_the_lemma()
    {
        var model = new Model("E' = β(N − I) − κE; I' = κE − γI");
        model.All.Lemma(region => NonnegativeSolutions.Check(region, model["N − E − I"]));

        Expect.Rejects(NonnegativeSolutions.NoOutflowWhenEmpty, () => NonnegativeSolutions.In(model.All));
    }

    [Fact]
    public void A_supply_must_outweigh_such_a_share_in_every_case()
    {
        var model = new Model("S' = Λ − κS/(S + I); I' = −I");

        Expect.Settles(NonnegativeSolutions.In(model.Where("Λ > κ")), holds: [new SolutionsNonnegative()]);
        Expect.Rejects(NonnegativeSolutions.IsHarmlessPole, () =>
            NonnegativeSolutions.In(model.Where("Λ == κ or μ > 1"))
        );
    }

    [Theory]
    [InlineData("−max(0, I)", "−I")]
    [InlineData("−max(0, I)/(1 + I)", "−I/(1 + I)")]
    [InlineData("−if(I > 0, I/(1 + I), 0)", "−I/(1 + I)")]
    [InlineData("−max(0, I) − sqrt(abs(I))", "−I − sqrt(abs(I))")]
    [InlineData("−max(0, I) − sqrt(max(0, I)/(1 + I))", "−I − sqrt(max(0, I)/(1 + I))")]
    [InlineData("−if(S + I > 0, SI/(S + I), 0)", "−if(S + I > 0, SI/(S + I), 0)")]
    public void A_guard_stays_only_where_it_shields_a_singular_part(string written, string running)
    {
        var model = new Model($"I' = {written}; S' = −S");

        Assert.Equal(model[running], RunningSystem.In(model.All).Rates[0]);
    }
}
