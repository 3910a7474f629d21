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
        references: ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal)
                || Path.GetFileName(path) == "EpiGen.Runtime.dll"
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
        options: new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release)
    );

    public static void Run(ResultTable table, Scratch scratch)
    {
        string[] papers = Directory.GetFiles(Scratch.Fixture("papers"), "*.epi");
        void Slowest(string name, double target, string unit, Func<string, double> time)
        {
            var (path, worst) = papers.Select(path => (path, time(path))).MaxBy(result => result.Item2);
            table.AtMost(name, target, worst, unit, $" ({Path.GetFileNameWithoutExtension(path)})");
        }

        double ToolSeconds(params string[] arguments) =>
            Timing.BestSeconds(() => scratch.Tool(arguments).Run(), budget: 0);

        Slowest("The generator on the slowest paper, warm", 200, " ms", path =>
            1e3 * Timing.BestSeconds(() => Generate(path, File.ReadAllText(path)), 1)
        );
        Slowest("`epigen check` on the slowest paper, whole process", 2, " s", path => ToolSeconds("check", path));
        Slowest("`epigen simulate` on the slowest paper, model unchanged", 0.5, " s", path =>
            ToolSeconds("simulate", path, "--until", "365")
        );

        Build(ScaleModels.Chain(20));
        double small = Timing.BestSeconds(() => Build(ScaleModels.Chain(20)), 2),
            large = Timing.BestSeconds(() => Build(ScaleModels.Chain(200)), 2);
        table.AtMost("A chain of 200 states: check, generate and compile, warm", 5, large, " s");
        table.AtMost("The same against a chain of 20", 15, large / small, "×");
        table.AtMost(
            "16 age groups: check, generate and compile, warm",
            3,
            Timing.BestSeconds(() => Build(ScaleModels.Ages(patches: 1)), 0),
            " s"
        );
    }

    /// <summary>Checks a model in full, generates its code and compiles that. Returns the size of the assembly.</summary>
    public static long Build(string model)
    {
        ModelCompiler.Compile(model, "Large.epi", new CompileOptions { Effort = Effort.Full }, CancellationToken.None);
        using var assembly = new MemoryStream();
        var result = Generate("Large.epi", model).Emit(assembly);
        return result.Success
            ? assembly.Length
            : throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
    }

    /// <summary>A new driver has nothing cached, so this is the cost of an edit.</summary>
    private static Compilation Generate(string path, string model)
    {
        CSharpGeneratorDriver
            .Create([new Generator.ModelGenerator().AsSourceGenerator()], [new ModelFile(path, model)])
            .RunGeneratorsAndUpdateCompilation(Empty, out var compilation, out var diagnostics);
        return compilation.SyntaxTrees.Any()
            ? compilation
            : throw new InvalidOperationException(string.Join('\n', diagnostics));
    }

    private sealed class ModelFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
