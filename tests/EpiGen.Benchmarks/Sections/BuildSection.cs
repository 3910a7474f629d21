using EpiGen.Analysis;
using EpiGen.Benchmarks.Harness;
using EpiGen.Compiler;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace EpiGen.Benchmarks.Sections;

/// <summary>How long the generator and the tool take on the papers' models and on a growing chain.</summary>
internal static class BuildSection
{
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Models",
        references: References(),
        options: new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release)
    );

    public static void Run(ResultTable table, Scratch scratch)
    {
        Slowest(table, "The generator on the slowest paper, warm", 200, " ms", GeneratorMilliseconds);
        Slowest(table, "`epigen check` on the slowest paper, whole process", 2, " s", CheckSeconds);
        Slowest(table, "`epigen simulate` on the slowest paper, model unchanged", 0.5, " s", SimulateSeconds);

        // The first build warms the compiler.
        Build(ScaleModels.Chain(20));
        double small = Timing.BestSeconds(() => Build(ScaleModels.Chain(20)), budget: 2);
        double large = Timing.BestSeconds(() => Build(ScaleModels.Chain(200)), budget: 2);
        table.AtMost("A chain of 200 states: check, generate and compile, warm", 5, large, " s");
        table.AtMost("The same against a chain of 20", 15, large / small, "×");
        double ages = Timing.BestSeconds(() => Build(ScaleModels.Ages(patches: 1)), budget: 0);
        table.AtMost("16 age groups: check, generate and compile, warm", 3, ages, " s");

        static double GeneratorMilliseconds(string path) =>
            1e3 * Timing.BestSeconds(() => Generate(path, File.ReadAllText(path)), budget: 1);
        double CheckSeconds(string path) => ToolSeconds("check", path);
        double SimulateSeconds(string path) => ToolSeconds("simulate", path, "--until", "365");
        double ToolSeconds(params string[] arguments) =>
            Timing.BestSeconds(() => scratch.Tool(arguments).Run(), budget: 0);
    }

    /// <summary>
    /// Checks a model in full, generates its code and compiles that. Returns the size of the assembly.
    /// </summary>
    public static long Build(string model)
    {
        ModelCompiler.Compile(model, "Large.epi", new CompileOptions { Effort = Effort.Full }, CancellationToken.None);
        using var assembly = new MemoryStream();
        var result = Generate("Large.epi", model).Emit(assembly);
        if (!result.Success)
            throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
        return assembly.Length;
    }

    private static void Slowest(ResultTable table, string name, double target, string unit, Func<string, double> time)
    {
        string[] papers = Directory.GetFiles(Scratch.Fixture("papers"), "*.epi");
        var slowest = papers.Select(path => (Path: path, Time: time(path))).MaxBy(paper => paper.Time);
        table.AtMost(name, target, slowest.Time, unit, $" ({Path.GetFileNameWithoutExtension(slowest.Path)})");
    }

    private static IEnumerable<MetadataReference> References()
    {
        string assemblies = (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!;
        foreach (string path in assemblies.Split(Path.PathSeparator))
        {
            string name = Path.GetFileName(path);
            if (name.StartsWith("System.", StringComparison.Ordinal) || name == "EpiGen.Runtime.dll")
                yield return MetadataReference.CreateFromFile(path);
        }
    }

    /// <summary>A new driver has nothing cached, so this is the cost of an edit.</summary>
    private static Compilation Generate(string path, string model)
    {
        CSharpGeneratorDriver
            .Create([new Generator.ModelGenerator().AsSourceGenerator()], [new ModelFile(path, model)])
            .RunGeneratorsAndUpdateCompilation(Empty, out var compilation, out var diagnostics);
        if (!compilation.SyntaxTrees.Any())
            throw new InvalidOperationException(string.Join('\n', diagnostics));
        return compilation;
    }

    private sealed class ModelFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
