using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Tests.Threshold;

namespace EpiGen.Analysis.Tests.Dynamics;

public class NamedTermsTests
{
    [Theory]
    [InlineData("C' = βSC − (κ + θ + μ)C; I' = κC − (γ + μ)I")]
    [InlineData("C' = βSC − j C; I' = κC − k I; j = κ + θ + μ; k = γ + μ")]
    [InlineData("C' = βSC − (j + μ)C; I' = k C − (γ + μ)I; j = k + θ; k = κ")]
    [InlineData("C' = λS − exits; I' = κC − (γ + μ)I; exits = (κ + θ + μ)C; λ = βC")]
    public void Names_change_neither_the_population_nor_the_flows(string infected)
    {
        Derived derived = Derived.Of(
            $"S' = μ − βSC + ωR − μS; {infected}; R' = γI + θC − (ω + μ)R; N = S + C + I + R",
            "μ = 0.01, β = 1, ω = 0.1, κ = 0.1, θ = 0.1, γ = 0.1"
        );
        Population population = Assert.Single(derived.Dynamics.Populations);
        IEnumerable<Arrow> transfers = derived.Dynamics.Arrows.Where(arrow => arrow.IsTransfer);

        Assert.Equal("S C I R", string.Join(" ", population.States));
        Assert.Equal("1", $"{population.Bound}");
        Assert.Equal(
            [">S", "C>", "C>I", "C>R", "I>", "I>R", "R>", "R>S", "S>", "S>C"],
            transfers.Select(arrow => $"{arrow.From}>{arrow.To}").Order(StringComparer.Ordinal)
        );
        Assert.Empty(derived.DynamicsDiagnostics.ToImmutable());
    }
}
