using System.Collections.Immutable;
using EpiGen.Checker;

namespace EpiGen.Claims.Tests;

/// <summary>A verdict says how firm it is, what it assumes, and where a claim fails.</summary>
public sealed class GroundsTests
{
    private const string Births = """
        equations
          S' = Λ + b(S + I) − βSI − μS
          I' = βSI − (μ + α)I
        parameters
          Λ = 10, μ = 0.02, b = 0.01, α = 0.1, β = 0.001
        initial
          S = 999, I = 1
        """;

    [Theory]
    [InlineData("R0 = βΛ/((μ − b)(μ + α))", "Exact")]
    [InlineData("R0 ≈ 8.333", "Exact")]
    [InlineData("ln(R0) ≈ 2.120", "Interval")]
    [InlineData("endemic(S) ≈ 120.0", "Interval")]
    [InlineData("final(S) ≈ 120.0 until 5000", "Numerical")]
    [InlineData("final(S) ≈ 130.0 until 5000", "Numerical")]
    public void The_evidence_is_that_of_the_weakest_step(string claim, string evidence) =>
        Assert.Equal(Enum.Parse<Evidence>(evidence), Judge.Results(Births, claim)[0].Finding.Evidence);

    [Theory]
    [InlineData("dfe(S) > 0", "μ > b")]
    [InlineData("dfe is unstable when R0 > 1", "μ > b")]
    [InlineData("solutions are nonnegative", "")]
    [InlineData("endemic(S) = (μ + α)/β", "")]
    public void Only_a_claim_that_names_the_disease_free_state_or_R0_assumes_their_conditions(
        string claim,
        string assumed
    )
    {
        Finding finding = Judge.Results(Births, claim)[0].Finding;

        Assert.Equal((Verdict.Proved, assumed), (finding.Verdict, string.Join(", ", finding.Assumes)));
    }

