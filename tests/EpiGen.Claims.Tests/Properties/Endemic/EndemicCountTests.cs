namespace EpiGen.Claims.Tests;

public sealed class EndemicCountTests
{
    /// <summary>With S = 1 − I an equilibrium has β(1 − I)(1 + νI) = γ, whose left side peaks at 9/8 for I = 1/4.</summary>
    private const string DoubleExposure = """
        equations
          S' = −βSI(1 + νI) + γI
          I' = βSI(1 + νI) − γI
        parameters
          γ = 1.125, β = 1, ν = 2
        initial
          S = 0.5, I = 0.5
        """;

    [Fact]
    public void Roots_are_counted_exactly_on_both_sides_of_a_fold() =>
        Judge.ExpectAll(
            Verdict.Agrees,
            DoubleExposure,
            "count(endemic) = 1 numerically",
            "count(endemic) = 2 numerically with γ = 1.124999999999999",
            "count(endemic) = 0 numerically with γ = 1.125000000000001",
            "count(endemic) = 1 numerically with γ = 0.5"
        );

    [Fact]
    public void Ranges_of_counts_are_decided_for_all_values() =>
        Judge.Expect(
            DoubleExposure,
            ("count(endemic) ≤ 2", Verdict.Proved),
            ("2 > count(endemic)", Verdict.Refuted),
            ("endemic exists when R0 > 1", Verdict.Proved),
            ("endemic does not exist when R0 < 1", Verdict.Refuted),
            ("endemic is unstable", Verdict.Refuted),
            ("count(endemic) + 1 = 2", Verdict.Undecided)
        );

    /// <summary>No equation of these two groups is linear in any state, so nothing shows that the search found all.</summary>
    [Fact]
    public void An_incomplete_search_shows_existence_and_never_uniqueness()
    {
        const string Groups = """
            equations
              x' = a tanh(x + y) − x − x^2
              y' = b tanh(x + 2y) − y − y^2
            infected x, y
            parameters
              a = 2, b = 3
            """;

        Judge.Expect(
            Groups,
            ("endemic exists numerically", Verdict.Agrees),
            ("endemic is unique numerically", Verdict.Undecided),
            ("endemic is locally stable numerically", Verdict.Undecided),
            ("endemic(x) ≈ 50.0", Verdict.Undecided)
        );
    }
}
