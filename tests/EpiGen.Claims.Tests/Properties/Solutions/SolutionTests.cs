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
    public void A_false_property_of_solutions_is_never_proved(string equations, string statement) =>
        Assert.NotEqual(Verdict.Proved, Judge.VerdictOn($"equations\n{equations}", statement));
}
