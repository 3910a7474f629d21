using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Tests.Threshold;

public class DiseaseFreeTests
{
    private const string ClosedSir = "S' = −βSI; I' = βSI − γI; R' = γI";

    [Fact]
    public void A_closed_population_states_what_it_assumes() =>
        Derived
            .Of("S' = −βSI/N; I' = βSI/N − γI; R' = γI; N = S + I + R", "β = 0.3, γ = 0.1", "S = 990, I = 10")
            .HasR0(3)
            .Says(Catalog.DiseaseFreeChosen, "S = 1000");

    [Theory]
    [InlineData(ClosedSir, "S = 900, I = 10, R = 90", 1000)]
    [InlineData("S' = −βSI + γI; I' = βSI − γI", "S = 990, I = 10", 1000)]
    [InlineData("S' = −βSI + R/30; I' = βSI − γI; R' = γI − R/30", "S = 900, I = 10, R = 90", 1000)]
    [InlineData("S' = −βSI; I' = βSI − γI; R' = 0.9γI; D' = 0.1γI", "S = 900, I = 10, R = 80, D = 10", 1000)]
    [InlineData("S' = −βSI; I' = βSI − γI; H' = γI − H; D' = H", "S = 900, I = 10, H = 80, D = 10", 1000)]
    [InlineData("S' = −βSI; I' = βSI − γI", "S = 990, I = 10", 990)]
    [InlineData("S' = −βSI; E' = βSI − E; I' = E − γI; C' = E", "S = 990, E = 5, I = 5, C = 5", 990)]
    [InlineData("S' = −βSI; E' = βSI − E; I' = E − γI; C' = 0.3E; R' = γI", "S = 990, E = 5, I = 5, C = 50", 1000)]
    [InlineData(
        "S' = (N − S)/70 − βSI; I' = βSI − γI; R' = (γ − 1/70)I − R/70; N = S + I + R",
        "S = 900, I = 10, R = 90",
        1000
    )]
    [InlineData("S' = −βSI − S + 3V; V' = S − 3V; I' = βSI − γI; R' = γI", "S = 990, I = 10", 750)]
    [InlineData("S' = −βSI − S + 3V; V' = S − 3V; I' = βSI − γI", "S = 900, V = 100, I = 10", 750)]
    [InlineData("S' = −βSI; V' = 0; I' = βSI − γI; R' = γI", "S = 690, V = 300, I = 10", 700)]
    public void What_the_equations_leave_free_follows_from_the_initial_values(
        string equations,
        string initial,
        double susceptible
    )
    {
        Derived derived = Derived.Of(equations, "β = 0.001, γ = 0.5", initial).HasR0(susceptible / 500);
        Assert.Equal(susceptible, derived.DiseaseFree("S"), 9);
    }

    [Fact]
    public void Everybody_ends_up_vaccinated_in_a_closed_population() =>
        Derived
            .Of(
                "S' = −βSI − φS; V' = φS − σβVI; I' = βSI + σβVI − γI; R' = γI",
                "β = 0.001, γ = 0.5, φ = 0.1, σ = 0.2",
                "S = 990, I = 10"
            )
            .HasR0(0.4);

    [Fact]
    public void Of_several_equilibria_the_stable_one_is_taken_under_its_condition() =>
        Derived
            .Of(
                "S' = bN − (μ + cN)S − βSI/N; I' = βSI/N − (γ + μ + cN)I; R' = γI − (μ + cN)R; N = S + I + R",
                "b = 0.5, μ = 0.1, c = 0.001, β = 4, γ = 0.3"
            )
            .HasR0(5)
            .Says(Catalog.ParametersRestricted, "b > μ");

    [Fact]
    public void Crowding_with_vaccination_is_solved_through_the_total() =>
        Derived
            .Of(
                "S' = Λ − (φ + μ + cN)S − βSI; V' = φS − (μ + cN)V; I' = new(βSI) − (γ + μ + cN)I; N = S + V + I",
                "Λ = 20, μ = 0.1, c = 0.001, φ = 0.3, β = 0.025, γ = 0.3"
            )
            .HasR0(2);

    [Fact]
    public void Logistic_births_are_not_taken_for_an_infection()
    {
        Derived derived = Derived
            .Of("S' = rS(1 − S/K) − βSI; I' = βSI − γI", "r = 0.1, K = 1000, β = 0.001, γ = 0.5")
            .HasR0(2);
        Assert.Equal("I", derived.Infected);
    }

    [Fact]
    public void A_vector_with_a_larval_stage_has_a_closed_form()
    {
        // Sv = (δ/m)K(1 − m(δ + d)/(bδ)) = 1500
        const string Vectors = "L' = b(1 − L/K)(Sv + Iv) − (δ + d)L; Sv' = δL − a Sv Ih − m Sv; Iv' = a Sv Ih − m Iv";
        const string Hosts = "Sh' = μ − a Sh Iv − μ Sh; Ih' = a Sh Iv − γ Ih";
        const string Values = "b = 0.6, K = 1000, δ = 0.2, d = 0.1, m = 0.1, a = 0.01, μ = 0.01, γ = 0.375";
        Derived derived = Derived.Of($"{Vectors}; {Hosts}", Values).HasR0(2);
        Assert.Equal("Iv Ih", derived.Infected);
        Assert.Equal(1500, derived.DiseaseFree("Sv"), 9);
    }

    [Theory]
    [InlineData("S' = rS(S/20 − 1)(1 − S/1000) − βSI", "2 stable")]
    [InlineData("S' = rS − βSI", "no stable")]
    [InlineData("S' = r − βSI", "no stable")]
    public void None_or_several_stable_states_ask_for_a_section(string equation, string words) =>
        Derived
            .Of($"{equation}; I' = βSI − γI", "r = 0.1, β = 0.001, γ = 0.5", more: "infected I")
            .Refuses(Catalog.NoDiseaseFreeState, words, "'dfe'");

