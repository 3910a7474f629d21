using System.Text.RegularExpressions;
using EpiGen.Compiler;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Text.Tests.Diagnostics;

public partial class ManualTests
{
    [Fact]
    public void The_page_of_diagnostics_is_the_catalogue() =>
        Snapshot.AssertMatches("docs/diagnostics.md", CatalogManual.Markdown());

    [Fact]
    public void The_models_on_the_language_page_compile_without_a_warning()
    {
        var examples = Example().Matches(File.ReadAllText(Repository.PathOf("docs/language.md")));

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.DoesNotContain(ModelCompiler.Compile(example.Groups[1].Value, "Example.epi").Diagnostics, d =>
                d.Severity > Severity.Info
            )
        );
    }

    [Fact]
    public void An_explanation_marks_the_place_in_its_example() =>
        Assert.EndsWith(
            """
                  dI/dt = −gama I
                           ^^^^
                parameters
                  gamma = 0.1

            """,
            CatalogManual.Explain(Catalog.UnknownName),
            StringComparison.Ordinal
        );

    [GeneratedRegex("```epi\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
