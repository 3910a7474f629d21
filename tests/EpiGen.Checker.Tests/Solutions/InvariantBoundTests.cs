namespace EpiGen.Checker.Tests;

public class InvariantBoundTests
{
    private const string Births = "S' = Λ − βSI − μS; I' = βSI − (γ + μ)I";

    [Theory]
    [InlineData(Births, "S + I", "Λ/μ", false)]
    [InlineData(Births, "2S + 2I", "3Λ/μ", false)]
    [InlineData(Births, "S", "Λ/μ", false)]
    [InlineData("S' = −βSI; I' = βSI − γI", "S + I", "N", true)]
    [InlineData("I' = −γI", "ln(1 + I)", "N", true)]
    [InlineData("I' = −γI", "I/(1 + I)", "p", true)]
    [InlineData("I' = −if(I > 1, γ, μ)I", "I", "N", true)]
    [InlineData("I' = Λ − if(I > 1, 2, 3)I", "I", "Λ", false)]
    [InlineData("I' = (N − I) sqrt(1 + I)", "I", "N", false)]
    [InlineData("I' = β(N − I); events; at 5: I = pI, β = 0", "I", "N", false)]
    [InlineData("I' = −βI; events; at 5: β = 0", "I", "N", true)]
    [InlineData("I' = −I; events; at 5: I = pI, p = p/2", "I", "N", true)]
    public void A_total_that_does_not_rise_at_its_bound_stays_below_it(
        string equations,
        string subject,
        string bound,
        bool neverRises
    )
    {
        InvariantBound invariant = Check(new Model(equations), subject, bound);

        Expect.Settles(invariant, holds: [invariant.Statement]);
        Assert.Equal(neverRises, invariant.NeverRises);
    }

    [Fact]
    public void The_states_must_stay_nonnegative_for_these_values_and_inside_this_bound()
    {
        var model = new Model("I' = Λ − κ − I");
        var claim = new BoundIsInvariant(model["I"], model["Λ"]);
        Region supplied = model.Where("Λ > κ");
        InvariantBound With(Region region, NonnegativeSolutions nonnegative) =>
            InvariantBound.Check(region, claim, nonnegative, model["Λ − κ − I"]);

        Expect.Settles(With(supplied, NonnegativeSolutions.Check(supplied, model["Λ − I"])), holds: [claim]);
        Expect.Rejects(InvariantBound.StatesStayNonnegative, () => With(model.All, NonnegativeSolutions.In(supplied)));
        Expect.Rejects(InvariantBound.StatesStayNonnegative, () =>
            With(supplied, NonnegativeSolutions.Check(supplied, model["κ − I"]))
        );
    }

    [Fact]
    public void No_event_may_move_the_bound() =>
        Expect.Rejects(InvariantBound.IsFixed, () => Check(new Model("I' = −I; events; at 5: N = N/2"), "I", "N"));

    [Theory]
    [InlineData("sqrt(I)")]
    [InlineData("max(I, 1)")]
    [InlineData("1/(2 − I)")]
    [InlineData("ln(I − 1)")]
    [InlineData("if(I > 1, 0, 2N) + 1/(1 + I)")]
    public void The_edge_has_no_corner_and_no_jump(string subject) =>
        Expect.Rejects(InvariantBound.HasSmoothEdge, () => Check(new Model("I' = −I"), subject, "N"));

    [Theory]
    [InlineData("at 5: I = I + 1")]
    [InlineData("at 5: I = I/2; at 6: I = 2I")]
    [InlineData("at 5: I = if(I > 0, I, 2N)")]
    public void No_event_may_raise_the_total(string events) =>
        Expect.Rejects(InvariantBound.EventsKeepInside, () => Check(new Model($"I' = −I; events; {events}"), "I", "N"));

