using System.Text.RegularExpressions;

namespace EpiGen.Compatibility.Tests;

/// <summary>The second promise: what users stored with the release opens whole.</summary>
public sealed class StoredFileTests
{
    public static TheoryData<string> Models => [.. Release.Starts.Keys];

    public static TheoryData<string> Exported => [.. Release.NamesIn("sbml")];

    public static TheoryData<string> ModelsWithMacros => [.. Release.NamesIn("macros")];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_released_model_opens_with_the_same_states_parameters_and_rates(string model) =>
        AssertSame(Release.Starts[model], ModelStart.Of(Release.GenerateToday(model)));

    [Theory]
    [MemberData(nameof(Exported))]
    public void Exported_SBML_imports_to_the_model_that_it_came_from(string model)
    {
        using var folder = new WorkingFolder();
        string project = Directory.CreateDirectory("Imported").FullName;
        string text = Epigen.Succeed("import", Release.PathOf($"sbml/{model}.xml"));
        File.WriteAllText(Path.Combine(project, "Model.epi"), text);

        Type imported = Assert.Single(UserProject.ModelsIn(UserProject.Build(project)));
        ModelStart released = Release.Starts[model];
        ModelStart today = ModelStart.Of(imported);

        // SBML has no periodic events, so the export appends a parameter that counts the firings of each.
        int own = released.Parameters.Length;
        AssertSame(released, today with { Parameters = today.Parameters[..own], Values = today.Values[..own] });

        // The start does not show whether the events came along.
        AssertClose(ModelStart.StateLater(Release.GenerateToday(model)), ModelStart.StateLater(imported), 1e-6);
    }

    [Theory]
    [MemberData(nameof(ModelsWithMacros))]
    public void Every_macro_that_a_manuscript_may_use_is_still_defined(string model)
    {
        using var folder = new WorkingFolder();
        Epigen.Succeed("report", Release.FileOf(model));
        string macros = File.ReadAllText(model.Split('.')[1] + ".macros.tex");

        MatchCollection commands = Regex.Matches(macros, @"(?<=\\(def|providecommand))\\Epi\w+");
        MatchCollection keys = Regex.Matches(macros, @"(?<=^\\EpiDefine)(\{[^{}]*\}){3}", RegexOptions.Multiline);
        Release.AssertKept(Release.Lines($"macros/{model}.txt"), commands.Concat(keys).Select(match => match.Value));
    }

    private static void AssertSame(ModelStart released, ModelStart today)
    {
        const double Rounding = 1e-12;
        Assert.Equal(released.States, today.States);
        Assert.Equal(released.Parameters, today.Parameters);
        AssertClose(released.Values, today.Values, Rounding);
        AssertClose(released.Initial, today.Initial, Rounding);
        AssertClose(released.Rates, today.Rates, Rounding);
    }

    private static void AssertClose(double[] expected, double[] actual, double relative) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= relative * (1 + Math.Abs(a)));
}