    [Fact]
    public void A_section_chooses_among_them() =>
        Derived
            .Of(
                "S' = rS(S/A − 1)(1 − S/K) − βSI; I' = βSI − γI",
                "r = 0.1, A = 20, K = 1000, β = 0.001, γ = 0.5",
                more: "infected I; dfe; S = K"
            )
            .HasR0(2);

    [Theory]
    [InlineData("Λ = 0, μ = 0, b = 0", 2)]
    [InlineData("Λ = 0, μ = 0.1, b = 0.1", 1 / 0.6)]
    public void Births_that_are_switched_off_or_equal_to_deaths_close_the_population(string values, double r0) =>
        Derived
            .Of(
                "S' = Λ + b(S + I + R) − βSI − μS; I' = βSI − (γ + μ)I; R' = γI − μR",
                $"β = 0.001, γ = 0.5, {values}",
                "S = 990, I = 10"
            )
            .HasR0(r0)
            .Says(Catalog.ParametersRestricted);

    [Fact]
    public void Without_a_closed_form_the_state_is_found_numerically_with_exact_indices()
    {
        // S exp(S/K) = Λ/μ, so S/K is Lambert's W(1), and its index by Λ is 1/(1 + W).
        const double W = 0.5671432904097838;
        Derived derived = Derived
            .Of("S' = Λ − μS exp(S/K) − βSI; I' = βSI − γI", "Λ = 1, μ = 0.01, K = 100, β = 0.01, γ = 0.1")
            .HasR0(10 * W, closedForm: false);
        Assert.Equal(1 / (1 + W), derived.Index("Λ"), 1e-9);
    }

    /// <summary>The inflow of R is zero at some of the values, and at none of them may the formula lose it.</summary>
    [Theory]
    [InlineData("p = 0.6, q = 0.3, r = 0.1")]
    [InlineData("p = 0.7, q = 0.2, r = 0.1")]
    [InlineData("p = 1, q = 0, r = 0")]
    [InlineData("p = 0.3, q = 0.3, r = 0.1")]
    public void Shares_that_add_up_to_one_leave_the_formula_as_it_is(string shares)
    {
        const string Equations =
            "S' = pΛ − βSI/N − μS; V' = qΛ − μV; P' = rΛ − μP; I' = βSI/N − (γ + μ)I; "
            + "R' = (1 − p − q − r)Λ + γI − μR; N = S + V + P + I + R";
        Derived derived = Derived.Of(Equations, $"Λ = 10, μ = 0.01, γ = 0.1, β = 0.3, {shares}");
        derived.Says(Catalog.ParametersRestricted, "1 ≥ p + q + r");

        Assert.InRange(derived.DiseaseFree("R"), 0, 301);
        Assert.Equal(500, derived.Threshold.DiseaseFree!.Formulas[4].Evaluate(Elsewhere), 9);
        Assert.Equal(0.2 * 0.3 / 0.11, derived.R0.Formula!.Evaluate(Elsewhere), 12);

        double Elsewhere(Symbol symbol) =>
            symbol.Name switch
            {
                "p" or "q" => 0.2,
                "r" => 0.1,
                _ => derived.Threshold.FileValue(symbol),
            };
    }

    /// <summary>Whichever rates the file switches off, the state must be an equilibrium where they are on.</summary>
    [Fact]
    public void The_state_rests_for_all_values_whichever_are_zero_in_the_file()
    {
        const string Equations =
            "S' = (1 − p)Λ − βSI − (μ + (1 − q)φ)S + ωR; I' = βSI − (γ + μ)I; H' = γI + (a − b)S − (1 + μ)H; "
            + "R' = pΛ + H + (1 − q)φS − (μ + ω)R";
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            string Either(string special, string usual) => random.Next(2) == 0 ? special : usual;
            string values =
                $"Λ = 1, μ = 0.5, β = 1, γ = 0.2, p = {Either("0", "0.1")} in [0, 1], q = {Either("1", "0.5")} in [0, 1], "
                + $"φ = {Either("0", "0.3")}, ω = {Either("0", "0.1")}, a = {Either("0.1", "0.2")}, b = 0.1";
            ThresholdAnalysis threshold = Derived.Of(Equations, values).Threshold;

            Substitution atRest = threshold.DiseaseFree!.At(threshold.System);
            Assert.All(threshold.System.Rates, rate =>
                Assert.True(threshold.System.Algebra.IsZero(atRest.Apply(rate)))
            );
        }
    }

    [Fact]
    public void The_time_of_a_switch_is_positive_but_the_formula_holds_at_zero_too()
    {
        Derived derived = Derived.Of("I' = b I(1 − I) − I; b = if(t < T, 3, 2)", "T = 30").HasR0(3);
        var admissible = new NormalForm(derived.Model.Pool, derived.Threshold.Domain);

        Assert.Equal(Sign.Positive, admissible.SignOf(derived.Model.Find("T")!.Symbol));
        Assert.True(admissible.IsZero(derived.R0.Formula! - 3));
        Assert.Equal(2, derived.R0.Formula!.Evaluate(_ => 0));
    }

    [Fact]
    public void Imported_cases_leave_no_disease_free_state_unless_they_are_switched_off()
    {
        const string Equations = "S' = 1 − βSI − S/100; I' = βSI − γI + ι";
        Derived.Of(Equations, "β = 0.01, γ = 0.5, ι = 0.1").Refuses(Catalog.InfectionWithoutInfected, "ι");
        Derived.Of(Equations, "β = 0.01, γ = 0.5, ι = 0").HasR0(2);
    }
}
