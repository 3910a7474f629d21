namespace EpiGen.Claims.Tests;

public sealed class SolutionTests
{
    [Theory]
    [InlineData("x' = −v\nparameters\nv = 1", "solutions are nonnegative")]
    [InlineData("x' = k − x\nevents\nat 1: x = x − 2k\nparameters\nk = 1", "solutions are nonnegative")]
    [InlineData("x' = k − x\nevents\nat 1: x = 2x\nparameters\nk = 1", "x is bounded by k")]
    [InlineData("x' = k(1 + sin(t)) − x\nparameters\nk = 1", "x is bounded by k")]
    [InlineData("x' = k(x − 1)^(1/3)\nparameters\nk = 1", "solutions are unique")]
    public void A_false_property_of_solutions_is_never_proved(string equations, string statement) =>
        Assert.NotEqual(Verdict.Proved, Judge.VerdictOn($"equations\n{equations}", statement));
}
