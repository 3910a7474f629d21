namespace EpiGen.Checker.Tests;

public class ConservationLawsTests
{
    [Fact]
    public void A_conserved_total_eliminates_its_pivot()
    {
        var model = new Model(Textbook.Sis with { Totals = "2S + 2I: S" });

        var laws = ConservationLaws.In(model.All);

        model.AssertEqual("2N − 2S − 2I; βSI − γI", laws.Equations);
        model.AssertEqual("β(N − I)I − γI", laws.Elimination.KeptRates);
        model.AssertEqual("βN − 2βI − γ", laws.Elimination.Jacobian);
    }

    [Fact]
    public void A_total_that_changes_is_rejected() =>
        Expect.Rejects(PivotElimination.IsConserved, () =>
            Check(Textbook.Si.And("initial; S = N") with { Totals = "S + I: S" })
        );

    [Theory]
    [InlineData("S' = γI − βSI; I' = βSI − γI", "(S + I)²: S")]
    [InlineData("S' = γI − βSI; I' = βSI − γI", "S + I + 1: S")]
    [InlineData("S' = −βSI; I' = βSI − γI; R' = γI", "S + I + R: S")]
    [InlineData("S' = −S; I' = −I", "exp(t)S: S")]
    public void A_total_has_fixed_weights_and_nothing_else(string equations, string totals) =>
        Expect.Rejects(PivotElimination.IsWeightedSum, () =>
            Check(new Sketch($"{equations}; initial; S = N") { Totals = totals })
        );

    [Theory]
    [InlineData("S + I: S; 2S + 2I: S")]
    [InlineData("S + I: S; 2S + 2I: I")]
    [InlineData("zS + zI: S")]
    [InlineData("S + I: A")]
    [InlineData("S + I: C")]
    public void Each_total_determines_a_pivot_of_its_own(string totals)
    {
        Sketch sketch = Textbook.Sis.And("equations; A' = −A; C' = I") with { Totals = totals };

        Expect.Rejects(PivotElimination.DeterminesPivots, () => Check(sketch));
    }

    [Theory]
    [InlineData("initial; S = κ", "κ")]
    [InlineData("initial; S = κ; dfe; S = N", "κ")]
    [InlineData("dfe; S = N", "N")]
    public void A_total_has_its_initial_size_or_else_that_of_the_declared_disease_free_state(
        string sections,
        string size
    )
    {
        var model = new Model(Textbook.Sis with { Equations = $"S' = γI − βSI; I' = βSI − γI; {sections}" });

        model.AssertEqual(size, Assert.Single(ConservationLaws.In(model.All).Totals).Level);
    }

    [Theory]
    [InlineData("S' = γI − βSI; I' = βSI − γI")]
    [InlineData("S' = γI − βSI; I' = βSI − γI; A' = −A; initial; A = 1")]
    public void A_total_that_the_file_leaves_empty_has_no_size(string equations) =>
        Expect.Rejects(ConservationLaws.HasASize, () => Check(Textbook.Sis with { Equations = equations }));

    private static ConservationLaws Check(Sketch sketch) => ConservationLaws.In(new Model(sketch).All);
}
