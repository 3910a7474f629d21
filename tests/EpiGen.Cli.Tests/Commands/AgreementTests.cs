using System.Reflection;
using System.Text.Json;
using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Compiler;
using EpiGen.Compiler.Emit;
using EpiGen.Text.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EpiGen.Cli.Tests.Commands;

/// <summary>The tool, the report and generated C# give the same equilibria, stability and critical value.</summary>
public sealed class AgreementTests
{
    private const double Tolerance = 1e-9;

    [Fact]
    public void They_agree_on_the_fixtures() => AssertAgreement(Repository.PathOf("tests/Fixtures"));

    [SkippableFact]
    public void They_agree_on_the_shared_models() => AssertAgreement(Repository.Shared("."));

    private static void AssertAgreement(string folder)
    {
        string[] paths = Directory.GetFiles(folder, "*.epi", SearchOption.AllDirectories);
        List<Subject> subjects = [.. paths.AsParallel().Select(Study).OfType<Subject>()];
        Assembly generated = CompileTogether(subjects.Select(subject => subject.Source));

        Assert.Contains(subjects, subject => subject.Tool.Equilibria.Count > 0 && subject.Tool.Critical is not null);
        Assert.All(subjects, subject =>
        {
            Findings csharp = FromCSharp(generated.GetType(subject.Source.FullName, throwOnError: true)!);
            AssertSame(subject.Tool, subject.Report);
            AssertSame(subject.Tool, csharp);
        });
    }

    /// <summary>Null for a file with a mistake, for which no code is generated.</summary>
    private static Subject? Study(string path, int number)
    {
        string text = File.ReadAllText(path);
        if (ModelCompiler.Compile(text, path).Analysis is not { } quick)
            return null;
        GeneratedSource source = CSharpEmitter.Emit(quick, $"Subject{number}");
        return new Subject(path, source, FromTool(path), FromReport(text, path));
    }

    private static Findings FromTool(string path)
    {
        JsonElement json = Workspace.Run("check", path, "--json").Json();
        var findings = new Findings();
        if (json.GetProperty("endemic") is { ValueKind: JsonValueKind.Array } endemic)
        {
            foreach (JsonElement equilibrium in endemic.EnumerateArray())
            {
                var states = equilibrium.GetProperty("state").EnumerateObject();
                double[] values = [.. states.Select(state => state.Value.Deserialize<double?>() ?? double.NaN)];
                findings.Equilibria.Add((values, equilibrium.GetProperty("stable").Deserialize<bool?>()));
            }
        }

        if (json.GetProperty("bifurcation") is { ValueKind: JsonValueKind.Object } bifurcation)
        {
            string? direction = bifurcation.GetProperty("direction").GetString();
            findings.Critical = bifurcation.GetProperty("critical").GetProperty("value").GetDouble();
            findings.IsForward = direction is null ? null : direction == "forward";
        }

        return findings;
    }

    /// <summary>The dynamics as the report derives them, without the time that its proofs take.</summary>
    private static Findings FromReport(string text, string path)
    {
        var threshold = ModelCompiler.Compile(text, path, new() { Effort = Effort.Threshold }).Analysis!.Threshold;
        DynamicsAnalysis dynamics = DynamicsAnalyzer.Analyze(threshold, Effort.Full, new DiagnosticBag());
        var findings = new Findings
        {
            Critical = dynamics.Bifurcation?.CriticalValue,
            IsForward = dynamics.Bifurcation?.IsForward,
        };
        foreach (Equilibrium equilibrium in dynamics.Endemic?.Equilibria ?? [])
            findings.Equilibria.Add(([.. equilibrium.Values], equilibrium.IsStable));
        return findings;
    }

    private static Findings FromCSharp(Type model)
    {
        object?[] defaults = [model.GetProperty("Defaults")!.GetValue(null)];
        dynamic endemic = model.GetMethod("Endemic")!.Invoke(null, defaults)!;
        dynamic? bifurcation = model.GetMethod("Bifurcation")!.Invoke(null, defaults);
        var findings = new Findings { Critical = bifurcation?.CriticalValue, IsForward = bifurcation?.IsForward };
        foreach (dynamic equilibrium in endemic)
            findings.Equilibria.Add(((double[])equilibrium.State.ToArray(), (bool?)equilibrium.IsStable));
        return findings;
    }

    private static Assembly CompileTogether(IEnumerable<GeneratedSource> sources)
    {
        string[] loaded = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        IEnumerable<string> references = loaded
            .Where(path => Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Append(typeof(OdeModel).Assembly.Location);
        var compilation = CSharpCompilation.Create(
            "Subjects",
            sources.Select((source, i) => CSharpSyntaxTree.ParseText(source.Text, path: $"{i}.cs")),
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 0)
        );

        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Take(5)));
        return Assembly.Load(image.ToArray());
    }

    private static void AssertSame(Findings expected, Findings actual)
    {
        Assert.Equal(
            expected.Equilibria.Select(each => each.IsStable),
            actual.Equilibria.Select(each => each.IsStable)
        );
        foreach (var (wanted, found) in expected.Equilibria.Zip(actual.Equilibria))
            Assert.Equal(wanted.States, found.States, AreClose);
        AssertSameBifurcation(expected, actual);
    }

    private static void AssertSameBifurcation(Findings expected, Findings actual)
    {
        Assert.Equal(expected.Critical ?? double.NaN, actual.Critical ?? double.NaN, AreClose);
        Assert.Equal(expected.IsForward, actual.IsForward);
    }

    private static bool AreClose(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= Tolerance * Math.Abs(a);

    private sealed record Subject(string Path, GeneratedSource Source, Findings Tool, Findings Report)
    {
        public override string ToString() => Path;
    }

    private sealed class Findings
    {
        /// <summary>A counter is NaN.</summary>
        public List<(double[] States, bool? IsStable)> Equilibria { get; } = [];

        public double? Critical { get; set; }

        public bool? IsForward { get; set; }
    }
}
