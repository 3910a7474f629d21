namespace EpiGen.Systems.Tests;

public class ConservationTests
{
    private const string Sir = "S' = −βSI; I' = βSI − γI; R' = γI";

    [Theory]
    [InlineData(Sir, "S + I + R")]
    [InlineData("S' = −λS; I' = λS − γI; R' = γI; λ = βI/(S + I + R)", "S + I + R")]
    [InlineData("S' = μ(I + R) − βSI; I' = βSI − (γ + μ)I; R' = γI − μR", "S + I + R")]
    [InlineData("S' = γI − βSY; I' = βSY − γI; X' = μY − βXI; Y' = βXI − μY", "S + I", "X + Y")]
    [InlineData("S' = μ − βSI − μS; I' = βSI − (γ + μ)I; R' = γI − μR")]
    public void Each_closed_population_is_one_total(string equations, params string[] totals) =>
        Assert.Equal(totals, TotalsOf(equations));

    [Theory]
    [InlineData(Sir + "; C' = βSI", "S + I + R")]
    [InlineData("S' = −βSI; I' = βSI − γI; R' = 0.9γI; D' = 0.1γI", "S + I + R + D")]
    [InlineData("S' = −βSI; I' = βSI − γI; R' = (1 − p)γI; D' = pγI", "S + I + R + D")]
    public void A_counter_is_in_a_total_only_if_it_holds_people(string equations, string total) =>
        Assert.Equal([total], TotalsOf(equations));

    /// <summary>Michaelis and Menten's scheme conserves the enzyme and the substrate. Both hold the complex.</summary>
    [Fact]
    public void Totals_may_overlap()
    {
        const string Enzyme = "E' = (γ + μ)C − βES; S' = γC − βES + pP; C' = βES − (γ + μ)C; P' = μC − pP";
        Assert.Equal(["E + C", "S + C + P"], TotalsOf(Enzyme));
    }

    [Theory]
    [InlineData("A' = 2γB − 2βA^2; B' = βA^2 − γB", 2)]
    [InlineData("A' = γB − βA; B' = p(βA − γB)", 1 / 0.25)]
    public void Weights_may_be_numbers_or_hold_parameters(string equations, double weightOfB)
    {
        DynamicalSystem system = Bound.Equations(equations);
        ConservedTotal total = Assert.Single(system.Frozen.ConservedTotals);
        Assert.Equal([1, weightOfB], total.Parts.Select(part => system.ValueOf(part.Weight)));
    }

    [Fact]
    public void A_constant_difference_is_no_total() => Assert.Empty(TotalsOf("A' = −βAB; B' = −βAB"));

    private static IEnumerable<string> TotalsOf(string equations) =>
        Bound.Equations(equations).Frozen.ConservedTotals.Select(total => total.Sum.ToString());
}
