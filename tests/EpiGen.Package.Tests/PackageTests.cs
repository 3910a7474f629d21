using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace EpiGen.Package.Tests;

/// <summary>Each build takes seconds, so a test here follows one user through several steps.</summary>
public sealed class PackageTests(PackedProduct product) : IClassFixture<PackedProduct>
{
    // βσ/((σ + μ)(γ + μ)) for the template's model is 4.329004.
    private const string SeirR0 = @"4[.,]329";

    [Fact]
    public void One_pack_gives_three_packages_with_readme_licence_and_symbols()
    {
        Assert.Equal(["EpiGen", "EpiGen.Cli", "EpiGen.Templates"], PackageNames("*.nupkg"));
        Assert.Equal(["EpiGen", "EpiGen.Cli"], PackageNames("*.snupkg"));
        foreach (string file in Directory.GetFiles(product.Feed, "*.nupkg"))
        {
            using ZipArchive package = ZipFile.OpenRead(file);
            Assert.All(["README.md", "LICENSE"], name => Assert.NotNull(package.GetEntry(name)));
        }
    }

    [Theory]
    [InlineData("lib/net10.0")]
    [InlineData("analyzers/dotnet/cs")]
    [InlineData("tools")]
    public void The_numerics_reach_programs_the_compiler_and_the_report_step(string folder)
    {
        using ZipArchive package = ZipFile.OpenRead(Directory.GetFiles(product.Feed, "EpiGen.?.*.nupkg").Single());
        Assert.NotNull(package.GetEntry($"{folder}/EpiGen.Numerics.dll"));
    }

    /// <summary>
    /// The compiler server takes a dependency that is not beside the generator from any build that it has met.
    /// </summary>
    [Fact]
    public void From_source_the_compiler_gets_the_packaged_assemblies_from_one_folder()
    {
        string[] query = ["-t:ResolveReferences", "-p:BuildProjectReferences=false", "-p:Configuration=Release"];
        string json = product.Succeed(product.Clone, "dotnet", ["msbuild", "models", .. query, "-getItem:Analyzer"]);
        JsonArray analyzers = JsonNode.Parse(json)!["Items"]!["Analyzer"]!.AsArray();
        IEnumerable<string> paths = analyzers.Select(analyzer => (string)analyzer!["FullPath"]!);

        using ZipArchive package = ZipFile.OpenRead(Directory.GetFiles(product.Feed, "EpiGen.?.*.nupkg").Single());
        var entries = package.Entries.Where(entry => entry.FullName.StartsWith("analyzers/", StringComparison.Ordinal));
        List<string> packaged = [.. entries.Select(entry => entry.Name).Order()];
        List<string> ours = [.. paths.Where(path => packaged.Contains(Path.GetFileName(path)))];

        Assert.Contains("EpiGen.Algebra.dll", packaged);
        Assert.Equal(packaged, ours.Select(Path.GetFileName).Order());
        Assert.Single(ours.DistinctBy(Path.GetDirectoryName));
    }

    [Fact]
    public void A_new_project_runs_at_once_and_its_reports_follow_its_models()
    {
        string project = product.New("my étude", "epigen");
        string reports = Path.Combine(project, "bin", "Debug", "net10.0", "epigen");
        string seir = Path.Combine(reports, "Seir.tex");
        string measles = Path.Combine(reports, "Measles.tex");
        string output = product.Succeed(project, "dotnet", "run");
        Assert.Matches("R0 = " + SeirR0, output);
        Assert.DoesNotContain("warning", output);
        Assert.Contains(@"\begin{document}", File.ReadAllText(seir));
        Assert.StartsWith("t,S,E,I,R,λ,N\n0,990,0,10,0,", File.ReadAllText(Path.Combine(project, "seir.csv")));
        DateTime written = File.GetLastWriteTimeUtc(seir);

        string subfolder = product.New("my étude/more models", "epi", "--name", "Measles");
        string model = Path.Combine(subfolder, "Measles.epi");
        Build(project);
        Assert.True(File.Exists(measles));
        Assert.Equal(written, File.GetLastWriteTimeUtc(seir));
        Assert.Contains(
            "Skipping target \"_EpiGenRunReportProgram\" because all output files are up-to-date",
            Build(project, "-v:n")
        );

        File.WriteAllText(model, File.ReadAllText(model).Replace("\"transmission rate\"", "\"a new description\""));
        Build(project);
        Assert.Contains("a new description", File.ReadAllText(measles));

        File.Delete(model);
        File.Delete(seir);
        Build(project);
        Assert.Empty(Directory.GetFiles(reports, "Measles*"));
        Assert.True(File.Exists(seir));

        Build(project, "-p:EpiGenReportDir=the paper");
        Assert.True(File.Exists(Path.Combine(project, "the paper", "Seir.tex")));
        Assert.False(File.Exists(seir));

        string manuscript = Path.Combine(project, "the paper", "manuscript.tex");
        File.WriteAllText(manuscript, "mine");
        product.Succeed(project, "dotnet", "clean");
        Assert.Equal([manuscript], Directory.GetFiles(Path.Combine(project, "the paper")));
    }

