using EpiGen.Cli.Hosting;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EpiGen.Cli.Loading;

/// <summary>Compiles a model's generated C#. It is the only class that touches Roslyn, which a cached run therefore never loads.</summary>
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
        string folder = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        IEnumerable<string> references =
        [
            .. Framework.Select(name => Path.Combine(folder, name + ".dll")),
            typeof(OdeModel).Assembly.Location,
        ];
        var compilation = CSharpCompilation.Create(
            "EpiGen.LoadedModel",
            [
                CSharpSyntaxTree.ParseText(
                    source,
                    new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.None)
                ),
            ],
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                warningLevel: 0
            )
        );
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        return result.Success
            ? image.ToArray()
            : throw new CommandException(
                $"The generated code does not compile, which is a fault in EpiGen: {result.Diagnostics.First(d => d.Severity == DiagnosticSeverity.Error)}"
            );
    }
}
