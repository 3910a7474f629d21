namespace EpiGen.Checker.Tests;

public class EnclosedEquilibriumTests
{
    private const string Inverse = "0, 1; -1, -2";

    [Fact]
    public void A_box_around_the_equilibrium_is_accepted()
    {
        var model = new Model(Textbook.Si with { Equations = $"C' = I; {Textbook.Si.Equations}" });

        // The equilibrium is (2, 3), where the Jacobian by relative changes is (−8, −6; 6, 0).
        var found = EnclosedEquilibrium.Check(model.At("Λ = 8; γ = 2"), Certificates.Box("2; 3", "0, 1/6; -1/6, -2/9"));

        Assert.Equal(Model.Range("1.98, 2.02"), found.ValueOfStar(model.Symbol("S*")));
        Assert.Equal(Model.Range("2.97, 3.03"), found.ValueOfStar(model.Symbol("I*")));
        Assert.Null(found.ValueOfStar(model.Symbol("C*")));
        Assert.Null(found.ValueOfStar(model.Symbol("S")));
    }

    [Theory]
    [InlineData("1", Inverse, "1/100")]
    [InlineData("1; 1", "0, 1", "1/100")]
    [InlineData("1; 1", "0, 1; -1", "1/100")]
    [InlineData("1; 1", Inverse, "0")]
    [InlineData("1; 1", Inverse, "1")]
    [InlineData("2; 0", Inverse, "1/100")]
    [InlineData("1; -1", Inverse, "1/100")]
    public void The_box_has_a_positive_side_for_each_state(string centre, string inverse, string radius)
    {
        Region point = new Model(Textbook.Si).At("Λ = 2");

        Expect.Rejects(EnclosedEquilibrium.IsPositiveBox, () =>
            EnclosedEquilibrium.Check(point, Certificates.Box(centre, inverse, radius))
        );
    }

    [Fact]
    public void The_box_needs_a_point_a_state_and_positive_pools()
    {
        Region pooled = new Model(Textbook.Si with { Pools = "S; 1 − I" }).At("Λ = 2");

        Expect.Rejects(EnclosedEquilibrium.IsPositiveBox, () =>
            Certificates.EquilibriumOfSi(new Model(Textbook.Si).All)
        );
        Expect.Rejects(EnclosedEquilibrium.IsPositiveBox, () => Certificates.EquilibriumOfSi(pooled));
        Expect.Rejects(EnclosedEquilibrium.IsPositiveBox, () => Check("I' = 1", "", ""));
    }

    [Theory]
    [InlineData("I' = 1 − I + if(I < 1, 1, −1)/1000")]
    [InlineData("I' = 1 − I + abs(I − 1)/1000")]
    public void No_switch_may_cross_the_box(string equations) =>
        Expect.Rejects(EnclosedEquilibrium.IsSmooth, () => Check(equations, "1", "-1"));

    [Theory]
    [InlineData("I' = 1 − I", "2", "-1/2")]
    [InlineData("I' = 1 − I", "1", "0")]
    [InlineData("I' = 1 − I", "1", "1")]
    [InlineData("I' = 1.01 − I", "1", "-1")]
    [InlineData("I' = 0.98 − I", "1", "-1")]
    [InlineData("I' = 1.012 − I", "1", "-1/2")]
    [InlineData("I' = (I − 1)² + 1/10⁹", "1", "1")]
    [InlineData("I' = 1 − I + ln(β − 1)", "1", "-1")]
    [InlineData("S' = 1 − S; I' = 2 − I", "1; 1", "-1, 0; 0, -1")]
    [InlineData("S' = I − S; I' = S − I", "1; 1", "-1/2, 0; 0, -1/2")]
    public void A_box_without_exactly_one_equilibrium_inside_or_with_a_poor_inverse_is_rejected(
        string equations,
        string centre,
        string inverse
    ) => Expect.Rejects(EnclosedEquilibrium.Contracts, () => Check(equations, centre, inverse));

    [Fact]
    public void A_small_equilibrium_with_a_positive_pool_is_enclosed_in_proportion()
    {
        var model = new Model(new Sketch("I' = 1 − 2I") { Pools = "N − I" });

        var found = EnclosedEquilibrium.Check(model.At(), Certificates.Box("1/2", "-1"));

        Assert.Equal(Model.Range("0.495, 0.505"), Assert.Single(found.Box));
    }

    private static EnclosedEquilibrium Check(string equations, string centre, string inverse) =>
        EnclosedEquilibrium.Check(new Model(equations).At(), Certificates.Box(centre, inverse));
}
