using System.Text.Json;
using System.Text.RegularExpressions;
using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;

namespace EpiGen.Analysis.Tests.Threshold;

public class ReferenceThresholdTests
{
    public static TheoryData<string> Models => [.. ReferenceModels.All];

    [Theory]
    [MemberData(nameof(Models))]
    public void R0_the_disease_free_state_and_the_indices_match_in_closed_form(string name)
    {
        JsonElement expected = ReferenceModels.Expected(name);
        Derived derived = new Derived(ReferenceModels.Text(name)).HasR0(expected.GetProperty("r0").GetDouble());
        Assert.True(derived.Threshold.Linearization!.HoldsForAllValues);
        Assert.All(derived.Model.States, state =>
        {
            double value = expected.GetProperty("dfe").GetProperty(ReferenceModels.Key(state.Text)).GetDouble();
            Assert.Equal(value, derived.DiseaseFree(state.Text), 1e-9 * value);
        });
        Assert.All(derived.R0.Indices, index =>
        {
            double value = expected
                .GetProperty("sensitivity")
                .GetProperty(ReferenceModels.Key(index.Parameter.Text))
                .GetDouble();
            Assert.Equal(value, index.Value, 1e-7);
            Assert.Equal(value, index.Formula!.Evaluate(derived.Threshold.FileValue), 1e-7);
        });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Abbreviated_formulas_have_the_same_values(string name)
    {
        var derived = new Derived(ReferenceModels.Text(name));
        ReproductionNumber r0 = derived.R0;
        double ValueOf(Symbol symbol) =>
            symbol.Name == "ℛ₀"
                ? r0.Value
                : r0.Routes.FirstOrDefault(route => route.Name == symbol)?.Value
                    ?? r0.Abbreviations.Items.FirstOrDefault(item => item.Name == symbol).Meaning?.Evaluate(ValueOf)
                    ?? derived.Threshold.FileValue(symbol);
        Assert.Equal(
            ReferenceModels.Expected(name).GetProperty("r0").GetDouble(),
            r0.Abbreviations.Apply(r0.Formula!).Evaluate(ValueOf),
            1e-9
        );
        Assert.All(r0.Indices, index =>
            Assert.Equal(index.Value, r0.Abbreviations.Apply(index.Formula!).Evaluate(ValueOf), 1e-9)
        );
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_numeric_route_gives_the_same_values(string name)
    {
        JsonElement expected = ReferenceModels.Expected(name);
        ThresholdAnalysis threshold = new Derived(ReferenceModels.Text(name)).Threshold;
        var numeric = new NumericRadius(threshold.Linearization!.F, threshold.Linearization.V, threshold.FileValue);
        Assert.Equal(expected.GetProperty("r0").GetDouble(), numeric.Value, 1e-9 * numeric.Value);
        var indices = new SensitivityIndices(
            threshold,
            new(threshold, new(threshold.System)),
            new(null, numeric.Value),
            threshold.System.Algebra
        );
        Assert.All(indices.Derive(numeric), index =>
            Assert.Equal(
                expected.GetProperty("sensitivity").GetProperty(ReferenceModels.Key(index.Parameter.Text)).GetDouble(),
                index.Value,
                1e-7
            )
        );
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Without_its_infected_line_a_model_gives_the_same_R0(string name)
    {
        string text = ReferenceModels.Text(name);
        text = Regex.Replace(
            text[..text.IndexOf("\nclaims", StringComparison.Ordinal)],
            "^infected .*$",
            "",
            RegexOptions.Multiline
        );
        new Derived(text).HasR0(ReferenceModels.Expected(name).GetProperty("r0").GetDouble());
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void R0_does_not_depend_on_how_the_equations_are_arranged(string name)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            string text = new Rearranger(new Derived(ReferenceModels.Text(name)).Threshold, new Random(seed)).Write();
            new Derived(text).HasR0(ReferenceModels.Expected(name).GetProperty("r0").GetDouble());
        }
    }
}
