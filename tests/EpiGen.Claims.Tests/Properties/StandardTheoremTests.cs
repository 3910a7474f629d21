namespace EpiGen.Claims.Tests;

/// <summary>Textbook theorems, and false ones that look like them.</summary>
public sealed class StandardTheoremTests
{
    [Theory]
    [InlineData(Textbook.Seir)]
    [InlineData(Textbook.Sis)]
    [InlineData(Textbook.Virus)]
    public void Every_standard_theorem_is_proved(string model)
    {
        var theorems = Judge.Audit(model).Theorems;

        Assert.NotEmpty(theorems);
        Assert.Empty(theorems.Where(theorem => theorem.Verdict != Verdict.Proved).Select(theorem => theorem.Kind));
    }

    [Fact]
    public void The_same_theorems_with_the_wrong_condition_are_refuted() =>
        Judge.ExpectAll(
            Verdict.Refuted,
            Textbook.Seir,
            "dfe is locally stable",
            "dfe is unstable when R0 < 1",
            "dfe is globally stable when R0 < 2",
            "endemic is unique",
            "endemic is globally stable when R0 > 0.9",
            "N is bounded by Λ/(μ + γ)",
            "I is bounded by Λ/μ",
            "bifurcation in β is backward"
        );

    [Fact]
    public void Malaria_has_a_sharp_threshold() =>
        Judge.ExpectAll(
            Verdict.Proved,
            Textbook.RossMacdonald,
            "dfe is globally stable when R0 < 1",
            "endemic is unique when R0 > 1",
            "endemic is locally stable"
        );

    [Theory]
    [InlineData("dS/dt = Λ − βSI − μS", "dS/dt = Λ − β(1 + 0.5cos(t))SI − μS")]
    [InlineData("initial", "events\n every 10 from 5: I = I + 1\ninitial")]
    public void Stability_of_a_model_that_changes_over_time_is_undecided(string original, string changed) =>
        Judge.ExpectAll(
            Verdict.Undecided,
            Textbook.Seir.Replace(original, changed),
            "dfe is globally stable when R0 < 1",
            "dfe is locally stable when R0 < 1",
            "bifurcation in β is forward"
        );
}
