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
        Derived derived = new Derived(ReferenceModels.Text(name)).HasR0(ExpectedR0(name));
        Assert.True(derived.Threshold.Linearization!.HoldsForAllValues);
        Assert.All(derived.Model.States, state =>
        {
            double expected = Expected(name, "dfe", state.Text);
            Assert.Equal(expected, derived.DiseaseFree(state.Text), 1e-9 * expected);
        });
        Assert.All(derived.R0.Indices, index =>
        {
            double expected = Expected(name, "sensitivity", index.Parameter.Text);
            Assert.Equal(expected, index.Value, 1e-7);
            Assert.Equal(expected, index.Formula!.Evaluate(derived.Threshold.FileValue), 1e-7);
        });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Abbreviated_formulas_have_the_same_values(string name)
    {
        var derived = new Derived(ReferenceModels.Text(name));
        ReproductionNumber r0 = derived.R0;
        Assert.Equal(ExpectedR0(name), EvaluateAbbreviated(r0.Formula!), 1e-9);
        Assert.All(r0.Indices, index => Assert.Equal(index.Value, EvaluateAbbreviated(index.Formula!), 1e-9));

        double EvaluateAbbreviated(Expr formula) => r0.Abbreviations.Apply(formula).Evaluate(ValueOf);

        double ValueOf(Symbol symbol)
        {
            if (symbol.Name == "ℛ₀")
                return r0.Value;
            if (r0.Routes.FirstOrDefault(each => each.Name == symbol) is { } route)
                return route.Value;
            if (r0.Abbreviations.Items.FirstOrDefault(item => item.Name == symbol).Meaning is { } meaning)
                return meaning.Evaluate(ValueOf);
            return derived.Threshold.FileValue(symbol);
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_numeric_route_gives_the_same_values(string name)
    {
        ThresholdAnalysis threshold = new Derived(ReferenceModels.Text(name)).Threshold;
        var numeric = new NumericRadius(threshold.Linearization!.F, threshold.Linearization.V, threshold.FileValue);
        Assert.Equal(ExpectedR0(name), numeric.Value, 1e-9 * numeric.Value);

        var names = new RestingNames(threshold, new RequirementList(threshold.System));
        var numberOnly = new ReproductionNumber(null, numeric.Value);
        var indices = new SensitivityIndices(threshold, names, numberOnly, threshold.System.Algebra).Derive(numeric);
        Assert.All(indices, each => Assert.Equal(Expected(name, "sensitivity", each.Parameter.Text), each.Value, 1e-7));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Without_its_infected_line_a_model_gives_the_same_R0(string name)
    {
        string text = ReferenceModels.Text(name);
        string withoutClaims = text[..text.IndexOf("\nclaims", StringComparison.Ordinal)];
        string withoutInfected = Regex.Replace(withoutClaims, "^infected .*$", "", RegexOptions.Multiline);
        new Derived(withoutInfected).HasR0(ExpectedR0(name));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void R0_does_not_depend_on_how_the_equations_are_arranged(string name)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            ThresholdAnalysis original = new Derived(ReferenceModels.Text(name)).Threshold;
            string rearranged = new Rearranger(original, new Random(seed)).Write();
            new Derived(rearranged).HasR0(ExpectedR0(name));
        }
    }

    private static double ExpectedR0(string model) => ReferenceModels.Expected(model).GetProperty("r0").GetDouble();

    private static double Expected(string model, string quantity, string variable) =>
        ReferenceModels.Expected(model).GetProperty(quantity).GetProperty(ReferenceModels.Key(variable)).GetDouble();
}