    [Fact]
    public void Mistakes_reach_the_build_at_their_line_and_column()
    {
        string project = product.New("mistakes", "classlib");
        product.Succeed(project, "dotnet", "add", "package", "EpiGen", "--source", product.Feed, "--version", "*");
        string model = Path.Combine(project, "Décès.epi");
        File.WriteAllText(model, "equations\n  dI/dt = −γ*I + oops\nparameters\n  γ = 0.1\n");
        (int exitCode, string output) = product.Run(project, "dotnet", "build");
        Assert.Equal(1, exitCode);
        Assert.Matches(@"Décès\.epi\(2,18[,\d]*\): error EPI\d{4}: .*oops", output);
        Assert.DoesNotMatch(@"CS\d{4}", output);

        // The generator refutes the first claim. The second needs a simulation, which only the report step runs.
        File.WriteAllText(
            model,
            """
            equations
              dI/dt = βI(1 − I) − γI
            parameters
              β = 0.3, γ = 0.1
            initial
              I = 0.01
            claims
              "quick": R0 = γ/β
              "slow": final(I) ≈ 0.10 until 500
            """
        );
        const string Warning = @"Décès\.epi\((?<line>\d+),[,\d]+\): warning (?<code>EPI\d{4}).*";
        List<Match> warnings = [.. Regex.Matches(Build(project), Warning).DistinctBy(match => match.Value)];
        Assert.Equal(["8", "9"], warnings.Select(match => match.Groups["line"].Value));

        const string EscapedSemicolon = "%3B";
        string codes = string.Join(EscapedSemicolon, warnings.Select(match => match.Groups["code"].Value));
        Assert.DoesNotContain("warning EPI", Build(project, "-p:NoWarn=" + codes));
    }

    [Fact]
    public void The_tool_installs_checks_and_simulates()
    {
        string folder = product.New("tool", "epi");
        string[] install = ["tool", "install", "EpiGen.Cli", "--tool-path", "bin", "--source", product.Feed];
        product.Succeed(folder, "dotnet", install);
        string epigen = Path.Combine(folder, "bin", "epigen");
        Assert.Contains("R0 = 3 = β/γ", product.Succeed(folder, epigen, "check", "Sir.epi"));

        string table = product.Succeed(folder, epigen, "simulate", "Sir.epi", "--until", "1");
        Assert.StartsWith("t,S,I,R,N\n0,990,10,0,1000\n", table);

        product.Succeed(folder, epigen, "report", "Sir.epi");
        Assert.True(File.Exists(Path.Combine(folder, "Sir.tex")));
    }

    [SkippableFact]
    public void A_program_publishes_with_Native_AOT_without_warnings()
    {
        Skip.IfNot(Shell.IsOnPath("clang") || Shell.IsOnPath("gcc"), "Needs clang or gcc as a native linker.");
        string project = product.New("native", "epigen");
        File.AppendAllText(
            Path.Combine(project, "Program.cs"),
            """
            var last = new Seir.State[2];
            Seir.StatesAt(100, [usual, distancing], last);
            double ratio = last[1].I / Seir.StateAt(100, distancing).I;
            Console.WriteLine($"The ensemble agrees: {Math.Abs(ratio - 1) < 1e-6}");
            """
        );
        string[] publish = ["publish", "-p:PublishAot=true", "--use-current-runtime", "-o", "out"];
        Assert.DoesNotContain("warning", product.Succeed(project, "dotnet", publish));
        string output = product.Succeed(project, Path.Combine(project, "out", "native"));
        Assert.Matches(SeirR0, output);
        Assert.Contains("The ensemble agrees: True", output);
    }

    [Fact]
    public void The_papers_sample_runs_in_a_fresh_clone_without_warnings()
    {
        string[] run = ["run", "--project", "samples/Papers", "-c", "Release", "-p:RunAnalyzers=false"];
        string output = product.Succeed(product.Clone, "dotnet", run);
        Assert.DoesNotContain("warning", output);
        Assert.Equal(5, Regex.Count(output, @"\.tex\r?\n"));
        Assert.Equal(2, Regex.Count(output, @"Printed .*\(.*refuted\)"));
        Assert.Equal(3, Regex.Count(output, @"Printed .*\(.*proved\)"));
    }

    private IEnumerable<string> PackageNames(string pattern)
    {
        const string VersionAndExtension = @"\.\d.*";
        string[] files = Directory.GetFiles(product.Feed, pattern);
        return files.Select(file => Regex.Replace(Path.GetFileName(file), VersionAndExtension, "")).Order();
    }

    private string Build(string project, params string[] options) =>
        product.Succeed(project, "dotnet", ["build", "--no-restore", .. options]);
}
