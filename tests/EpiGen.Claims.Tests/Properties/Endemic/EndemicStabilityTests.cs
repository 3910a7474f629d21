namespace EpiGen.Claims.Tests;

public sealed class EndemicStabilityTests
{
    [Fact]
    public void A_closed_population_without_immunity_settles()
    {
        const string Sis = """
            equations
              S' = γI − βSI
              I' = βSI − γI
            parameters
              β = 0.3, γ = 0.1
            initial
              S = 0.9, I = 0.1
            """;

        Assert.Equal(Verdict.Proved, Judge.VerdictOn(Sis, "endemic is globally stable when R0 > 1"));
    }

    /// <summary>
    /// Immunity that wanes through three stages makes the endemic state oscillate (Hethcote, Stech and van den
    /// Driessche, 1981).
    /// </summary>
    [Fact]
    public void A_Hopf_bifurcation_is_found()
    {
        const string StagedImmunity = """
            equations
              S' = εR₃ − βSI
              I' = βSI − γI
              R₁' = γI − εR₁
              R₂' = εR₁ − εR₂
              R₃' = εR₂ − εR₃
            parameters
              β = 0.3, γ = 0.1, ε = 1
            initial
              S = 0.9, I = 0.1
            """;

        Judge.Expect(
            StagedImmunity,
            ("endemic is locally stable when R0 > 1", Verdict.Refuted),
            ("endemic is unique when R0 > 1", Verdict.Proved)
        );
    }

    /// <summary>De Leenheer and Smith, 2003.</summary>
    [Fact]
    public void Cells_that_divide_can_make_the_infection_oscillate() =>
        Assert.Equal(Verdict.Refuted, Judge.VerdictOn(Textbook.VirusWithDividingCells, "endemic is locally stable"));
}
