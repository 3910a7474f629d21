using EpiGen.Cli.Hosting;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace EpiGen.Cli.Loading;

/// <summary>
/// Compiles a model's generated C#. It is the only class that touches Roslyn, which a cached run therefore never loads.
/// </summary>
internal static class AssemblyCompiler
{
    private static readonly string[] Framework =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Collections",
        "System.Memory",
        "System.Numerics.Vectors",
        "System.Runtime.Intrinsics",
        "System.Runtime.InteropServices",
        "System.Threading",
    ];

    public static byte[] Compile(string source)
    {
        var parseOptions = new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.None);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(source, parseOptions);
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            warningLevel: 0
        );
        var compilation = CSharpCompilation.Create("EpiGen.LoadedModel", [tree], References(), options);

        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        if (result.Success)
            return image.ToArray();
        Diagnostic error = result.Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        throw new CommandException($"The generated code does not compile, which is a fault in EpiGen: {error}");
    }

    private static IEnumerable<MetadataReference> References()
    {
        string folder = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        foreach (string name in Framework)
            yield return MetadataReference.CreateFromFile(Path.Combine(folder, name + ".dll"));
        yield return MetadataReference.CreateFromFile(typeof(OdeModel).Assembly.Location);
    }
}
