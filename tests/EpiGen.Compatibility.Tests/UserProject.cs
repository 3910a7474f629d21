using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace EpiGen.Compatibility.Tests;

/// <summary>
/// Builds a folder of models and C# in memory, as a user's project whose namespace is the folder's name.
/// </summary>
internal static class UserProject
{
    private static readonly string[] s_implicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
    ];
    private static readonly MetadataReference[] s_references = References();

    /// <exception cref="InvalidOperationException">A model or the C# has an error.</exception>
    public static Assembly Build(string folder)
    {
        string name = Path.GetFileName(folder);
        var driver = CSharpGeneratorDriver.Create(
            [LoadGenerator().AsSourceGenerator()],
            Directory.GetFiles(folder, "*.epi").Select(path => new ModelFile(path)),
            optionsProvider: new OptionsProvider(new BuildProperties(name))
        );
        driver.RunGeneratorsAndUpdateCompilation(CSharpOf(folder), out Compilation generated, out var ofModels);

        using var image = new MemoryStream();
        IEnumerable<Diagnostic> diagnostics = ofModels.Concat(generated.Emit(image).Diagnostics);
        List<Diagnostic> errors = [.. diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error)];
        if (errors.Count > 0)
            throw new InvalidOperationException($"{name} does not build:\n{string.Join('\n', errors)}");

        image.Position = 0;
        return new AssemblyLoadContext(name).LoadFromStream(image);
    }

    /// <summary>The classes that were generated from the models.</summary>
    public static IEnumerable<Type> ModelsIn(Assembly project) =>
        project.GetTypes().Where(type => !type.IsNested && type.GetNestedType("Parameters") is not null);

    private static CSharpCompilation CSharpOf(string folder)
    {
        string name = Path.GetFileName(folder);
        string[] programs = [.. Directory.GetFiles(folder, "*.cs").Select(File.ReadAllText)];
        string usings = string.Concat(s_implicitUsings.Append(name).Select(each => $"global using {each};\n"));
        IEnumerable<SyntaxTree> trees = programs.Append(usings).Select(code => CSharpSyntaxTree.ParseText(code));

        OutputKind kind = programs.Length > 0 ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        var options = new CSharpCompilationOptions(kind, optimizationLevel: OptimizationLevel.Release);
        return CSharpCompilation.Create(name, trees, s_references, options);
    }

    /// <summary>By its attribute, as the C# compiler finds it.</summary>
    private static IIncrementalGenerator LoadGenerator()
    {
        Type[] types = Assembly.Load("EpiGen.Generator").GetTypes();
        Type generator = types.Single(type => type.IsDefined(typeof(GeneratorAttribute)));
        return (IIncrementalGenerator)Activator.CreateInstance(generator)!;
    }

    /// <summary>The installed framework, the runtime and the package that it brings along.</summary>
    private static MetadataReference[] References()
    {
        string framework = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        string[] paths =
        [
            .. Directory.GetFiles(framework, "System.*.dll").Where(path => !path.Contains(".Native")),
            typeof(OdeModel).Assembly.Location,
            Assembly.Load("MathNet.Numerics").Location,
        ];
        return [.. paths.Select(path => MetadataReference.CreateFromFile(path))];
    }

    private sealed class ModelFile(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            SourceText.From(File.ReadAllText(path), Encoding.UTF8);
    }

    private sealed class BuildProperties(string rootNamespace) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = KeyComparer.Equals(key, "build_property.RootNamespace") ? rootNamespace : null;
            return value is not null;
        }
    }

    private sealed class OptionsProvider(AnalyzerConfigOptions options) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => options;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => options;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => options;
    }
}
