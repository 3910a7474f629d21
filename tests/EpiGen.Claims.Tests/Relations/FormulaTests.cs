namespace EpiGen.Claims.Tests;

public sealed class FormulaTests
{
    [Fact]
    public void Formulas_for_the_equilibrium_and_the_threshold_are_proved() =>
        Judge.ExpectAll(
            Verdict.Proved,
            Textbook.Seir,
            "endemic(S) = Λ/(μR0)",
            "endemic(I) = μ(R0 − 1)/β",
            "critical(β) = μ(σ + μ)(γ + μ)/(Λσ)",
            "manifold_a(β) < 0",
            "manifold_b(β) > 0"
        );

    [Fact]
    public void False_formulas_that_look_like_them_are_refuted() =>
        Judge.ExpectAll(
            Verdict.Refuted,
            Textbook.Seir,
            "manifold_a(β) > 0",
            "endemic(S) = Λ/μ",
            "critical(β) = μ(γ + μ)/Λ"
        );

    [Fact]
    public void A_formula_that_matches_only_at_the_files_values_is_refuted() =>
        Judge.Expect(
            Textbook.Seir,
            ("R0 = βΛσ/(μ(σ + μ)(σ + μ))", Verdict.Refuted),
            ("R0 = βΛσ/(μ(σ + μ)(σ + μ)) numerically", Verdict.Agrees)
        );

    [Fact]
    public void A_refuted_R0_is_shown_beside_the_right_value()
    {
        string model = Textbook.Seir.Replace("βSI", "βSI/N").Replace("γ = 0.2, β = 0.0005", "γ = 0.1, β = 0.5");

        ClaimResult result = Judge.Results(model, "R0 = β/(γ + μ)")[0];

        // These are βσ/((σ + μ)(γ + μ)) and β/(γ + μ).
        Assert.Matches(@"4\.329004.*4\.545455", result.Reason.ToString());
    }
}
