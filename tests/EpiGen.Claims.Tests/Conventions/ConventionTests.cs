namespace EpiGen.Claims.Tests;

/// <summary>A paper is not wrong for following another convention, and a mistake does not pass for one.</summary>
public sealed class ConventionTests
{
    /// <summary>With m, a, b, c, r and μ as in the file, ma²bc/(rμ) is 9.</summary>
    private const string Square = "R0 = m a^2 b c/(rμ)";

    private const string Hospital = """
        equations
          S' = Λ − βSI − μS
          H' = γI − (δ + μ)H
          I' = βSI − (γ + μ)I
        parameters
          Λ = 1, β = 0.1, μ = 0.1, γ = 0.2, δ = 0.1
        """;

    [Fact]
    public void A_power_of_R0_agrees_and_so_do_its_value_and_its_indices()
    {
        List<ClaimResult> results = Judge.Results(
            Textbook.RossMacdonald,
            Square,
            "R0 ≈ 9.00",
            "sensitivity(a) = 2",
            "R0 ≈ 3.00",
            "R0 ≈ 5.00"
        );

        Assert.Equal(
            [Verdict.Agrees, Verdict.Agrees, Verdict.Agrees, Verdict.Agrees, Verdict.Refuted],
            results.Select(result => result.Verdict)
        );
        Assert.Equal(
            [Sense.Square, Sense.Square, Sense.Square, null, null],
            results.Select(result => result.Finding.Sense)
        );
    }

    [Fact]
    public void Without_an_earlier_formula_the_value_of_the_square_is_refuted() =>
        Assert.Equal(Verdict.Refuted, Judge.VerdictOn(Textbook.RossMacdonald, "R0 ≈ 9.00"));

    [Fact]
    public void Another_number_that_crosses_one_with_R0_agrees_as_a_threshold()
    {
        // It is 1 where βΛ = μ(γ + μ), and rises with β.
        ClaimResult result = Judge.Results(Hospital, "R0 = (βΛ/μ + δ)/(γ + μ + δ)")[0];

        Assert.Equal((Verdict.Agrees, Sense.Threshold), (result.Verdict, result.Finding.Sense));
    }

    [Fact]
    public void A_threshold_must_cross_one_at_the_same_values_and_in_the_same_direction() =>
        Judge.Expect(
            Hospital,
            ("βΛ/μ − γ − μ + 1 is a threshold", Verdict.Proved),
            ("μ(γ + μ)/(βΛ) is a threshold", Verdict.Refuted),
            ("1.000000001βΛ/(μ(γ + μ)) is a threshold", Verdict.Refuted),
            ("R0 = μ(γ + μ)/(βΛ)", Verdict.Refuted),
            ("R0 = (βΛ/(μ(γ + μ)) − 1)^2 + 1", Verdict.Refuted)
        );

    [Fact]
    public void What_is_true_of_a_wrong_formula_stays_refuted_and_names_it()
    {
        List<ClaimResult> results = Judge.Results(
            Hospital,
            "R0 = βΛ/(μγ)",
            "sensitivity(γ) = −1",
            "sensitivity(γ) = −2"
        );

        Assert.All(results, result => Assert.Equal(Verdict.Refuted, result.Verdict));
        Assert.Contains("The cause is the formula for R0", results[1].Reason.ToString(), StringComparison.Ordinal);
        Assert.Same(results[0].Cause, results[1].Cause);
        Assert.Null(results[2].Cause);
    }

    [Theory]
    [InlineData("V_matrix = [δ + μ, −γ; 0, γ + μ]")]
    [InlineData("V_matrix = [γ + μ, 0; −γ, δ + μ]")]
    [InlineData("eigenvalues(ngm) = {βΛ/(μ(γ + μ)), 0}")]
    public void Rows_for_a_state_that_transmits_nothing_agree(string claim)
    {
        ClaimResult result = Judge.Results(Hospital, claim)[0];

        Assert.Equal((Verdict.Agrees, Sense.Rows), (result.Verdict, result.Finding.Sense));
    }

    [Fact]
    public void A_wrong_entry_in_a_further_row_is_marked()
    {
        ClaimResult result = Judge.Results(Hospital, "V_matrix = [γ + μ, 0; −γ, δ]")[0];

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Equal((1, 1), Assert.Single(result.Finding.DifferingEntries));
    }

    [Fact]
    public void A_matrix_that_counts_shedding_as_new_infections_is_not_refuted() =>
        Judge.Expect(
            "equations\nS' = Λ − βSW − μS\nI' = βSW − γI\nW' = ξI − δW\nparameters\nΛ = 1, β = 1, μ = 1, γ = 2, ξ = 1, δ = 3",
            ("F_matrix = [0, βΛ/μ; 0, 0]", Verdict.Proved),
            ("F_matrix = [0, βΛ/μ; ξ, 0]", Verdict.Undecided),
            ("V_matrix = [γ, 0; 0, δ]", Verdict.Undecided),
            ("F_matrix = [0, βΛ/μ; δ, 0]", Verdict.Refuted),
            ("V_matrix = [γ, 0; ξ, δ]", Verdict.Refuted)
        );

    [Fact]
    public void An_infected_line_fixes_the_rows() =>
        Assert.Equal(Verdict.Refuted, Judge.VerdictOn($"{Hospital}\ninfected I", "V_matrix = [γ + μ, 0; −γ, δ + μ]"));

    [Fact]
    public void An_index_that_is_printed_as_a_whole_number_has_a_margin_of_a_hundredth() =>
        Judge.Expect(
            Hospital,
            ("sensitivity(γ) ≈ −1", Verdict.Refuted),
            ("sensitivity(γ) ≈ −1 with μ = 0.001", Verdict.Agrees),
            ("sensitivity(γ) ≈ −0.7", Verdict.Agrees),
            ("R0 ≈ 3", Verdict.Agrees)
        );

    [Fact]
    public void One_unbalanced_term_is_named_as_the_cause_of_two_refutations()
    {
        Analysis.Prose cause = Assert.Single(SharedCauses.Describe(Judge.Reference("TenCompartment").Claims));

        Assert.Equal(
            "\"Sec. 3.1, total\" and \"Thm. 1\" fail for one reason: ϕ·A enters R but does not leave A.",
            cause.ToString()
        );
    }
}
