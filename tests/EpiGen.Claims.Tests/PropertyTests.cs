namespace EpiGen.Claims.Tests;

/// <summary>Textbook theorems, and false ones that look like them.</summary>
public sealed class PropertyTests
{
    private const string Seir = """
        equations
          dS/dt = Λ − βSI − μS
          dE/dt = βSI − (σ + μ)E
          dI/dt = σE − (γ + μ)I
          dR/dt = γI − μR
          N = S + E + I + R
        parameters
          Λ = 10, μ = 0.01, σ = 0.2, γ = 0.2, β = 0.0005
        initial
          S = 990, I = 10
        """;

    // Treatment that saturates gives a backward bifurcation when α is large (Zhang and Liu, 2008).
    private const string Saturated = """
        equations
          dS/dt = Λ − βSI − μS
          dI/dt = βSI − (μ + γ)I − rI/(1 + αI)
        parameters
          Λ = 16, μ = 0.1, γ = 0.2, r = 2, α = 2, β = 0.01
        initial
          S = 100, I = 1
        """;

    [Fact]
    public void The_theorems_of_SEIR_are_proved() =>
        Assert.All(Judge.Audit(Seir).Theorems, theorem =>
            Assert.Equal((theorem.Kind, Verdict.Proved), (theorem.Kind, theorem.Verdict))
        );

    [Fact]
    public void The_same_theorems_with_the_wrong_condition_are_refuted() =>
        Assert.All(
            Judge.Verdicts(
                Seir,
                "dfe is locally stable",
                "dfe is unstable when R0 < 1",
                "dfe is globally stable when R0 < 2",
                "endemic is unique",
                "endemic is globally stable when R0 > 0.9",
                "N is bounded by Λ/(μ + γ)",
                "I is bounded by Λ/μ",
                "bifurcation in β is backward",
                "manifold_a(β) > 0",
                "endemic(S) = Λ/μ",
                "critical(β) = μ(γ + μ)/Λ"
            ),
            verdict => Assert.Equal(Verdict.Refuted, verdict)
        );

    [Fact]
    public void Formulas_for_the_equilibrium_and_the_threshold_are_proved() =>
        Assert.All(
            Judge.Verdicts(
                Seir,
                "endemic(S) = Λ/(μR0)",
                "endemic(I) = μ(R0 − 1)/β",
                "critical(β) = μ(σ + μ)(γ + μ)/(Λσ)",
                "manifold_a(β) < 0",
                "manifold_b(β) > 0"
            ),
            verdict => Assert.Equal(Verdict.Proved, verdict)
        );

    [Fact]
    public void A_formula_that_matches_only_at_the_files_values_is_refuted() =>
        Assert.Equal(
            [Verdict.Refuted, Verdict.Agrees],
            Judge.Verdicts(Seir, "R0 = βΛσ/(μ(σ + μ)(σ + μ))", "R0 = βΛσ/(μ(σ + μ)(σ + μ)) numerically")
        );

    [Fact]
    public void A_refuted_R0_is_shown_beside_the_right_value()
    {
        string model = Seir.Replace("βSI", "βSI/N").Replace("γ = 0.2, β = 0.0005", "γ = 0.1, β = 0.5");
        Assert.Matches(
            @"4\.329004.*4\.545455",
            Judge.Audit(model + "\nclaims\n\"c\": R0 = β/(γ + μ)").Claims[0].Reason.ToString()
        );
    }

    [Fact]
    public void A_backward_bifurcation_refutes_global_stability() =>
        Assert.Equal(
            [Verdict.Agrees, Verdict.Refuted, Verdict.Refuted, Verdict.Proved, Verdict.Undecided],
            Judge.Verdicts(
                Saturated,
                "bifurcation in β is backward numerically",
                "bifurcation in β is forward",
                "dfe is globally stable when R0 < 1",
                "dfe is locally stable when R0 < 1",
                "endemic(I) > 0 numerically"
            )
        );

    [Theory]
    [InlineData("dS/dt = Λ − βSI − μS", "dS/dt = Λ − β(1 + 0.5cos(t))SI − μS")]
    [InlineData("initial", "events\n every 10 from 5: I = I + 1\ninitial")]
    public void Stability_of_a_model_that_changes_over_time_is_undecided(string original, string changed) =>
        Assert.All(
            Judge.Verdicts(
                Seir.Replace(original, changed),
                "dfe is globally stable when R0 < 1",
                "dfe is locally stable when R0 < 1",
                "bifurcation in β is forward"
            ),
            verdict => Assert.Equal(Verdict.Undecided, verdict)
        );

    [Theory]
    [InlineData("x' = −v\nparameters\nv = 1", "solutions are nonnegative")]
    [InlineData("x' = k − x\nevents\nat 1: x = x − 2k\nparameters\nk = 1", "solutions are nonnegative")]
    [InlineData("x' = k − x\nevents\nat 1: x = 2x\nparameters\nk = 1", "x is bounded by k")]
    [InlineData("x' = k(1 + sin(t)) − x\nparameters\nk = 1", "x is bounded by k")]
    [InlineData("x' = k(x − 1)^(1/3)\nparameters\nk = 1", "solutions are unique")]
    public void A_false_property_of_solutions_is_never_proved(string model, string statement) =>
        Assert.NotEqual(Verdict.Proved, Assert.Single(Judge.Verdicts("equations\n" + model, statement)));

    /// <summary>Immunity that wanes through three stages makes the endemic state oscillate (Hethcote, Stech and van den Driessche, 1981).</summary>
    [Fact]
    public void A_Hopf_bifurcation_is_found() =>
        Assert.Equal(
            [Verdict.Refuted, Verdict.Proved],
            Judge.Verdicts(
                """
                equations
                  S' = εR₃ − βSI
                  I' = βSI − γI
                  R₁' = γI − εR₁
                  R₂' = εR₁ − εR₂
                  R₃' = εR₂ − εR₃
                parameters
                  β = 0.3, γ = 0.1, ε = 1
                initial
                  S = 0.9, I = 0.1
                """,
                "endemic is locally stable when R0 > 1",
                "endemic is unique when R0 > 1"
            )
        );
}
