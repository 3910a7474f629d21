namespace EpiGen.Claims.Tests;

public sealed class SolutionTests
{
    [Theory]
    [InlineData("x' = −v\nparameters\nv = 1", "solutions are nonnegative")]
    [InlineData("x' = k − x\nevents\nat 1: x = x − 2k\nparameters\nk = 1", "solutions are nonnegative")]
    [InlineData("x' = k − x\nevents\nat 1: x = 2x\nparameters\nk = 1", "x is bounded by k")]
    [InlineData("x' = k(1 + sin(t)) − x\nparameters\nk = 1", "x is bounded by k")]
    [InlineData("x' = k(x − 1)^(1/3)\nparameters\nk = 1", "solutions are unique")]
    [InlineData("x' = 1 − 2x/(K + x)\nparameters\nK = 1", "solutions are nonnegative with K = 0")]
    [InlineData("x' = −vx/(x + y)\ny' = −vy/(x + y)\nparameters\nv = 1", "solutions are nonnegative")]
    [InlineData("x' = (B − x)/(K + B − x)\nparameters\nB = 1, K = 1", "x is bounded by B with K = 0")]
    [InlineData("x' = −x\nparameters\nK = 1", "1/(K − x) is bounded by 0")]
    [InlineData("x' = if(x == B, −1, 1)\nparameters\nB = 1", "x is bounded by B")]
    [InlineData(
        "y' = −y\nz' = −z\nx' = 2 − if(y + z > 0, 2y/(y + z), 0) − if(y + z > 0, 2z/(y + z), 0) − x",
        "x is bounded by 1"
    )]
    [InlineData(
        "y' = −y\nz' = −z\nx' = if(y + z > 0, y/(y + z), 0) + if(y + z > 0, z/(y + z), 0) − 1",
        "solutions are nonnegative"
    )]
    [InlineData("x' = −x − sqrt(abs(x))", "solutions are nonnegative")]
    [InlineData("x' = (t − 10)sqrt(1 + x)", "solutions are unique")]
    [InlineData("x' = −x/(x + (y − 1)^2)\ny' = 1 − y", "solutions are nonnegative")]
    [InlineData("x' = −x/(x + y − 1)\ny' = 1 − y", "solutions are nonnegative")]
    public void A_false_property_of_solutions_is_never_proved(string equations, string statement) =>
        Assert.NotEqual(Verdict.Proved, Judge.VerdictOn($"equations\n{equations}", statement));

    [Fact]
    public void A_guard_against_an_empty_population_costs_no_theorem() =>
        Judge.ExpectAll(
            Verdict.Proved,
            Textbook.Seir.Replace("βSI", "if(N > 0, βSI/N, 0)"),
            "solutions are unique",
            "solutions are nonnegative",
            "N is bounded by Λ/μ",
            "dfe is globally stable when R0 < 1",
            "endemic is unique when R0 > 1"
        );
}
