namespace EpiGen.Checker.Tests;

public class LinearEquationTests
{
    private readonly Model _model = new(Textbook.Si);

    [Theory]
    [InlineData("", "I(βS − γ)/(1 + I)", "γ/β")]
    [InlineData("", "(S − γ)/(S − 1)", "γ")]
    [InlineData("", "zS − γ", "γ/z")]
    [InlineData("", "βS − z", "z/β")]
    [InlineData("", "(β − κ)S − z", null)]
    [InlineData("β > κ", "(β − κ)S − z", "z/(β − κ)")]
    [InlineData("β ≥ κ", "(β − κ)S − z", null)]
    [InlineData("", "β(β − κ)S − z", null)]
    [InlineData("", "z(S − γ)", null)]
    [InlineData("z > 0", "z(S − γ)", "γ")]
    [InlineData("", "S² − γ", null)]
    [InlineData("", "S + ln(S) − γ", null)]
    public void An_equation_is_solved_only_where_no_solution_is_lost(string condition, string zero, string? solution)
    {
        Expr? solved = LinearEquation.Of(_model[zero], _model.Where(condition))!.SolveFor(_model.Symbol("S"));

        _model.AssertEqual(solution ?? "", solved is null ? [] : [solved]);
    }

    [Fact]
    public void What_is_nowhere_defined_is_no_equation_and_tells_nothing_as_a_fact()
    {
        const string Nowhere = "1/((β + 1)² − β² − 2β − 1)";

        Assert.Null(LinearEquation.Of(_model[Nowhere], _model.All));
        Assert.False(LinearEquation.Of(_model["S − γ"], _model.Where($"{Nowhere} > z"))!.IsSettled);
    }
}
