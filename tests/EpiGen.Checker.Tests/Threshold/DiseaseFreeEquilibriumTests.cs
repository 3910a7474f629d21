namespace EpiGen.Checker.Tests;

public class DiseaseFreeEquilibriumTests
{
    [Fact]
    public void The_state_in_which_births_balance_deaths_is_accepted()
    {
        var model = new Model(Textbook.Si);

        var diseaseFree = DiseaseFreeEquilibrium.In(model.All);

        model.AssertEqual("Λ/μ; 0", diseaseFree.Values);
        model.AssertEqual("βΛ/μ", diseaseFree.At(model["β(S + I)"]));
        Expect.Settles(diseaseFree, holds: []);
    }

    [Fact]
    public void A_counter_need_not_rest()
    {
        var model = new Model(Textbook.Si.And("D' = μS") with { DiseaseFree = "Λ/μ; 0; 0" });

        model.AssertEqual("Λ/μ; 0; 0", DiseaseFreeEquilibrium.In(model.All).Values);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Λ/μ")]
    [InlineData("Λ/μ; 0; 0")]
    [InlineData("S; 0")]
    [InlineData("S*; 0")]
    [InlineData("Λ/μ + t; 0")]
    public void Each_state_needs_a_value_over_the_parameters(string values) =>
        Expect.Rejects(DiseaseFreeEquilibrium.IsProposed, () => Check(Textbook.Si with { DiseaseFree = values }));

    [Fact]
    public void A_value_without_a_closed_form_must_be_granted_to_exist()
    {
        var model = new Model(Textbook.Crowded);

        model.AssertEqual("U; 0", DiseaseFreeEquilibrium.In(model.WithUnknowns()).Values);
        Expect.Rejects(DiseaseFreeEquilibrium.UnknownsExist, () => Check(Textbook.Crowded));
    }

    [Fact]
    public void An_endemic_equilibrium_is_not_disease_free()
    {
        Sketch endemic = Textbook.OneState("β(N − I)I") with { DiseaseFree = "N" };

        Expect.Rejects(DiseaseFreeEquilibrium.InfectedAreEmpty, () => Check(endemic));
    }

    [Fact]
    public void A_value_that_may_be_negative_needs_its_condition()
    {
        Sketch harvested = Textbook.Si with { Equations = "S' = Λ − κ − μS; I' = −γI", DiseaseFree = "(Λ − κ)/μ; 0" };
        var model = new Model(harvested);

        model.AssertEqual("(Λ − κ)/μ; 0", DiseaseFreeEquilibrium.In(model.Where("Λ ≥ κ")).Values);
        Expect.Rejects(DiseaseFreeEquilibrium.IsNonnegative, () => Check(harvested));
    }

    [Theory]
    [InlineData("S' = Λ − βSI − μS; I' = βSI − γI", "1; 0")]
    [InlineData("S' = Λ − βSI − μS; I' = βSI − γI + κ", "Λ/μ; 0")]
    [InlineData("S' = −βSI/(S + I); I' = βSI/(S + I) − γI", "0; 0")]
    public void Every_rate_must_vanish_for_all_values_and_not_just_those_of_the_file(string equations, string values)
    {
        Sketch sketch = Textbook.Si with { Equations = equations, DiseaseFree = values };

        Expect.Rejects(DiseaseFreeEquilibrium.IsAtRest, () => Check(sketch));
    }

    private static DiseaseFreeEquilibrium Check(Sketch sketch) => DiseaseFreeEquilibrium.In(new Model(sketch).All);
}
