using System.Reflection;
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
        MethodInfo main = BuildProgramOf(page).EntryPoint!;
        string before = Environment.CurrentDirectory;
        DirectoryInfo folder = Directory.CreateTempSubdirectory("epigen-manual-");
        try
        {
            Environment.CurrentDirectory = folder.FullName;
            File.WriteAllText("cases.csv", "t,cases\n7,43\n14,137\n21,267\n28,248\n35,129\n42,56\n");
            Assert.Null(Record.Exception(() => main.Invoke(null, [Array.Empty<string>()])));
        }
        finally
        {
            Environment.CurrentDirectory = before;
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void The_tutorial_quotes_the_warning_that_its_model_gives()
    {
        string model = Blocks("docs/tutorial.md", "epi")[0];
        string quoted = Blocks("docs/tutorial.md", "text")[0].ReplaceLineEndings(" ").Trim();
        Diagnostic warning = Assert.Single(Project.Problems("", Project.File("Treated.epi", model)));
        Assert.EndsWith(warning.ToString(), quoted);
    }

    [Fact]
    public void Every_link_between_pages_leads_somewhere() =>
        Assert.All(All.SelectMany(LinkedFiles), file => Assert.True(Path.Exists(Repository.PathOf(file)), file));

    private static IEnumerable<string> LinkedFiles(string page)
    {
        string folder = Path.GetDirectoryName(page)!;
        MatchCollection links = Regex.Matches(TextOf(page), @"\]\((?!https:)([\w./-]+)(#[\w-]+)?\)");
        return links.Select(link => Path.Combine(folder, link.Groups[1].Value));
    }

    private static Assembly BuildProgramOf(string page)
    {
        AdditionalText[] models = [.. Blocks(page, "epi").Select((text, i) => Project.File($"/Example{i}.epi", text))];
        var asProgram = new CSharpCompilationOptions(OutputKind.ConsoleApplication);
        Compilation program = Project.Compilation(ProgramOf(page)).WithOptions(asProgram);
        Project.Driver(models).RunGeneratorsAndUpdateCompilation(program, out Compilation built, out var ofModels);

        using var image = new MemoryStream();
        IEnumerable<Diagnostic> diagnostics = ofModels.Concat(built.Emit(image).Diagnostics);
        Assert.DoesNotContain(diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

        image.Position = 0;
        return new AssemblyLoadContext(page).LoadFromStream(image);
    }

    /// <summary>The examples one after another, with their using directives moved to the top.</summary>
    private static string ProgramOf(string page)
    {
        IEnumerable<string> lines = Blocks(page, "csharp").SelectMany(block => block.Split('\n'));
        var isUsing = lines.ToLookup(line => line.StartsWith("using EpiGen", StringComparison.Ordinal));
        string[] program = ["using System;", "using System.Linq;", .. isUsing[true].Distinct(), .. isUsing[false]];
        return string.Join('\n', program);
    }

    private static List<string> Blocks(string page, string language)
    {
        MatchCollection blocks = Regex.Matches(TextOf(page), $"```{language}\n(.*?)```", RegexOptions.Singleline);
        return [.. blocks.Select(block => block.Groups[1].Value)];
    }

    private static string TextOf(string page) => File.ReadAllText(Repository.PathOf(page));
}
