using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Tests.Threshold;

public class NextGenerationTests
{
    private const string SeirValues = "Λ = 10, μ = 0.01, σ = 1/5, γ = 0.1, β = 0.5";

    [Theory]
    [InlineData("S' = Λ − (λ + μ)S; E' = λS − (σ + μ)E; λ = βI/N")]
    [InlineData("S' = Λ − (βI/N + μ)S; E' = βSI/N − (σ + μ)E")]
    public void Seir_has_the_textbook_formula_however_its_force_of_infection_is_written(string equations)
    {
        Derived seir = Derived
            .Of($"{equations}; I' = σE − (γ + μ)I; R' = γI − μR; N = S + E + I + R", SeirValues)
            .HasR0(0.1 / (0.21 * 0.11));
        Assert.Equal("β·σ/((σ + μ)·(γ + μ))", $"{seir.R0.Formula}");
        Assert.Equal("μ/(σ + μ)", $"{seir.R0.Indices[2].Formula}");
        Assert.Equal(
            [0, -0.138528, 0.047619, -0.909091, 1],
            seir.R0.Indices.Select(index => Math.Round(index.Value, 6))
        );
    }

    [Theory]
    [InlineData("I' = β(N − I)I/N − γI")]
    [InlineData("I' = (β(1 − I/N) − γ)I")]
    [InlineData("I' = −βI(I − N)/N − γI")]
    [InlineData("I' = β(N − I − R)I/N − γI; R' = γI − R")]
    [InlineData("S' = −βSI/M; I' = I(βS − γM)/M; R' = γI; M = S + I + R; initial; S = N")]
    [InlineData("S' = N − S − S(1 − exp(−βI/N)); I' = S(1 − exp(−βI/N)) − γI")]
    [InlineData("S' = N − S − βSI/(N + 7I); I' = βSI/(N + 7I) − γI")]
    [InlineData("S' = N − S − βS max(0, I)/N; I' = βS max(0, I)/N − γI")]
    [InlineData("S' = N − S − f; I' = f − γI; f = if(I > 0, βSI/N, 0)")]
    [InlineData("S' = N − S − f; I' = f − γI; f = if(I > 50, 0.5, 1)βSI/N")]
    [InlineData("S' = N − S − βSI/N; I' = βSI/N − min(γI, 20)")]
    [InlineData("S' = N − S − βSI/N; I' = βSI/N − γI/(1 + I); T' = γI/(1 + I) − T")]
    [InlineData("S' = N − S − βSB/N; I' = βSB/N − γI; B' = 5I − 5B")]
    [InlineData("S' = N − S − f; I' = f − γI; f = (β − γI/(1 + I))SI/N")]
    [InlineData("S' = N − S − f; I' = f − γI; f = βS min(I, N)/N")]
    [InlineData("S' = N − S − βSI/(S + I); I' = ((β − γ)SI − γI^2)/(S + I)")]
    [InlineData("S' = N − S − 2βSI/(N + S); I' = I((2β − γ)S − γN)/(N + S)")]
    [InlineData("I' = new(βI) − γI")]
    public void Each_form_of_incidence_is_recognised(string equations) =>
        Derived.Of(equations, "β = 0.3, γ = 0.1, N = 1000").HasR0(3);

    [Fact]
    public void A_switch_on_a_parameter_stays_in_the_formula()
    {
        Derived switched = Derived.Of("I' = b I(1 − I) − I; b = if(z == 0, 2, 5)", "z = 0").HasR0(2);
        Assert.Equal(5, switched.R0.Formula!.Evaluate(_ => 1));
    }

    [Fact]
    public void Marks_decide_what_counts_as_new()
    {
        Derived shedding = Derived
            .Of("S' = 1 − S − βSB; I' = new(βSB) − γI; B' = new(5I) − 5B", "β = 0.9, γ = 0.1")
            .HasR0(3);
        Assert.Equal(BlockForm.Cycle, shedding.R0.Blocks.Single().Form);
    }

    /// <summary>
    /// Fox rabies (Anderson, Jackson, May and Smith, 1981), in which every state loses by meeting every other.
    /// </summary>
    [Fact]
    public void Deaths_from_crowding_are_not_taken_for_infection()
    {
        const string Rabies = "X' = rN − γXN − βXY; I' = βXY − (σ + γN)I; Y' = σI − (α + γN)Y; N = X + I + Y";
        const string Values = "r = 0.5, γ = 0.1, β = 80, σ = 13, α = 73";
        Derived unmarked = Derived.Of(Rabies, Values, "X = 5");
        Assert.Equal("I Y", unmarked.Infected);
        unmarked.HasR0(80 * 5 * 13 / (13.5 * 73.5));

        string marked = Rabies.Replace("I' = βXY", "I' = new(βXY)", StringComparison.Ordinal);
        Derived.Of(marked, Values, "X = 5").HasR0(80 * 5 * 13 / (13.5 * 73.5));
    }

    [Theory]
    [InlineData("β = 1e300, γ = 0.1")]
    [InlineData("β = 0.1, γ = 1e-300")]
    public void An_R0_that_overflows_is_refused(string values) =>
        Derived
            .Of("x' = βy(1 − x) − γx; y' = βx(1 − y) − γy; z' = βz(1 − z) − γz", values)
            .Refuses(Catalog.AlgebraLimit, "too large");

    [Fact]
    public void Definitions_that_build_on_each_other_are_not_multiplied_out()
    {
        string chain = string.Join("; ", Enumerable.Range(0, 60).Select(i => $"x{i + 1} = x{i} − x{i}^2"));
        Derived.Of($"S' = γ − x60 S − γS; I' = x60 S − γI; x0 = βI; {chain}", "β = 0.3, γ = 0.1").HasR0(3);
    }

