using EpiGen.Analysis.Tests.Threshold;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Tests.Infection;

/// <summary>Each R0 is the closed form that the next-generation method gives by hand, with the usual split.</summary>
public class InfectionRuleTests
{
    private const string Cells = "λ = 10, d = 0.1, β = 0.01, a = 0.5, k = 5, u = 3";
    private const string Foxes = "a = 1, b = 0.5, γ = 0.25, β = 80, σ = 13, α = 73";
    private const string Prey = "r = 1, K = 10, β = 0.5, a = 0.2, c = 0.3, b = 0.2, e = 0.5, d = 0.4";
    private const string People = "Λ = 10, μ = 0.01, γ = 0.1, β = 0.0013, r = 0.75, c = 65, w = 0.38";
    private const string Susceptibles = "S' = Λ − βSI − μS";

    private static readonly Dictionary<string, Case> s_cases = new()
    {
        ["absorption"] = new("x' = λ − d x − βxv; y' = βxv − a y; v' = k y − βxv − u v", Cells, "y v", 2.5),
        ["absorption with a burst size and cure"] = new(
            "x' = λ − d x − βxv + p y; y' = βxv − (a + p)y; v' = k a y − βxv − u v",
            $"{Cells}, p = 0.5",
            "y v",
            2.5 / 4
        ),
        ["absorption by infected cells too"] = new(
            "x' = λ − d x − βxv; y' = βxv − a y; v' = k y − β(x + y)v − u v",
            Cells,
            "y v",
            2.5
        ),
        ["absorption of several virions, with an eclipse"] = new(
            "x' = λ − d x − βxv; w' = βxv − (p + d)w; y' = p w − a y; v' = k y − nβxv − u v",
            $"{Cells}, p = 0.4, n = 2",
            "w y v",
            0.8 * 10 / 5
        ),
        ["absorption beside infection from cell to cell"] = new(
            "x' = λ − d x − βxv − pxy; y' = βxv + pxy − a y; v' = k y − βxv − u v",
            $"{Cells}, p = 0.005",
            "y v",
            2.5 + 1
        ),
        ["absorption from a pool"] = new("y' = β(λ − y)v − a y; v' = k y − β(λ − y)v − u v", Cells, "y v", 1 / 3.1),
        ["immune response"] = new(
            "x' = λ − d x − βxv; y' = βxv − a y − pyz; v' = k y − u v − qvw; z' = cyz − b z; w' = gvw − b w",
            $"{Cells}, p = 1, q = 2, c = 0.1, g = 0.2, b = 0.3",
            "y v",
            10.0 / 3
        ),
        ["saturated shedding"] = new(
            "x' = λ − d x − βxv; y' = βxv − a y; v' = k y/(1 + p y) − u v",
            $"{Cells}, p = 1",
            "y v",
            10.0 / 3
        ),
        ["crowding"] = new(
            "S' = aS − (b + γN)S − βSI; E' = βSI − (σ + b + γN)E; I' = σE − (α + b + γN)I; N = S + E + I",
            Foxes,
            "E I",
            13.0 * 160 / (14 * 74)
        ),
        ["crowding without latency"] = new(
            "S' = aN − (b + γN)S − βSI; I' = βSI − (α + b + γN)I; N = S + I",
            Foxes,
            "I",
            160.0 / 74
        ),
        ["crowding up to a capacity"] = new(
            "S' = aS − (b + (a − b)N/K)S − βSI; I' = βSI − (α + b + (a − b)N/K)I; N = S + I",
            $"{Foxes}, K = 2",
            "I",
            160.0 / 74
        ),
        ["crowding shared by births and deaths"] = new(
            "S' = (a − χc)N − (b + (1 − χ)c)S − βSI; I' = βSI − (α + b + (1 − χ)c)I; N = S + I; c = (a − b)N/K",
            $"{Foxes}, K = 2, χ = 0.4 in [0, 1]",
            "I",
            160 / 73.8
        ),
        ["predator"] = new(
            "S' = rS(1 − S/K) − βSI − aSP; I' = βSI − cI − bIP; P' = e a SP + e b IP − dP",
            Prey,
            "I",
            2 / 0.9
        ),
        ["predator of the healthy"] = new(
            "S' = rS(1 − (S + I)/K) − βSI − aSP; I' = βSI − cI; P' = e a SP − dP",
            Prey,
            "I",
            2 / 0.3
        ),
        ["predator of the sick"] = new(
            "S' = rS(1 − S/K) − βSI; I' = βSI − cI − bIP; P' = e b IP − dP",
            Prey,
            "I",
            5 / 0.3
        ),
        ["predator with young"] = new(
            "S' = rS(1 − S/K) − βSI − aSP; I' = βSI − cI − bIP; J' = e a SP + e b IP − mJ; P' = mJ − dP",
            $"{Prey}, m = 2",
            "I",
            2 / 0.9
        ),
        ["disease of the predator"] = new(
            "X' = rX(1 − X/K) − aX(S + I); S' = e a X(S + I) − dS − βSI; I' = βSI − (d + c)I",
            Prey,
            "I",
            1.5 / 0.7
        ),
        ["steep treatment"] = new(
            $"{Susceptibles}; I' = βSI − (γ + μ)I − rI(1 − tanh((I − c)/w))/2",
            People,
            "I",
            1.3 / 0.86
        ),
        ["treatment that fades"] = new(
            $"{Susceptibles}; I' = βSI − (γ + μ)I − rI(1 − I/(c + I))",
            People,
            "I",
            1.3 / 0.86
        ),
        ["treatment that sets in"] = new(
            $"{Susceptibles}; I' = βSI − (γ + μ)I − rI(1 − exp(−I/c))",
            People,
            "I",
            1.3 / 0.11
        ),
        ["treatment that a stock holds back"] = new(
            $"{Susceptibles}; I' = βSI − (γ + μ)I − rI(1 − M/(c + M)); M' = c − M",
            People,
            "I",
            1.3 / 0.485
        ),
        ["treatment that uses up medicine"] = new(
            "S' = Λ − βS(I + T) − μS; I' = βS(I + T) − μI − rIM; T' = rIM − γT; M' = 1 − M − rIM",
            People,
            "I T",
            1.3 / 0.76 * (1 + 7.5)
        ),
        ["awareness"] = new(
            "S' = Λ − f − μS; I' = f − γI; M' = 1 + I − M; f = (β − bM/(1 + M))SI",
            $"{People}, b = 0.001",
            "I",
            8
        ),
        ["shares of the incidence"] = new(
            "S' = Λ − (1 − w)βSI − μS; E' = (1 − r)(1 − w)βSI − γE; I' = r(1 − w)βSI + γE − γI",
            People,
            "E I",
            0.62 * 13
        ),
        ["pool"] = new("I' = β(N − I − R)I − γI; R' = γI − wR", $"{People}, N = 1000", "I", 13),
        ["pool at the rate of recovery"] = new("I' = cγI(1 − I) − γI", People, "I", 65),
        ["pool at a difference of rates"] = new("I' = (r − w)I(1 − I) − γI", People, "I", 3.7),
        ["pools of host and vector"] = new("x' = r y(1 − x) − γx; y' = w x(1 − y) − μy", People, "x y", Math.Sqrt(285)),
        ["pool of a logistic population"] = new("N' = rN(1 − N/c) − μI; I' = β(N − I)I − γI", People, "I", 0.845),
        ["reservoir in fractions"] = new(
            "S' = Λ − βS(I + J) − μS; I' = βS(I + J) − γI; J' = rJ(1 − J) − wJ",
            People,
            "I J",
            13
        ),
        ["second strain that loses cases"] = new(
            "S' = Λ − βSI − wSJ − μS; I' = βSI − γI; J' = r wSJ − cJ",
            People,
            "I J",
            13
        ),
        ["incidence inside a switch"] = new(
            "S' = Λ − f − μS; I' = f − γI; A' = γI − wA; f = if(t < c, βS(I + A), 0)",
            People,
            "I A",
            13 + 1.3 / 0.38
        ),
        ["chance of infection by two states"] = new(
            "S' = Λ − f − μS; I' = f − γI; A' = γI − wA; f = S(1 − exp(−r(I + A)/(S + I + A)))",
            People,
            "I A",
            7.5 + 0.75 / 0.38
        ),
        ["treatment in a ward of limited size"] = new(
            $"{Susceptibles}; I' = βSI − μI − γI(1 − H/c); H' = γI(1 − H/c) − wH",
            People,
            "I",
            1.3 / 0.11
        ),
        ["reinfection at the rate of recovery"] = new(
            "S' = wμ − cγSI − μS; I' = cγ(S + rR)I − (γ + μ)I; R' = (1 − w)μ + γI − r cγRI − μR",
            People,
            "I",
            6.5 * (0.38 + 0.75 * 0.62) / 0.11
        ),
        ["chance of infection"] = new("S' = Λ − μS − f; I' = f − γI; f = wS(1 − exp(−βI))", People, "I", 4.94),
    };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_flows_give_the_infected_states_and_the_usual_R0(string name)
    {
        Case model = s_cases[name];

        Assert.Equal(model.Infected, Derived.Of(model.Equations, model.Values).HasR0(model.R0).Infected);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Names_brackets_guards_and_order_change_nothing(string name)
    {
        Case model = s_cases[name];
        for (int seed = 0; seed < 8; seed++)
        {
            var original = Derived.Of(model.Equations, model.Values).Threshold;
            var rearranged = new Derived(new Rearranger(original, new Random(seed)).Write());

            Assert.Equal(original.Infected.Length, rearranged.HasR0(model.R0).Threshold.Infected.Length);
        }
    }

    [Fact]
    public void Prey_and_predator_coexist_without_disease()
    {
        Derived derived = Derive("predator").Says(Catalog.InfectedInferred, "growth of P", "predator");

        Assert.Equal(4, derived.DiseaseFree("S"), 12);
        Assert.Equal(3, derived.DiseaseFree("P"), 12);
    }

    [Fact]
    public void A_second_strain_that_takes_over_hosts_is_no_predator() =>
        Assert.Equal(
            "I J",
            Derived
                .Of("S' = 1 − S − aSI − bSJ; I' = aSI − I − cIJ; J' = bSJ + cIJ − J", "a = 2, b = 3, c = 1")
                .HasR0(3)
                .Infected
        );

    [Fact]
    public void A_choice_between_two_splits_is_stated() =>
        Derive("absorption").Says(Catalog.SplitChosen, "shed", "costs v", "new(…)");

    [Theory]
    [InlineData("steep treatment")]
    [InlineData("crowding without latency")]
    [InlineData("treatment in a ward of limited size")]
    public void Only_the_contact_is_a_new_infection(string name)
    {
        Derived derived = Derive(name);

        Assert.Equal("β·S·I", $"{derived.Threshold.Split.Single().NewInfections}");
        Assert.Empty(derived.Threshold.SplitChoices);
    }

    [Fact]
    public void Crowding_at_bare_numbers_is_no_pool() =>
        Derived
            .Of(
                "S' = S − (0.5 + 0.25N)S − 80SI; E' = 80SI − (13.5 + 0.25N)E; I' = 13E − (73.5 + 0.25N)I; N = S + E + I",
                "k = 1"
            )
            .HasR0(13.0 * 160 / (14 * 74));

    [Theory]
    [InlineData("I' = 3I(1 − I) − I")]
    [InlineData("I' = I(3 − 2I) − I")]
    public void A_pool_of_bare_numbers_is_read_from_its_brackets(string equation) =>
        Derived.Of(equation, "k = 1").HasR0(3);

    [Theory]
    [InlineData("x' = r x(1 − x/K)")]
    [InlineData("x' = r x − r x^2/K")]
    public void Logistic_growth_is_no_infection(string equation) =>
        Derived.Of(equation, "r = 1, K = 10").Refuses(Catalog.NoInfection);

    private static Derived Derive(string name) => Derived.Of(s_cases[name].Equations, s_cases[name].Values);

    private sealed record Case(string Equations, string Values, string Infected, double R0);
}
