namespace EpiGen.Checker.Tests;

public class EliminationTests
{
    private readonly Model _si = new(Textbook.Si);

    [Fact]
    public void The_equations_of_an_equilibrium_are_the_rates_and_the_totals_without_counters()
    {
        var model = new Model(Textbook.Sis.And("equations; C' = βSI"));

        List<EquilibriumEquation> equations = EquilibriumEquation.Endemic(model.All);

        model.AssertEqual("γI* − βS*I*; βS*I* − γI*; S* + I* − N", equations.Select(each => each.Zero));
        model.AssertEqual("S*; I*; S*", equations.Select(each => each.Own));
        Assert.All(equations, each => Assert.True(each.IsEndemic));
    }

    [Fact]
    public void An_unknown_of_the_disease_free_state_meets_its_own_equation()
    {
        var model = new Model(Textbook.Crowded.And("R' = κ − R") with { DiseaseFree = "U; 0; κ" });

        EquilibriumEquation equation = Assert.Single(EquilibriumEquation.OfUnknowns(model.WithUnknowns()));

        model.AssertEqual("Λ − U − U³; U", equation.Zero, equation.Own);
        Assert.False(equation.IsEndemic);
    }

    [Fact]
    public void Solving_in_turn_gives_the_equilibrium_and_keeps_it_positive()
    {
        Elimination solved = Certificates.Solved(_si, _si.All, "1: S*; 0: I*");

        _si.AssertEqual("γ/β; Λ/γ − μ/β", solved.Steps.Select(step => step.Value!));
        Assert.True(solved.Remaining.Shows(_si.Condition("βΛ > γμ")));
        Assert.True(solved.IsEndemic);
        Assert.False(Elimination.Start(_si.All).IsEndemic);
    }

    [Theory]
    [InlineData("β > 1 or γ > 1")]
    [InlineData("β < 0")]
    public void An_elimination_starts_from_one_case(string condition) =>
        Expect.Rejects(Elimination.HasOneCase, () => Elimination.Start(_si.Where(condition)));

    [Fact]
    public void An_equation_of_a_narrower_region_cannot_be_used()
    {
        EquilibriumEquation equation = EquilibriumEquation.Endemic(_si.Where("β > 1"))[1];
        Elimination start = Elimination.Start(_si.All);

        Expect.Rejects(Elimination.EquationHolds, () => start.Solve(equation, _si.Symbol("S*")));
        Expect.Rejects(Elimination.EquationHolds, () => start.Impose(equation));
    }

    [Theory]
    [InlineData("I' = β − I²", "0: I*")]
    [InlineData("I' = β − I − exp(I)", "0: I*")]
    [InlineData("I' = (β − γ)I + κ − μ", "0: I*")]
    [InlineData("I' = β − I", "0: γ")]
    public void An_equation_is_solved_only_where_it_has_one_solution(string equations, string step)
    {
        var model = new Model(equations);

        Expect.Rejects(Elimination.IsSolvable, () => Certificates.Solved(model, model.All, step));
    }
}
