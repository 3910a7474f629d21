namespace EpiGen.Checker.Tests;

public class NextGenerationRadiusTests
{
    /// <summary>With V the identity, its radius is 2, and its eigenvector is (2, 1).</summary>
    private const string Cycle = "0, 4; 1, 0";

    private const string Identity = "1, 0; 0, 1";

    [Theory]
    [InlineData(Cycle, Identity, "1.9, 2.1", "2; 1", "2; 1")]
    [InlineData(Cycle, Identity, "0, 2.1", "2; 1", "0; 0")]
    [InlineData(Cycle, "2, 0; 0, 2", "0.9, 1.1", "2; 1", "2; 1")]
    [InlineData("2, 50; 0, 1", Identity, "1.9, 2.1", "1; 1", "1; 0")]
    [InlineData("2, 50; β − 1, 1", Identity, "1.9, 2.1", "1; 1", "1; 0")]
    [InlineData("0, 2; 0, 0", "1, 0; −1, 1", "1.9, 2.1", "1; 1.02", "1; 0.98")]
    public void Bounds_that_hold_the_radius_are_accepted(
        string f,
        string v,
        string bounds,
        string above,
        string below
    ) => Assert.Equal(Model.Range(bounds), Enclose(Textbook.Linear(f, v), bounds, above, below));

    [Theory]
    [InlineData("1, 1.9", "2; 1", "2; 1")]
    [InlineData("1, 2", "2; 1", "2; 1")]
    [InlineData("1, 1.9", "-2; -1", "2; 1")]
    [InlineData("1, 1.9", "3; 1", "2; 1")]
    [InlineData("2.1, 3", "2; 1", "2; 1")]
    [InlineData("2.1, 3", "2; 1", "1; 1")]
    [InlineData("2.1, 3", "2; 1", "0; 0")]
    [InlineData("2.1, 3", "2; 1", "-2; -1")]
    [InlineData("1.9, 2.1", "2", "2; 1")]
    [InlineData("1.9, 2.1", "2; 1", "2")]
    public void Wrong_bounds_and_misshapen_vectors_give_no_value(string bounds, string above, string below) =>
        Assert.Null(Enclose(Textbook.Linear(Cycle, Identity), bounds, above, below));

    [Theory]
    [InlineData("1, −1; 1, 1", Identity, "0, 5")]
    [InlineData("1, 0; 0, 1", "1, 1; 0, 1", "0, 5")]
    [InlineData("1, 0; 0, 1", "−1, 0; 0, −1", "-5, -4")]
    [InlineData("1, 0; 0, 9", Identity, "0, 5")]
    public void The_radius_has_no_value_unless_the_signs_and_every_block_agree(string f, string v, string bounds) =>
        Assert.Null(Enclose(Textbook.Linear(f, v), bounds, "1; 1", "0; 0"));

    [Fact]
    public void Without_both_matrices_there_is_no_radius()
    {
        Assert.Null(Enclose(Textbook.Si with { F = null }, "0, 5", "1", "1"));
        Assert.Null(Enclose(Textbook.Si with { V = null }, "0, 5", "1", "1"));
    }

    [Fact]
    public void An_enclosed_radius_stands_for_R0_as_interval_evidence()
    {
        var model = new Model(Textbook.Linear(Cycle, Identity));
        var bounds = new RadiusBounds(Model.Range("1.9, 2.1"), [2, 1], [2, 1]);
        Region point = model.At("", new PointHints(() => bounds, _ => null));

        var unstable = DiseaseFreeStability.Check(point, isStable: false, StabilityGround.Threshold, []);

        Assert.Equal(Evidence.Interval, Expect.RulingOn(new DiseaseFreeUnstable(), unstable).Evidence);
    }

    [Fact]
    public void A_negative_entry_cannot_hide_a_block_with_a_larger_radius() =>
        Assert.Null(Enclose(Textbook.Linear("1, 0; 0, 9", Identity), "0, 5", "1; -1", "0; 0"));

    private static Interval? Enclose(Sketch sketch, string bounds, string above, string below)
    {
        var proposed = new RadiusBounds(Model.Range(bounds), Model.Numbers(above), Model.Numbers(below));
        return NextGenerationRadius.Enclose(new Model(sketch).Point(), proposed);
    }
}
