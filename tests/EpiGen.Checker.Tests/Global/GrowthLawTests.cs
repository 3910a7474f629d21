namespace EpiGen.Checker.Tests;

public class GrowthLawTests
{
    [Theory]
    [InlineData("S' = Λ − βSI − μS; I' = βSI − μI", "S + I", "Λ; −μ", "Λ/μ", true)]
    [InlineData("S' = Λ − βSI − μS; I' = βSI − (γ + μ)I", "S + I", "Λ; −μ", "Λ/μ", false)]
    [InlineData("S' = Λ − μS", "S", "Λ; −μ", "2Λ/μ", false)]
    [InlineData("S' = αS(1 − S/N)", "S", "0; α; −α/N", "N", true)]
    public void A_total_with_a_law_of_its_own_has_a_level(
        string equations,
        string sum,
        string law,
        string value,
        bool isReached
    )
    {
        var model = new Model(equations);

        Level level = Certificates
            .Law(model, sum, law, value, isReached)
            .Verify(model.All, rate => rate, mayBeZero: false);

        model.AssertEqual($"{sum}; {value}", level.Sum, level.Value);
        Assert.Equal(isReached, level.IsReached);
    }

    [Theory]
    [InlineData("Λ − μS", "Λ; −2μ", "Λ/μ", false)]
    [InlineData("Λ − 2μS", "Λ; −μ", "Λ/μ", true)]
    [InlineData("Λ − μS", "Λ + t; −μ", "Λ/μ", false)]
    [InlineData("Λ − μS", "Λ; −μ", "Λ/μ + S", false)]
    [InlineData("Λ − μS", "Λ; −μ", "Λ/μ + 1/z²", false)]
    public void The_law_has_constant_coefficients_and_bounds_the_rate(
        string rate,
        string law,
        string value,
        bool isReached
    ) => Expect.Rejects(GrowthLaw.BoundsTheRate, () => Verify(rate, law, value, isReached));

    [Theory]
    [InlineData("Λ − μS", "Λ; −μ", "Λ/(2μ)")]
    [InlineData("S", "0; 1", "−1")]
    [InlineData("(1 − S)(2 − S)", "2; −3; 1", "1")]
    [InlineData("0", "0", "1")]
    public void The_total_falls_everywhere_beyond_a_positive_level(string rate, string law, string value) =>
        Expect.Rejects(GrowthLaw.FallsBeyondTheLevel, () => Verify(rate, law, value, isReached: false));

    [Theory]
    [InlineData("Λ − μS", "Λ; −μ", "2Λ/μ", false)]
    [InlineData("(1 − S)³", "1; −3; 3; −1", "1", false)]
    [InlineData("S(S − 1)(2 − S)", "0; −2; 3; −1", "2", false)]
    [InlineData("S(1 − S)", "0; 1; −1", "1", true)]
    public void A_level_is_reached_from_everywhere_below_at_an_exponential_rate(
        string rate,
        string law,
        string value,
        bool mayBeZero
    ) => Expect.Rejects(GrowthLaw.RisesToTheLevel, () => Verify(rate, law, value, isReached: true, mayBeZero));

    private static Level Verify(string rate, string law, string value, bool isReached, bool mayBeZero = false)
    {
        var model = new Model($"S' = {rate}");
        return Certificates.Law(model, "S", law, value, isReached).Verify(model.All, same => same, mayBeZero);
    }
}
