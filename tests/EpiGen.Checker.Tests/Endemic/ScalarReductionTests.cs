namespace EpiGen.Checker.Tests;

public class ScalarReductionTests
{
    private const string Linear = "Λ − λS − μS; λS − γI";
    private const string Solution = "Λ/(λ + μ); λΛ/(γ(λ + μ))";

    private readonly Model _si = new(Textbook.Si);

    [Fact]
    public void Holding_the_force_of_infection_leaves_one_equation_in_it()
    {
        ScalarReduction reduction = ByForce(_si, "βI", Linear, Solution);

        _si.AssertEqual("βΛ/γ − μ", -reduction.Coefficients[0] / reduction.Coefficients[1]);
        _si.AssertEqual($"λ; βI; {Solution}", [reduction.Unknown, reduction.Meaning!, .. reduction.States]);
    }

    [Fact]
    public void Elimination_leaves_one_equation_in_the_last_state()
    {
        var model = new Model(Textbook.Si with { Pools = "S − I" });

        ScalarReduction reduction = Certificates.ReductionOfSi(model, model.All);

        model.AssertEqual("Λ/γ − μ/β", -reduction.Coefficients[0] / reduction.Coefficients[1]);
        model.AssertEqual("γ/β; I*; γ/β − I*", [.. reduction.States, .. reduction.Pools]);
        model.AssertEqual("S*", Assert.Single(reduction.Elimination!.Steps).Solved!);
    }

    [Fact]
    public void The_region_has_one_case() =>
        Expect.Rejects(ScalarReduction.HasOneCase, () => ByForce(_si, "βI", Linear, Solution, "β > 1 or γ > 1"));

    [Theory]
    [InlineData("β(I − 1)")]
    [InlineData("λ")]
    [InlineData("βI*")]
    [InlineData("βI + t")]
    [InlineData("1/(I − 1)²")]
    public void The_force_is_a_positive_function_of_the_states(string meaning) =>
        Expect.Rejects(ScalarReduction.ForceIsPositive, () => ByForce(_si, meaning, Linear, Solution));

    [Theory]
    [InlineData("Λ − λS − μS", Solution)]
    [InlineData(Linear, "Λ/(λ + μ)")]
    [InlineData("Λ − βSI − μS; λS − γI", Solution)]
    [InlineData("Λ − λS − μS; λS − μI", "Λ/(λ + μ); λΛ/(μ(λ + μ))")]
    [InlineData("Λ − λS − μS; (λ² + λ)S/(λ + 1) − γI", Solution)]
    public void The_linear_equations_are_those_of_the_model(string linear, string solution) =>
        Expect.Rejects(ScalarReduction.IsLinearForm, () => ByForce(_si, "βI", linear, solution));

    [Theory]
    [InlineData("S' = Λ − βSI − μS; I' = βSI − γI", Linear, "Λ/(λ + μ); λΛ/γ")]
    [InlineData("S' = Λ − βSI − μS; I' = βSI − γI", Linear, "Λ/(λ + μ); λΛ(I + 1)/(γ(λ + μ)I + γ(λ + μ))")]
    [InlineData("S' = Λ − βSI − μS; I' = βSI − γI", Linear, "Λ/(λ + μ); λΛ(λ² − 1)/(γ(λ + μ)(λ − 1)(λ + 1))")]
    [InlineData("S' = γI − βSI; I' = βSI − γI", "γI − λS; λS − γI", "1; λ/γ")]
    public void The_solution_is_their_only_one_for_every_force(string equations, string linear, string solution) =>
        Expect.Rejects(ScalarReduction.HasOneSolution, () => ByForce(new Model(equations), "βI", linear, solution));

    [Fact]
    public void The_rates_have_values_at_all_positive_states()
    {
        var model = new Model("I' = (I² − 1)/(I − 1) − 2");

        Rejection rejection = Expect.Rejects(ScalarReduction.RatesHaveValues, () =>
            Certificates.InOneState(model, model.All)
        );

        model.AssertEqual("1/(I − 1)", rejection.Subjects);
    }

    [Theory]
    [InlineData("", "I")]
    [InlineData("1: S*", "S")]
    [InlineData("1: S*; 0: Λ", "I")]
    [InlineData("1: S*; 0: I*", "I")]
    public void The_elimination_solves_for_every_other_state_and_for_nothing_else(string steps, string last)
    {
        Elimination elimination = Certificates.Solved(_si, _si.All, steps);

        Expect.Rejects(ScalarReduction.LeavesOneUnknown, () =>
            ScalarReduction.ByElimination(elimination, _si.State(last))
        );
    }

    [Fact]
    public void An_elimination_that_leaves_nothing_is_no_reduction()
    {
        var model = new Model("I' = −I");
        Elimination empty = Elimination.Start(model.All).Impose(EquilibriumEquation.Endemic(model.All)[0]);

        Expect.Rejects(ScalarReduction.LeavesOneUnknown, () => ScalarReduction.ByElimination(empty, model.State("I")));
    }

    [Fact]
    public void A_line_of_equilibria_leaves_no_equation()
    {
        var model = new Model(Textbook.Sis with { Totals = "" });

        Expect.Rejects(ScalarReduction.LeavesOneEquation, () => Certificates.ReductionOfSi(model, model.All));
    }

    [Fact]
    public void Several_equations_may_remain_if_they_follow_from_one()
    {
        var model = new Model(
            new Sketch("S' = (I − 1)(S − I); I' = (1 − I)(S − I); initial; S = N") { Totals = "S + I: S" }
        );
        Elimination byTotal = Certificates.Solved(model, model.All, "2: S*");

        Assert.Equal(3, ScalarReduction.ByElimination(byTotal, model.State("I")).Coefficients.Count);
    }

    [Fact]
    public void An_equation_that_is_no_polynomial_has_no_coefficients()
    {
        var model = new Model("I' = 2 − exp(I)");
        ScalarReduction reduction = Certificates.InOneState(model, model.All);

        Expect.Rejects(ScalarReduction.IsPolynomial, () => reduction.Coefficients);
    }

    [Fact]
    public void The_equation_that_remains_reads_no_counter() =>
        Expect.Rejects(ScalarReduction.LeavesOneEquation, () =>
            ByForce(new Model("I' = 1 − I; C' = I"), "C", "1 − I", "1")
        );

    [Fact]
    public void An_equation_that_may_vanish_cannot_stand_for_one_that_does_not()
    {
        var model = new Model(new Sketch("S' = z(I − 1)S; I' = (1 − I)S; initial; S = N") { Totals = "S + zI: S" });
        Elimination byTotal = Certificates.Solved(model, model.All, "2: S*");

        Expect.Rejects(ScalarReduction.LeavesOneEquation, () =>
            ScalarReduction.ByElimination(byTotal, model.State("I"))
        );
    }

    private static ScalarReduction ByForce(
        Model model,
        string meaning,
        string linear,
        string solution,
        string condition = ""
    ) =>
        ScalarReduction.ByForce(
            model.Where(condition),
            new ForceForm(model[meaning], model.List(linear), model.List(solution))
        );
}
