using System.CommandLine;
using System.CommandLine.Parsing;
using EpiGen.Cli.Commands;

namespace EpiGen.Cli.Tests.Commands;

public sealed class ToolTests(Workspace workspace) : IClassFixture<Workspace>
{
    [Fact]
    public void Every_command_has_help_with_examples()
    {
        foreach (var command in Tool.Commands())
        {
            Assert.Contains($"Examples:\n  epigen {command.Name} ", Workspace.Run(command.Name, "--help").Succeeded());
            Assert.All(command.Examples, AssertParses);
        }
    }

    [Theory]
    [InlineData("cli.md")]
    [InlineData("sbml.md")]
    public void The_manuals_commands_are_valid_calls(string page)
    {
        string[] calls =
        [
            .. File.ReadLines(Repository.PathOf("docs/" + page))
                .Where(line => line.StartsWith("epigen ", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(calls);
        Assert.All(calls, AssertParses);
    }

    [Theory]
    [InlineData("", "Usage")]
    [InlineData("chek Model.epi", "'chek' is not a command")]
    [InlineData("check", "Required argument")]
    [InlineData("check absent.epi", "There is no file 'absent.epi'")]
    [InlineData("check . --json", "is a folder")]
    [InlineData("simulate Model.epi", "--until")]
    [InlineData("simulate Model.epi --until 1,5", "Write decimals with a point")]
    [InlineData("simulate Model.epi --until 5 --step 0", "--step must be a positive number")]
    [InlineData("simulate Model.epi --until 1e9 --step 1e-9", "billion rows")]
    [InlineData("explain EPI9999", "no message with the code")]
    public void A_wrong_call_exits_with_2_and_says_why(string call, string cause)
    {
        Outcome outcome = Workspace.Run(call.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public void Explain_prints_one_entry_or_lists_them_all()
    {
        Assert.StartsWith("EPI0203 (warning): ", Workspace.Run("explain", "epi0203").Succeeded());
        Assert.Contains("\nEPI0203  warning  ", Workspace.Run("explain").Succeeded());
    }

    [Fact]
    public void Report_writes_into_a_new_folder_and_a_faulty_model_leaves_it_untouched()
    {
        string folder = workspace.PathOf("a/b");
        string report = Path.Combine(folder, "Sir.tex");
        Assert.Contains(report, Workspace.Run("report", ReferenceModels.PathOf("Sir"), "--out", folder).Succeeded());
        string text = File.ReadAllText(report);
        Assert.Contains(@"\begin{document}", text);

        string faulty = workspace.Write("Sir.epi", "equations\n I' = (");
        Assert.Equal(1, Workspace.Run("report", faulty, "--out", folder).ExitCode);
        Assert.Equal(text, File.ReadAllText(report));
    }

    [SkippableFact]
    public void Report_makes_a_PDF_and_leaves_no_litter()
    {
        Skip.IfNot(Shell.IsOnPath("pdflatex"), "Needs pdflatex.");
        string folder = workspace.PathOf("pdf");
        Workspace.Run("report", ReferenceModels.PathOf("Sir"), "--out", folder, "--pdf").Succeeded();
        Assert.StartsWith("%PDF", File.ReadAllText(Path.Combine(folder, "Sir.pdf")));
        Assert.All(Directory.GetFiles(folder), file => Assert.Matches(@"\.(tex|pdf|json)$", file));
    }

    private static void AssertParses(string example)
    {
        var root = new Command("epigen");
        foreach (Command command in Tool.Commands())
            root.Add(command);
        string call = example.Split([" > ", " # ", " | "], StringSplitOptions.None)[0].Replace('\'', '"');
        Assert.Empty(root.Parse([.. CommandLineParser.SplitCommandLine(call).Skip(1)]).Errors);
    }
}