    [Fact]
    public void A_virion_that_enters_a_cell_still_transmits()
    {
        Derived cells = Derived.Of("T' = 1 + T(1 − T) − kVT; I' = kVT − I; V' = 9I − V − kVT", "k = 1", "T = 1");
        Assert.Equal("I V", cells.Infected);
    }

    [Fact]
    public void A_cycle_of_three_hosts_gives_a_cube_root() =>
        Derived.Of("x' = a z(1 − x) − x; y' = b x(1 − y) − y; z' = c y(1 − z) − z", "a = 2, b = 3, c = 4.5").HasR0(3);

    [Fact]
    public void Two_groups_give_a_square_root()
    {
        Derived groups = Derived.Of(
            "S[a]' = −λ[a]S[a]; I[a]' = λ[a]S[a] − γI[a]; λ[a] = q sum(b, C[a, b]I[b]/N[b])",
            "q = 0.05, γ = 0.1, N[a] = [1000, 3000], C[a, b] = [4, 3;1, 2]",
            "S[a] = N[a], I[adult] = 30",
            "groups; a, b in {child, adult}; infected I"
        );
        Assert.Equal(BlockForm.Quadratic, groups.HasR0(2.5).R0.Blocks.Single().Form);
    }

    [Theory]
    [InlineData("c[a]c[b]", 3.0 * 11 * 12 * 23 / 6, true)]
    [InlineData("(1 + if(c[a] == c[b], h, 0))", 3.0 * 13, false)]
    public void Separable_mixing_has_a_closed_form_and_other_mixing_is_numeric(
        string contacts,
        double r0,
        bool closedForm
    )
    {
        Derived groups = Derived
            .Of(
                $"S[a]' = −λ[a]S[a]; I[a]' = λ[a]S[a] − γI[a]; λ[a] = β sum(b, {contacts}I[b])",
                "β = 0.3, γ = 0.1, h = 2, c[a] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]",
                "S[a] = 1",
                "groups; a, b in 1..11"
            )
            .HasR0(r0, closedForm);
        Assert.Equal(1, groups.Index("β"), 9);
        Assert.Equal(-1, groups.Index("γ"), 9);
    }

    [Fact]
    public void Where_two_strains_tie_their_own_indices_are_undefined()
    {
        Derived tie = Derived
            .Of("S' = 1 − S − aSI − bSJ; I' = aSI − γI; J' = bSJ − γJ", "a = 2, b = 2, γ = 0.5")
            .HasR0(4);
        Assert.Equal([double.NaN, double.NaN, -1], tie.R0.Indices.Select(index => index.Value));
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(2000, false)]
    public void A_chain_of_stages_sums_a_geometric_series(int stages, bool closedForm) =>
        Derived
            .Of(
                "I[1]' = βS sum(j, I[j]) − (k + μ)I[1]; I[j]' = kI[j − 1] − (k + μ)I[j]; S = 1 − sum(j, I[j])",
                "k = 2, μ = 0.01, β = 0.3",
                more: $"groups; j in 1..{stages}"
            )
            .HasR0(30 * (1 - Math.Pow(2 / 2.01, stages)), closedForm);

    [Fact]
    public void Definitions_that_build_on_each_other_are_not_expanded()
    {
        string layers = string.Join("; ", Enumerable.Range(1, 60).Select(i => $"f{i} = a f{i - 1} + b f{i - 1}"));
        Derived
            .Of($"S' = 1 − S − S f60; I' = S f60 − γI; f0 = βI; {layers}", "a = 0.25, b = 0.75, β = 0.3, γ = 0.1")
            .HasR0(3);
    }

    [Fact]
    public void A_seasonal_model_is_frozen_and_says_so() =>
        Derived
            .Of("I' = β(1 + a cos(2πt))I(1 − I) − γI", "β = 0.2, a = 0.5, γ = 0.1")
            .HasR0(3)
            .Says(Catalog.FrozenAtStart);

    [Fact]
    public void A_power_of_the_infected_has_no_R0_unless_it_is_one()
    {
        const string Equations = "S' = 1 − S − βS I^p; I' = βS I^p − γI";
        Derived.Of(Equations, "β = 0.3, γ = 0.1, p = 0.5").Refuses(Catalog.NotDifferentiable, "I^p");
        Derived.Of(Equations, "β = 0.3, γ = 0.1, p = 2").Refuses(Catalog.NoNewInfections, "I^p", "new(");
        Assert.Equal(double.NaN, Derived.Of(Equations, "β = 0.3, γ = 0.1, p = 1").HasR0(3).Index("p"));
    }

    [Fact]
    public void A_transmitting_state_left_off_the_infected_line_is_named() =>
        Derived
            .Of("S' = 1 − S − βS(I + A); I' = βS(I + A) − γI; A' = γI − A", "β = 0.3, γ = 0.1", more: "infected I")
            .Refuses(Catalog.InfectionWithoutInfected, "A leads to I");

    [Fact]
    public void A_kink_at_the_disease_free_state_is_named() =>
        Derived
            .Of("S' = 1 − S; I' = βS min(I, A) − γI; A' = γI − A", "β = 0.3, γ = 0.1", more: "infected I, A")
            .Refuses(Catalog.NotDifferentiable, "min(I, A)");

    [Fact]
    public void Vertical_transmission_must_not_outrun_the_exits() =>
        Derived
            .Of("S' = 1 − S − βSI; I' = βSI + bI − γI", "β = 0.3, γ = 0.2, b = 0.1")
            .HasR0(3)
            .Says(Catalog.ParametersRestricted, "γ > b");

    [Fact]
    public void A_model_without_infection_has_no_R0_and_no_warning() =>
        Derived.Of("A' = −kAB; B' = −kAB; C' = kAB", "k = 1").Refuses(Catalog.NoInfection);
}