    /// <summary>R0 is 8.33 in the file, and falls below 1 once a single rate has changed ninefold.</summary>
    [Fact]
    public void A_counterexample_lies_near_the_files_values_and_says_that_those_are_none()
    {
        double[] file = [10, 0.02, 0.01, 0.1, 0.001];

        Finding finding = Judge.Results(Births, "dfe is unstable")[0].Finding;

        ImmutableArray<double> values = finding.Counterexample!.Parameters;
        Assert.True(values[4] * values[0] < (values[1] - values[2]) * (values[1] + values[3]));
        Assert.All(values.Zip(file), pair => Assert.InRange(pair.First / pair.Second, 0.05, 20));
        Assert.EndsWith(
            "The claim does hold at the file's values.",
            finding.Reason.ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_point_at_which_a_side_has_no_value_is_no_counterexample() =>
        Judge.Expect(
            Births,
            ("sqrt(b − μ)^2 ≥ 0", Verdict.Proved),
            ("exp(ln(b − μ)) > 0", Verdict.Proved),
            ("sqrt(b − μ)^2 ≥ μ", Verdict.Refuted),
            ("sqrt(b − μ)^2 ≈ 0.01", Verdict.Undecided),
            ("if(b > μ, sqrt(b − μ)^2, −1) ≥ 0", Verdict.Refuted)
        );

    [Fact]
    public void Nor_is_one_at_which_the_condition_has_none() =>
        Assert.DoesNotContain(
            Judge.Results(
                Births,
                "b ≥ μ when (b − μ)^(3/2) ≥ 0",
                "b > μ when ln(b − μ)^2 ≥ 0",
                "b ≥ μ when max(b + 2, sqrt(b − μ)) > 1"
            ),
            result => result.Finding.IsRefuted
        );

    /// <summary>The equilibria have I = 5 ± √15, and the one with fewer infected is a saddle.</summary>
    [Fact]
    public void A_counterexample_is_the_equilibrium_at_which_the_claim_fails()
    {
        const string TwoEquilibria =
            "equations\nS' = Λ − βSI^2 − μS\nI' = βSI^2 − μI\ninfected I\nparameters\nΛ = 1, β = 0.01, μ = 0.1";

        List<ClaimResult> results = Judge.Results(
            TwoEquilibria,
            "endemic is unstable numerically",
            "endemic is locally stable numerically"
        );

        Assert.Equal(5 + Math.Sqrt(15), results[0].Finding.Counterexample!.State[1], 1e-9);
        Assert.Equal(5 - Math.Sqrt(15), results[1].Finding.Counterexample!.State[1], 1e-9);
    }

    [Fact]
    public void A_claim_has_the_total_of_the_declared_disease_free_state() =>
        Judge.Expect(
            "equations\nS' = −βSI + γI\nI' = βSI − γI\ndfe\nS = N\nparameters\nN = 100, β = 0.01, γ = 0.5\ninitial\nS = N, I = 1",
            ("dfe is globally stable when R0 < 1", Verdict.Proved),
            ("endemic does not exist when R0 < 1", Verdict.Proved),
            ("endemic(I) = N(1 − 1/R0)", Verdict.Proved),
            ("endemic(I) = N − γ/β", Verdict.Proved),
            ("endemic exists when βN > γ", Verdict.Proved)
        );

    [Fact]
    public void A_state_of_another_population_is_no_counterexample() =>
        Judge.Expect(
            "equations\nS' = −βSI/N + γI\nI' = βSI/N − γI\nparameters\nN = 1000, β = 0.3, γ = 0.1\ninitial\nS = N − 1, I = 1",
            ("dI/dt = βI(1 − I/N) − γI", Verdict.Undecided),
            ("I is bounded by N", Verdict.Undecided),
            ("dI/dt = βI(1 − I/N) − γS", Verdict.Refuted),
            ("I is bounded by N/2", Verdict.Refuted)
        );

    [Fact]
    public void Nor_is_an_equilibrium_of_another_population_where_a_setting_closes_it() =>
        Assert.NotEqual(
            Verdict.Refuted,
            Judge.VerdictOn(
                "equations\nS' = −βSI + γI\nI' = βSI − (γ + δ)I\nparameters\nN = 1000, β = 0.3, γ = 0.1, δ = 0.1\ninitial\nS = N − 1, I = 1",
                "S + I = N at endemic with δ = 0"
            )
        );

    [Fact]
    public void An_entry_of_the_Jacobian_sees_through_a_guard() =>
        Assert.Equal(
            Verdict.Proved,
            Judge.VerdictOn(Births.Replace("βSI", "βS max(0, I)"), "jacobian(I, I) = βΛ/(μ − b) − μ − α at dfe")
        );

    [Fact]
    public void A_formula_after_with_assumes_the_range_of_its_parameter()
    {
        Finding finding = Judge
            .Results("equations\nx' = (1 − u)q\nparameters\nu = 0.5 in [0, 1], q = 0.2", "q < 1/2 with u = 2q")[0]
            .Finding;

        Assert.Equal("1 > 2·q", Assert.Single(finding.Assumes).ToString());
    }

    /// <summary>On s + i = 1 the model is logistic in i, so each claim is true there (Busenberg and van den Driessche, 1990).</summary>
    [Fact]
    public void Proportions_that_do_not_add_up_to_one_refute_nothing() =>
        Assert.DoesNotContain(
            Judge.Results(
                "equations\ns' = b − bs − βsi + γi + αsi\ni' = βsi − (b + γ + α)i + αi²\nparameters\nb = 0.02, β = 1, γ = 0.1, α = 0.2\ninitial\ns = 0.99, i = 0.01",
                "endemic is unique when R0 > 1",
                "endemic is locally stable when R0 > 1",
                "endemic does not exist when R0 < 1",
                "s + i = 1 at endemic"
            ),
            result => result.Finding.IsRefuted
        );

    [Fact]
    public void A_formula_for_R0_that_reads_a_total_is_refuted_only_if_it_fails_without_disease_too() =>
        Judge.Expect(
            Textbook.Seir,
            ("R0 = βNσ/((σ + μ)(γ + μ))", Verdict.Undecided),
            ("R0 = βN/(γ + μ)", Verdict.Refuted)
        );

    [Fact]
    public void A_pool_of_susceptibles_is_not_negative()
    {
        List<ClaimResult> results = Judge.Results(Textbook.RossMacdonald, "jacobian(x, y) ≥ 0", "jacobian(x, y) ≥ r");

        Assert.Equal(Verdict.Proved, results[0].Verdict);
        Assert.Contains("1 − x ≥ 0", results[0].Finding.Assumes.Select(condition => condition.ToString()));
        Assert.InRange(results[1].Finding.Counterexample!.State[0], 0, 1);
    }
}
