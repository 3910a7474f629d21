namespace EpiGen.Checker.Tests;

public class ThresholdQuantitiesTests
{
    private readonly Model _si = new(Textbook.Si);

    [Theory]
    [InlineData("β", "1", "γ + μ")]
    [InlineData("γ", "−γ/(γ + μ)", "β − μ")]
    public void The_index_and_the_critical_value_are_accepted(string parameter, string index, string critical)
    {
        var model = new Model(Textbook.Linear("β", "γ + μ", "β/(γ + μ)"));
        var quantities = new ThresholdQuantities(model.All, model.Symbol(parameter));

        model.AssertEqual(index, quantities.Index(model[index]));
        model.AssertEqual(critical, quantities.Critical(model[critical]));
    }

    [Fact]
    public void The_parameter_must_be_tied_to_nothing()
    {
        Region pinned = _si.All.With(_si.Symbol("β"), _si["2γ"]);
        var crowded = new Model(Textbook.Crowded);

        Expect.Rejects(ThresholdQuantities.IsFree, () => new ThresholdQuantities(pinned, _si.Symbol("β")));
        Expect.Rejects(ThresholdQuantities.IsFree, () => new ThresholdQuantities(pinned, _si.Symbol("γ")));
        Expect.Rejects(ThresholdQuantities.IsFree, () =>
            new ThresholdQuantities(_si.Where("β == 1 or μ > 1"), _si.Symbol("β"))
        );
        Expect.Rejects(ThresholdQuantities.IsFree, () =>
            new ThresholdQuantities(crowded.WithUnknowns(), crowded.Symbol("Λ"))
        );
    }

    [Theory]
    [InlineData("βΛ/(γμ)", "Λ/(γμ)")]
    [InlineData(null, "1")]
    public void An_index_is_normalised_and_needs_a_formula_for_R0(string? r0, string index)
    {
        var model = new Model(Textbook.Si with { R0 = r0 });
        var quantities = new ThresholdQuantities(model.All, model.Symbol("β"));

        Expect.Rejects(ThresholdQuantities.IsTheIndex, () => quantities.Index(model[index]));
    }

    [Theory]
    [InlineData("βΛ/(γμ)", "γ/Λ")]
    [InlineData("βΛ/(γμ)", "γμ(β + 1)/(Λβ + Λ)")]
    [InlineData(null, "γμ/Λ")]
    public void A_critical_value_makes_R0_one_without_reading_the_parameter(string? r0, string critical)
    {
        var model = new Model(Textbook.Si with { R0 = r0 });
        var quantities = new ThresholdQuantities(model.All, model.Symbol("β"));

        Expect.Rejects(ThresholdQuantities.MakesR0One, () => quantities.Critical(model[critical]));
    }

    [Theory]
    [InlineData("β, β; 2β, 0", "γ, 0; 0, μ", "1")]
    [InlineData("α, α; κ, 0", "β, 0; 0, 2β", "−1")]
    [InlineData("β³, β³; β³, 0", "β, 0; 0, 2β", "2")]
    [InlineData("β, α; κ, 0", "γ, 0; 0, μ", "abs(U)")]
    [InlineData("β + 1, 0; 0, 0", "γ, 0; 0, μ", "abs(U)")]
    [InlineData("α, α; κ, 0", "β, 0; 0, μ", "−abs(U)")]
    [InlineData("β, α; κ, 0", "γ, 0; 0, β", "U")]
    public void Without_a_formula_the_index_follows_from_how_the_entries_change(string f, string v, string index)
    {
        var model = new Model(Textbook.Linear(f, v));
        var quantities = new ThresholdQuantities(model.All, model.Symbol("β"));

        Assert.Equal(model[index], quantities.IndexOfRadius(model.Symbol("U")));
    }

    [Fact]
    public void The_coefficients_of_the_centre_manifold_are_those_at_the_critical_value()
    {
        var quantities = new ThresholdQuantities(_si.All, _si.Symbol("β"));
        var vectors = new NullVectors(_si.State("I"), _si.List("−γ/μ; 1"), _si.List("0; 1"));

        (Expr a, Expr b) = quantities.Manifold(_si["γμ/Λ"], vectors);

        _si.AssertEqual("−2γ²/Λ; Λ/μ", a, b);
    }

    [Theory]
    [InlineData("γ/μ; 1", "0; 1")]
    [InlineData("−γ/μ; 1", "1; 1")]
    [InlineData("−2γ/μ; 2", "0; 1")]
    [InlineData("−γ/μ; 1", "0; 2")]
    public void Those_coefficients_need_null_vectors_that_are_one_in_the_scaled_state(string right, string left)
    {
        var quantities = new ThresholdQuantities(_si.All, _si.Symbol("β"));
        var vectors = new NullVectors(_si.State("I"), _si.List(right), _si.List(left));

        Expect.Rejects(ManifoldTerms.AreNullVectors, () => quantities.Manifold(_si["γμ/Λ"], vectors));
    }
}
