using EpiGen.Compiler;

namespace EpiGen.Claims.Tests;

/// <summary>Classical models whose equilibria no single force of infection gives, against their closed forms.</summary>
public sealed class TextbookTests
{
    private const string Sis = """
        equations
          dI/dt = β(N − I)I/N − γI
        parameters
          β = 0.3, γ = 0.1, N = 90
        """;

    private const string RossMacdonald = """
        equations
          dx/dt = m a b y(1 − x) − r x
          dy/dt = a c x(1 − y) − μy
        parameters
          m = 2, a = 0.3, b = 0.5, c = 0.5, r = 0.05, μ = 0.1
        """;

    private const string Virus = """
        equations
          T' = s − d T − k V T
          U' = k V T − δU
          V' = n δU − c V
        parameters
          s = 10, d = 0.01, k = 2.4e-5, δ = 0.24, n = 300, c = 2.4
        """;

    private static readonly string s_logistic = Virus.Replace("s − d T", "s − d T + 0.02T(1 − T/1000)");

    public static TheoryData<string, double[]> Equilibria =>
        new()
        {
            { Sis, [60] },
            { RossMacdonald, [8 / 10.5, 8 / 15.0] },
            { Virus, [1000 / 3.0, 250 / 9.0, 2500 / 3.0] },
            { s_logistic, [1000 / 3.0, 1250 / 27.0, 12500 / 9.0] },
        };

    [Theory]
    [MemberData(nameof(Equilibria))]
    public void The_endemic_equilibrium_is_found_and_is_the_only_one(string model, double[] expected)
    {
        var endemic = Judge.Audit(model).Dynamics!.Endemic!;
        Assert.Equal(expected, Assert.Single(endemic.Equilibria).Values, (a, b) => Math.Abs(a / b - 1) < 1e-12);
        Assert.True(endemic.IsComplete);
    }

    [Theory]
    [InlineData(Sis)]
    [InlineData(Virus)]
    public void Every_standard_theorem_is_proved(string model) =>
        Assert.All(Judge.Audit(model).Theorems, theorem =>
            Assert.Equal((theorem.Kind, Verdict.Proved), (theorem.Kind, theorem.Verdict))
        );

    [Fact]
    public void A_closed_population_without_immunity_settles() =>
        Assert.Equal(
            [Verdict.Proved],
            Judge.Verdicts(
                "equations\nS' = γI − βSI\nI' = βSI − γI\nparameters\nβ = 0.3, γ = 0.1\ninitial\nS = 0.9, I = 0.1",
                "endemic is globally stable when R0 > 1"
            )
        );

    [Theory]
    [InlineData("S' = 0.01(N − S) − f\nI' = f − 0.2I\nf = 0.1S(1 − exp(−I/N))\nparameters\nN = 1e6")]
    [InlineData(
        "S' = μ − aSI − bSJ − μS\nI' = aSI − (γ + m)I\nJ' = bSJ + mI − γJ\nparameters\nμ = 0.01, a = 0.5, b = 0.3, γ = 0.11, m = 0"
    )]
    public void A_rounding_error_is_no_endemic_equilibrium(string model) =>
        Assert.Empty(Judge.Audit("equations\n" + model).Dynamics!.Endemic!.Equilibria);

    [Fact]
    public void Slight_crowding_leaves_R0_as_it_was() =>
        Assert.Equal(
            100 / 11.0,
            Judge
                .Audit(
                    "equations\nS' = Λ − βSI − μS − cS²\nI' = βSI − γI\nparameters\nΛ = 1, μ = 0.01, β = 0.01, γ = 0.11, c = 1e-20"
                )
                .Threshold.R0!.Value,
            1e-9
        );

    /// <summary>Nowak and Bangham, 1996: just above the threshold there are too few infected cells to sustain the immune response.</summary>
    [Fact]
    public void An_equilibrium_with_a_negative_state_does_not_count() =>
        Assert.Equal(
            [Verdict.Refuted],
            Judge.Verdicts(
                "equations\nS' = 10 − βSI − 0.1S\nI' = βSI − 0.5I − IZ\nZ' = cIZ − 0.2Z\ninfected I\nparameters\nβ = 0.01, c = 0.01",
                "endemic is unique when R0 > 1"
            )
        );

    [Fact]
    public void Malaria_has_a_sharp_threshold() =>
        Assert.All(
            Judge.Verdicts(
                RossMacdonald,
                "dfe is globally stable when R0 < 1",
                "endemic is unique when R0 > 1",
                "endemic is locally stable"
            ),
            verdict => Assert.Equal(Verdict.Proved, verdict)
        );

    /// <summary>De Leenheer and Smith, 2003.</summary>
    [Fact]
    public void Cells_that_divide_can_make_the_infection_oscillate() =>
        Assert.Equal([Verdict.Refuted], Judge.Verdicts(s_logistic, "endemic is locally stable"));

    [Fact]
    public void Virions_are_no_part_of_the_count_of_cells()
    {
        ModelAnalysis analysis = Judge.Audit(Virus);
        Assert.Equal(["T", "U"], Assert.Single(analysis.Dynamics!.Populations).States.Select(state => state.Text));
    }
}
