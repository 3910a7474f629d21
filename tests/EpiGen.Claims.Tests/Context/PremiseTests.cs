namespace EpiGen.Claims.Tests;

/// <summary>A claim assumes only what it speaks of, and its clauses mean what they say.</summary>
public sealed class PremiseTests
{
    [Fact]
    public void What_R0_needs_is_assumed_only_by_claims_about_R0()
    {
        const string GrowingPathogen = """
            equations
              S' = n − nS − aSB
              I' = aSB − rI
              B' = gB − mB + I
            parameters
              n = 0.01, a = 0.1, r = 0.2, g = 0.1, m = 0.4
            """;

        Judge.Expect(
            GrowingPathogen,
            ("endemic is unique when a > r(m − g)", Verdict.Refuted),
            ("jacobian(B, B) < 0 at dfe", Verdict.Refuted),
            ("dfe is locally stable when a/(r(m − g)) < 1", Verdict.Refuted),
            ("endemic is unique when R0 > 1", Verdict.Proved),
            ("endemic is unique when m > g and a > r(m − g)", Verdict.Proved)
        );
    }

    [Theory]
    [InlineData("I' = βI^p − γI\ninfected I\nparameters\nβ = 2, γ = 0.3, p = 2", "dfe is locally stable", "Proved")]
    [InlineData(
        "S' = 1 − βSI − S\nI' = m + βSI − 2I\ninfected I\nparameters\nβ = 1, m = 0",
        "endemic is unique",
        "Refuted"
    )]
    [InlineData("x' = 1", "x < 6 when t < 5 until 10", "Refuted")]
    [InlineData("x' = y − x\ny' = −y", "jacobian = [−1 x; 0 −1]", "Refuted")]
    public void The_files_values_do_not_narrow_a_claim(string equations, string statement, string wrong) =>
        Assert.NotEqual(Enum.Parse<Verdict>(wrong), Judge.VerdictOn($"equations\n{equations}", statement));

    [Fact]
    public void A_parameter_that_an_event_changes_is_followed_through_the_run() =>
        Judge.Expect(
            "equations\nx' = −kx\nparameters\nk = 0.1\nevents\nat 10: k = 1",
            ("k < 0.5 until 15", Verdict.Refuted),
            ("k < 0.5 until 5", Verdict.Agrees),
            ("initial(k) < 0.5 until 15", Verdict.Agrees)
        );

    [Fact]
    public void An_initial_value_follows_one_that_a_claim_sets()
    {
        const string Sir = """
            equations
              S' = −βSI
              I' = βSI − γI
              R' = γI
            parameters
              β = 0.001, γ = 0.1
            initial
              S = 1000 − I(0), I = 1
            """;

        Judge.ExpectAll(Verdict.Agrees, Sir, "initial(S) ≈ 500 until 1 with I(0) = 500", "R0 ≈ 10.0 with I(0) = 500");
    }
}
