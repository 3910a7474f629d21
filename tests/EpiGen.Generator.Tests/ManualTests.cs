using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EpiGen.Generator.Tests;

/// <summary>Each page's C# examples are one program, which runs with the page's models.</summary>
[Collection(nameof(ManualTests))]
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public sealed class ManualTests
{
    public static TheoryData<string> Pages => [.. All.Where(page => Blocks(page, "csharp").Count > 0)];

    private static IEnumerable<string> All =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md")
            .Order();

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_of_a_page_compile_and_run(string page)
    {
        ILookup<bool, string> lines = Blocks(page, "csharp")
            .SelectMany(block => block.Split('\n'))
            .ToLookup(line => line.StartsWith("using EpiGen", StringComparison.Ordinal));
        string program =
            $"using System;\nusing System.Linq;\n{string.Join('\n', lines[true].Distinct().Concat(lines[false]))}";
        Project
            .Driver([.. Blocks(page, "epi").Select((model, i) => Project.File($"/Example{i}.epi", model))])
            .RunGeneratorsAndUpdateCompilation(
                Project.Compilation(program).WithOptions(new CSharpCompilationOptions(OutputKind.ConsoleApplication)),
                out Compilation built,
                out var diagnostics
            );
        using var image = new MemoryStream();
        Assert.DoesNotContain(diagnostics.Concat(built.Emit(image).Diagnostics), diagnostic =>
            diagnostic.Severity == DiagnosticSeverity.Error
        );

        (string before, DirectoryInfo folder) = (
            Environment.CurrentDirectory,
            Directory.CreateTempSubdirectory("epigen-manual-")
        );
        try
        {
            Environment.CurrentDirectory = folder.FullName;
            File.WriteAllText("cases.csv", "t,cases\n7,43\n14,137\n21,267\n28,248\n35,129\n42,56\n");
            image.Position = 0;
            Assert.Null(
                Record.Exception(() =>
                    new AssemblyLoadContext(page)
                        .LoadFromStream(image)
                        .EntryPoint!.Invoke(null, [Array.Empty<string>()])
                )
            );
        }
        finally
        {
            Environment.CurrentDirectory = before;
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void The_tutorial_quotes_the_warning_that_its_model_gives() =>
        Assert.EndsWith(
            Assert
                .Single(Project.Problems("", Project.File("Treated.epi", Blocks("docs/tutorial.md", "epi")[0])))
                .ToString(),
            Blocks("docs/tutorial.md", "text")[0].ReplaceLineEndings(" ").Trim()
        );

    [Fact]
    public void Every_link_between_pages_leads_somewhere() =>
        Assert.All(All, page =>
            Assert.All(
                Regex.Matches(File.ReadAllText(Repository.PathOf(page)), @"\]\((?!https:)([\w./-]+)(#[\w-]+)?\)"),
                link =>
                    Assert.True(
                        Path.Exists(
                            Repository.PathOf(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
                        ),
                        link.Value
                    )
            )
        );

    private static List<string> Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(File.ReadAllText(Repository.PathOf(page)), $"```{language}\n(.*?)```", RegexOptions.Singleline)
                .Select(match => match.Groups[1].Value),
        ];
}
