namespace EpiGen.Claims.Tests;

public sealed class BifurcationTests
{
    /// <summary>Treatment that saturates gives a backward bifurcation when α is large (Zhang and Liu, 2008).</summary>
    [Fact]
    public void A_backward_bifurcation_refutes_global_stability()
    {
        const string SaturatedTreatment = """
            equations
              dS/dt = Λ − βSI − μS
              dI/dt = βSI − (μ + γ)I − rI/(1 + αI)
            parameters
              Λ = 16, μ = 0.1, γ = 0.2, r = 2, α = 2, β = 0.01
            initial
              S = 100, I = 1
            """;

        Judge.Expect(
            SaturatedTreatment,
            ("bifurcation in β is backward numerically", Verdict.Agrees),
            ("bifurcation in β is forward", Verdict.Refuted),
            ("dfe is globally stable when R0 < 1", Verdict.Refuted),
            ("dfe is locally stable when R0 < 1", Verdict.Proved),
            ("endemic(I) > 0 numerically", Verdict.Undecided)
        );
    }
}
