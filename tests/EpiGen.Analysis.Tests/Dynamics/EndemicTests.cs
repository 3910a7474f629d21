using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Tests.Threshold;

namespace EpiGen.Analysis.Tests.Dynamics;

public class EndemicTests
{
    private const string Sis = "S' = −βSI(1 + νI) + γI; I' = βSI(1 + νI) − γI";

    /// <summary>With S = 1 − I, the equilibria have 2(I − 1/4)² = 9/8 − γ.</summary>
    [Theory]
    [InlineData("1.125", new[] { 0.25 })]
    [InlineData("1.105", new[] { 0.15, 0.35 })]
    [InlineData("1.125 + 1e-20", new double[0])]
    [InlineData("1", new[] { 0.5 })]
    public void The_roots_of_a_polynomial_are_counted_exactly(string recovery, double[] infected)
    {
        EndemicAnalysis endemic = Endemic(Sis, $"γ = {recovery}, β = 1, ν = 2", "S = 0.5, I = 0.5");

        AssertInfected(infected, endemic, 1e-12);
        Assert.True(endemic.IsComplete);
    }

    [Fact]
    public void Two_roots_that_rounding_cannot_part_leave_the_list_incomplete() =>
        Assert.False(Endemic(Sis, "γ = 1.125 − 1e-20, β = 1, ν = 2", "S = 0.5, I = 0.5").IsComplete);

    /// <summary>Both have I′ = −c(I − I*)² near the root, which is stable from one side only.</summary>
    [Theory]
    [InlineData("I' = βI(1 − I)(1 + 3I) − γI", "β = 0.3, γ = 0.4", 1.0 / 3)]
    [InlineData("I' = new(βI(1 + ln(1 + I))) − γI(ln(2) + (1 + I)/2)", "β = 0.3, γ = 0.3", 1)]
    public void A_double_root_is_found_once_and_is_neither_stable_nor_unstable(
        string equation,
        string values,
        double root
    )
    {
        EndemicAnalysis endemic = Endemic(equation, values);

        AssertInfected([root], endemic, 1e-6);
        Assert.Null(endemic.Equilibria[0].IsStable);
    }

    /// <summary>The roots of βΛ/(μ + βI) = γ + μ + r(1 − tanh((I − c)/w))/2, to three digits.</summary>
    [Theory]
    [InlineData("I' = βSI − (γ + μ)I − f")]
    [InlineData("E' = βSI − E; I' = E − (γ + μ)I − f")]
    public void A_steep_treatment_hides_no_equilibrium(string infection)
    {
        EndemicAnalysis endemic = Endemic(
            $"S' = Λ − βSI − μS; {infection}; f = rI(1 − tanh((I − c)/w))/2",
            "Λ = 10, μ = 0.01, γ = 0.1, β = 0.0013, r = 0.75, c = 65, w = 0.38"
        );

        AssertInfected([3.94, 65.6, 83.2], endemic, 0.002);
        Assert.Equal([true, false, true], endemic.Equilibria.Select(each => each.IsStable));
        Assert.False(endemic.IsComplete);
    }

    /// <summary>After Qu, Xue and Hyman (2018), at values for which the eggs fill all but 2e-9 of their room.</summary>
    [Fact]
    public void An_ill_conditioned_root_is_listed_once()
    {
        const string Wolbachia =
            "Au' = ηu Pu + (1 − v)ηw Pw − (μa + ψ)Au; Aw' = v ηw Pw − (μa + ψ)Aw; "
            + "Fu' = b ψ Au − (σ + μu)Fu; Fw' = b ψ Aw − (σ + μw)Fw; "
            + "Pu' = σ Fu Mu/(Mu + Mw) − μu Pu; Pw' = σ Fw − μw Pw; Mu' = (1 − b)ψ Au − m Mu; Mw' = (1 − b)ψ Aw − m Mw; "
            + "ηu = φu(1 − (Au + Aw)/K); ηw = φw(1 − (Au + Aw)/K); infected Aw, Fw, Pw, Mw";
        const string Values =
            "b = 0.7, σ = 6.2e-07, φu = 1000, φw = 120000000, v = 0.999999993003432, ψ = 0.00028, μa = 0.005, "
            + "μu = 0.0009, μw = 8e-05, m = 5e-05, K = 21";

        Assert.Single(Endemic(Wolbachia, Values).Equilibria);
    }

    [Theory]
    [InlineData("S' = −βSI/N + γI; I' = βSI/N − γI", 2000.0 / 3)]
    [InlineData("S' = −βSI/N + γI − S + V; V' = S − V; I' = βSI/N − γI", 4000.0 / 3)]
    public void Without_initial_values_a_total_is_that_of_the_declared_state(string equations, double infected) =>
        AssertInfected([infected], Endemic(equations, "N = 1000, γ = 0.1, β = 0.3; dfe; S = N"), 1e-12);

    private static EndemicAnalysis Endemic(string equations, string values, string initial = "") =>
        Derived.Of(equations, values, initial).Dynamics.Endemic!;

    /// <summary>Of the last state.</summary>
    private static void AssertInfected(double[] expected, EndemicAnalysis endemic, double tolerance) =>
        Assert.Equal(expected, endemic.Equilibria.Select(each => each.Values[^1]), (wanted, found) =>
            Math.Abs(found / wanted - 1) <= tolerance
        );
}
