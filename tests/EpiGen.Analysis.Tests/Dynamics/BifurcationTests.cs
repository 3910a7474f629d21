using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Tests.Threshold;

namespace EpiGen.Analysis.Tests.Dynamics;

public class BifurcationTests
{
    private const string Values = "Λ = 10, μ = 0.01, γ = 0.1, β = 0.001, r = 1, a = 1";

    /// <summary>By hand, a = 2ra − 2β²Λ/μ² at β = μ(γ + μ + r)/Λ.</summary>
    [Theory]
    [InlineData("rI/(1 + aI)")]
    [InlineData("if(I > 0, rI/(1 + aI), 0)")]
    [InlineData("if(I ≤ 0, 0, rI/(1 + aI))")]
    [InlineData("max(0, rI/(1 + aI))")]
    [InlineData("r max(0, I)/(1 + a abs(I))")]
    [InlineData("if(S + I > 0, rI/(1 + aI), 0)")]
    public void A_guard_changes_nothing(string treatment)
    {
        Bifurcation bifurcation = Treated(treatment).Dynamics.Bifurcation!;

        Assert.Equal(1.75358, bifurcation.A, 1e-9);
        Assert.Equal("backward", bifurcation.Direction);
    }

    [Theory]
    [InlineData("if(I > 0, r, 0)")]
    [InlineData("rI^1.5")]
    [InlineData("rI abs(S − Λ/μ)")]
    [InlineData("rI max(0, 1000 − S)")]
    public void A_rate_that_is_not_smooth_at_the_disease_free_state_gives_no_direction(string treatment) =>
        Assert.Null(Treated(treatment).Dynamics.Bifurcation?.Direction);

    [Fact]
    public void A_reservoir_that_dies_out_leaves_the_bifurcation_forward()
    {
        Bifurcation bifurcation = Reservoir(b: "0.01").Dynamics.Bifurcation!;

        Assert.Equal(("β", "forward"), (bifurcation.Parameter.Text, bifurcation.Direction));
        Assert.Equal(0.02, bifurcation.CriticalValue, 1e-12);
        Assert.Equal(-0.08, bifurcation.A, 1e-12);
    }

    [Fact]
    public void Two_blocks_that_reach_the_threshold_together_give_no_direction()
    {
        const string Strains = "S' = 1 − S − βS(I + J); I' = βSI − γI; J' = βSJ − γJ";

        Assert.Null(Derived.Of(Strains, "β = 2, γ = 1").Dynamics.Bifurcation);
        Assert.NotEqual("β", Reservoir(b: "0.02").Dynamics.Bifurcation?.Parameter.Text);
    }

    private static Derived Treated(string treatment) =>
        Derived.Of($"S' = Λ − βSI − μS; I' = βSI − (γ + μ)I − {treatment}", Values, more: "infected I");

    private static Derived Reservoir(string b) =>
        Derived.Of(
            "S' = Λ − (βI + cJ)S − μS; I' = (βI + cJ)S − (γ + μ)I; X' = A − bXJ − mX; J' = bXJ − (g + m)J",
            $"Λ = 1, β = 0.1, c = 0.01, μ = 0.1, γ = 0.1, A = 1, b = {b}, m = 0.1, g = 0.1"
        );
}
