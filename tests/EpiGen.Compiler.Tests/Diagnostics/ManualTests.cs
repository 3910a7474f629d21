using System.Text.RegularExpressions;
using EpiGen.Compiler.Diagnostics;

namespace EpiGen.Compiler.Tests.Diagnostics;

public partial class ManualTests
{
    [Fact]
    public void The_page_of_diagnostics_is_the_catalogue()
    {
        string path = Repository.PathOf("docs/diagnostics.md");
        if (Environment.GetEnvironmentVariable("EPIGEN_UPDATE_DOCS") == "1")
            File.WriteAllText(path, CatalogManual.Markdown());

        Assert.True(CatalogManual.Markdown() == File.ReadAllText(path),
            "docs/diagnostics.md is stale. Run this test with EPIGEN_UPDATE_DOCS=1.");
    }

    [Fact]
    public void The_models_on_the_language_page_compile_without_a_warning()
    {
        var examples = Example().Matches(File.ReadAllText(Repository.PathOf("docs/language.md")));

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.DoesNotContain(ModelCompiler.Compile(example.Groups[1].Value, "Example.epi").Diagnostics, d =>
                d.Severity > Severity.Info));
    }

    [Fact]
    public void An_explanation_marks_the_place_in_its_example() => Assert.EndsWith(
        """
              dI/dt = −gama I
                       ^^^^
            parameters
              gamma = 0.1

        """,
        CatalogManual.Explain(Catalog.UnknownName),
        StringComparison.Ordinal);

    [GeneratedRegex("```epi\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
