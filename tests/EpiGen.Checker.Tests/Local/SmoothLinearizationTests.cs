namespace EpiGen.Checker.Tests;

public class SmoothLinearizationTests
{
    [Theory]
    [InlineData("βI − γI", null)]
    [InlineData("βI/(1 + I) − γI", null)]
    [InlineData("β max(0, I) − γI", null)]
    [InlineData("βI − γI − if(I > 1, κ, 0)", null)]
    [InlineData("βI − γI − I^(3/2)", "I^(3/2)")]
    public void A_rate_with_a_derivative_at_the_state_has_a_linearisation(string rate, string? roughest)
    {
        var model = new Model(Textbook.OneState(rate));

        var smooth = SmoothLinearization.In(model.All);

        model.AssertEqual("β − γ", smooth.Growth);
        Assert.Equal(roughest is null ? null : model[roughest], smooth.Roughest);
    }

    [Theory]
    [InlineData("β(1 + sin(t))I − γI")]
    [InlineData("βI − γI; events; at 5: β = 2β")]
    public void The_model_must_be_autonomous(string rate) =>
        Expect.Rejects(SystemTheorem.Autonomous, () => Check(Textbook.OneState(rate)));

    [Theory]
    [InlineData("S' = 1 − (α − κ)²S; I' = βI − γI", "1/(α − κ)²; 0", "β")]
    [InlineData("S' = 1 − S; I' = βI/z² − γI", "1; 0", "β/z²")]
    public void The_state_and_the_growth_must_have_values(string equations, string diseaseFree, string f)
    {
        Sketch sketch = Textbook.Si with { Equations = equations, DiseaseFree = diseaseFree, F = f };

        Rejection rejection = Expect.Rejects(SmoothLinearization.HasValue, () => Check(sketch));

        Assert.IsType<Power>(Assert.Single(rejection.Subjects));
    }

    [Theory]
    [InlineData("abs(S − 1)")]
    [InlineData("if(S > 1, 1, 0)")]
    [InlineData("sqrt(I)")]
    [InlineData("I^α")]
    [InlineData("(S − 1)^(3/2)")]
    [InlineData("I^(1 + S)")]
    public void No_rate_may_have_a_corner_at_the_state(string term)
    {
        Sketch sketch = Textbook.Si with
        {
            Equations = $"S' = 1 − S + {term}; I' = βI − γI",
            DiseaseFree = "1; 0",
            F = "β",
        };

        // At a point, a power of zero has its value, so the state is at rest.
        Expect.Rejects(SmoothLinearization.IsDifferentiable, () =>
            SmoothLinearization.In(new Model(sketch).At("α = 1/2"))
        );
    }

    [Fact]
    public void No_infection_may_arise_from_nothing()
    {
        Sketch sketch = Textbook.Si with { Equations = "S' = Λ − μS; I' = βSI − γI + (Λ − μS)²" };

        Expect.Rejects(SmoothLinearization.StaysEmpty, () => Check(sketch));
    }

    private static SmoothLinearization Check(Sketch sketch) => SmoothLinearization.In(new Model(sketch).All);
}