    [Fact]
    public void The_proposed_rate_must_be_that_of_the_total()
    {
        var model = new Model(Births);
        var claim = new BoundIsInvariant(model["S + I"], model["Λ/μ"]);

        Expect.Rejects(InvariantBound.IsTheRate, () =>
            InvariantBound.Check(model.All, claim, NonnegativeSolutions.In(model.All), model["−γI"])
        );
    }

    [Theory]
    [InlineData(Births, "S + I", "Λ/(μ + γ)")]
    [InlineData(Births, "I", "Λ/μ")]
    [InlineData(Births, "S²", "Λ/μ")]
    [InlineData("I' = 1", "2I", "N")]
    [InlineData("I' = if(I == 1, −1, 1)", "I", "1")]
    [InlineData("S' = 0; I' = (N − I)/(S − 1)² + (N − I)/(1 + I)", "I", "N")]
    [InlineData("I' = −I", "1 − I", "p")]
    [InlineData("I' = −I", "I", "N exp(−2t)")]
    [InlineData("I' = if(I > N, 1, 0)", "I", "N")]
    [InlineData("S' = if(I > 0, 0, 1); I' = −I", "S", "N")]
    [InlineData("S' = 1 + S; I' = 0", "S + I", "I − 1")]
    [InlineData("S' = 1 − S; I' = −I", "S + SI", "1/2")]
    [InlineData("S' = if(I > 0, −S, 1 + S); I' = −I", "S", "N")]
    [InlineData("S' = S(2S² − N)", "S²", "N")]
    public void A_total_that_may_rise_at_its_bound_is_rejected(string equations, string subject, string bound) =>
        Expect.Rejects(InvariantBound.DoesNotRise, () => Check(new Model(equations), subject, bound));

    [Fact]
    public void A_solution_may_leave_the_edge_where_it_is_not_unique() =>
        Expect.Rejects(UniqueSolutions.HasFiniteSlope, () => Check(new Model("I' = sqrt(abs(I − N))"), "I", "N"));

    [Fact]
    public void A_pool_is_invariant_only_where_nothing_drives_it_below_zero()
    {
        var logistic = new Model(Textbook.Logistic);
        var imported = new Model(Textbook.Logistic with { Equations = "I' = β(N − I)I + κ" });

        Expect.Settles(InvariantPools.In(logistic.All), holds: []);
        Expect.Rejects(InvariantBound.DoesNotRise, () => InvariantPools.In(imported.All));
    }

    [Theory]
    [InlineData("I' = Λ − I")]
    [InlineData("I' = Λ − if(I > 1, 2, 3)I")]
    public void A_bound_may_hold_only_under_the_condition(string equations)
    {
        var model = new Model(equations);
        var claim = new BoundIsInvariant(model["I"], model["N"]);
        var nonnegative = NonnegativeSolutions.In(model.All);
        InvariantBound In(Region region) =>
            InvariantBound.Check(region, claim, nonnegative, nonnegative.Running.Rates[0]);

        Expect.Settles(In(model.Where("Λ < N")), holds: [claim]);
        Expect.Rejects(InvariantBound.DoesNotRise, () => In(model.All));
    }

    [Fact]
    public void A_proposed_rate_cannot_hide_a_pole_behind_a_switch()
    {
        var model = new Model("S' = 0; I' = (S² − 1)/(S − 1) − S + 1 − if(I > 1, 3, 4)I");
        var claim = new BoundIsInvariant(model["I"], model["1"]);
        Expr cancelled = model["2 − if(I > 1, 3, 4)I"];

        Expect.Rejects(InvariantBound.DoesNotRise, () =>
            InvariantBound.Check(model.All, claim, NonnegativeSolutions.In(model.All), cancelled)
        );
    }

    private static InvariantBound Check(Model model, string subject, string bound)
    {
        var nonnegative = NonnegativeSolutions.In(model.All);
        Expr rise = model.Space.RateOf(model[subject] - model[bound], nonnegative.Running.Rates);
        return InvariantBound.Check(model.All, new BoundIsInvariant(model[subject], model[bound]), nonnegative, rise);
    }
}
