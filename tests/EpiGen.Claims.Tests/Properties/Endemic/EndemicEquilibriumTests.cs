using EpiGen.Compiler;

namespace EpiGen.Claims.Tests;

/// <summary>Classical models whose equilibria no single force of infection gives, against their closed forms.</summary>
public sealed class EndemicEquilibriumTests
{
    private const string ExponentialIncidence = """
        equations
          S' = 0.01(N − S) − f
          I' = f − 0.2I
          f = 0.1S(1 − exp(−I/N))
        parameters
          N = 1e6
        """;

    private const string StrainsWithoutMutation = """
        equations
          S' = μ − aSI − bSJ − μS
          I' = aSI − (γ + m)I
          J' = bSJ + mI − γJ
        parameters
          μ = 0.01, a = 0.5, b = 0.3, γ = 0.11, m = 0
        """;

    public static TheoryData<string, double[]> Equilibria =>
        new()
        {
            { Textbook.Sis, [60] },
            { Textbook.RossMacdonald, [8 / 10.5, 8 / 15.0] },
            { Textbook.Virus, [1000 / 3.0, 250 / 9.0, 2500 / 3.0] },
            { Textbook.VirusWithDividingCells, [1000 / 3.0, 1250 / 27.0, 12500 / 9.0] },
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
    [InlineData(ExponentialIncidence)]
    [InlineData(StrainsWithoutMutation)]
    public void A_rounding_error_is_no_endemic_equilibrium(string model) =>
        Assert.Empty(Judge.Audit(model).Dynamics!.Endemic!.Equilibria);

    /// <summary>
    /// Nowak and Bangham, 1996: just above the threshold there are too few infected cells to sustain the immune
    /// response.
    /// </summary>
    [Fact]
    public void An_equilibrium_with_a_negative_state_does_not_count()
    {
        const string ImmuneResponse = """
            equations
              S' = 10 − βSI − 0.1S
              I' = βSI − 0.5I − IZ
              Z' = cIZ − 0.2Z
            infected I
            parameters
              β = 0.01, c = 0.01
            """;

        Assert.Equal(Verdict.Refuted, Judge.VerdictOn(ImmuneResponse, "endemic is unique when R0 > 1"));
    }

    [Fact]
    public void Slight_crowding_leaves_R0_as_it_was()
    {
        const string Crowded = """
            equations
              S' = Λ − βSI − μS − cS²
              I' = βSI − γI
            parameters
              Λ = 1, μ = 0.01, β = 0.01, γ = 0.11, c = 1e-20
            """;

        Assert.Equal(100 / 11.0, Judge.Audit(Crowded).Threshold.R0!.Value, 1e-9);
    }

    [Fact]
    public void Virions_are_no_part_of_the_count_of_cells()
    {
        ModelAnalysis analysis = Judge.Audit(Textbook.Virus);

        Assert.Equal(["T", "U"], Assert.Single(analysis.Dynamics!.Populations).States.Select(state => state.Text));
    }
}
