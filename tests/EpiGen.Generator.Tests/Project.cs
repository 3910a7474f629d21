using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace EpiGen.Generator.Tests;

/// <summary>
/// A user's project in memory. Running it fails on any diagnostic that was not expected, from C# too.
/// </summary>
internal sealed class Project : CSharpSourceGeneratorTest<ModelGenerator, DefaultVerifier>
{
    public Project(string code, params (string Path, string Text)[] models)
    {
        ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        TestBehaviors =
            TestBehaviors.SkipGeneratedSourcesCheck
            | TestBehaviors.SkipSuppressionCheck
            | TestBehaviors.SkipGeneratedCodeCheck;
        TestState.Sources.Add(code);
        TestState.AdditionalReferences.AddRange(References);
        TestState.MarkupHandling = MarkupMode.None;
        foreach ((string path, string text) in models)
            TestState.AdditionalFiles.Add((path, text));
    }

    /// <summary>The installed framework and the runtime, so that no test downloads anything.</summary>
    public static MetadataReference[] References { get; } =
    [
        .. Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.Contains(".Native", StringComparison.Ordinal))
            .Append(typeof(OdeModel).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static AdditionalText File(string path, string text) => new TextFile(path, text);

    public static GeneratorDriver Driver(params AdditionalText[] models) =>
        CSharpGeneratorDriver.Create(
            [new ModelGenerator().AsSourceGenerator()],
            models,
            driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)
        );

    public static Compilation Compilation(string code = "") =>
        CSharpCompilation.Create(
            "User",
            [CSharpSyntaxTree.ParseText(code)],
            References,
            new(OutputKind.DynamicallyLinkedLibrary)
        );

    /// <summary>The generator's diagnostics above info, and then C#'s.</summary>
    public static List<Diagnostic> Problems(string code, params AdditionalText[] models)
    {
        Driver(models).RunGeneratorsAndUpdateCompilation(Compilation(code), out Compilation built, out var diagnostics);
        IEnumerable<Diagnostic> all = diagnostics.Concat(built.GetDiagnostics());
        return [.. all.Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Info)];
    }

    protected override ParseOptions CreateParseOptions() =>
        new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.Diagnose);

    private sealed class TextFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            SourceText.From(text, Encoding.UTF8);
    }
}
