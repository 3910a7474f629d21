namespace EpiGen.Checker.Tests;

public class EscapeTests
{
    [Theory]
    [InlineData("S' = −βI; I' = −I")]
    [InlineData("S' = −1 + 5t; I' = −I")]
    [InlineData("S' = −max(I, 1); I' = −I")]
    [InlineData("S' = −if(I > 2, 5, 1); I' = −I")]
    [InlineData("S' = −1; I' = −I; events; at 5: S = 9; every 2: S = 9; when I > 2: S = 9")]
    public void A_state_that_falls_while_it_is_empty_refutes_nonnegativity(string equations)
    {
        var model = new Model(equations);

        var escape = Escape.BelowZero(model.At("S = 4; I = 1; t = 3"), model.State("S"));

        Expect.Settles(escape, holds: [], fails: [new SolutionsNonnegative()]);
        Point start = Expect.RulingOn(new SolutionsNonnegative(), escape).Counterexample!;
        Assert.Equal<Interval?>([0, 1, 0], model.List("S; I; t").Select(start.ValueOf));
    }

    [Fact]
    public void A_total_that_rises_at_its_bound_refutes_that_bound()
    {
        var model = new Model(Textbook.Si);
        var claim = new BoundIsInvariant(model["S + I"], model["Λ/μ"]);

        var escape = Escape.AboveBound(model.At("Λ = 2; γ = 1/2; S = 1; I = 1"), claim);

        Expect.Settles(escape, holds: [], fails: [claim]);
        model.AssertEqual("Λ − μS − γI", escape.Rise);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("S = 1/2; I = 1/4")]
    [InlineData("S = 1; I = 1")]
    [InlineData("S = 2; I = −1")]
    [InlineData("S = 1")]
    public void The_start_is_a_nonnegative_point_of_the_edge(string? values)
    {
        var model = new Model("S' = 1; I' = 1");
        Region region = values is null ? model.All : model.At(values);

        Expect.Rejects(Escape.StartsOnTheEdge, () =>
            Escape.AboveBound(region, new BoundIsInvariant(model["S + I"], model["N"]))
        );
    }

    [Theory]
    [InlineData("S' = −S; I' = −I")]
    [InlineData("S' = 1; I' = −I")]
    [InlineData("S' = −1/S; I' = −I")]
    public void A_state_that_rests_or_fills_does_not_escape(string equations) =>
        Expect.Rejects(Escape.Rises, () => BelowZero(equations));

    [Theory]
    [InlineData("S' = −1; I' = 1/S")]
    [InlineData("S' = if(S < 0, 1, −1); I' = −I")]
    [InlineData("S' = if(t > 0, 1, −1); I' = −I")]
    [InlineData("S' = −1 − sqrt(S) − max(I, 1); I' = −I")]
    [InlineData("S' = −1; I' = −I; events; at 0: S = 9")]
    [InlineData("S' = −1; I' = −I; events; at 5: S = 9; every 5 from 0: S = 9")]
    [InlineData("S' = −1; I' = −I; events; when I < 2: S = 9")]
    [InlineData("S' = −1; I' = −I; events; when S < 0: S = 9")]
    public void Nothing_may_switch_or_fire_at_the_start(string equations) =>
        Expect.Rejects(Escape.IsUndisturbed, () => BelowZero(equations));

    [Fact]
    public void The_start_has_no_negative_pool()
    {
        var model = new Model(new Sketch("E' = β(N − I) − κE; I' = κE − γI") { Pools = "N − I" });

        Expect.Rejects(Escape.StartsOnTheEdge, () => Escape.BelowZero(model.At("I = 2"), model.State("E")));
    }

    private static Escape BelowZero(string equations)
    {
        var model = new Model(equations);
        return Escape.BelowZero(model.At("I = 1"), model.State("S"));
    }
}
