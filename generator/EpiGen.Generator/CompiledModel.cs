using EpiGen.Compiler;
using EpiGen.Compiler.Emit;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Generator;

/// <param name="NamedAt">The model's name on its <c>model</c> line, or else the start of its file.</param>
internal sealed record GeneratedType(string Name, string HintName, string Text, Place NamedAt);

/// <summary>What the generator makes of one file.</summary>
/// <param name="Type">Null for a model with a mistake outside its claims.</param>
internal sealed record CompiledModel(string Path, GeneratedType? Type, ValueList<Message> Messages)
{
    public static CompiledModel From(ModelFile file, string? rootNamespace, CancellationToken cancellation)
    {
        var source = new SourceText(file.Text ?? "", file.Path) { LegacyEncoding = file.LegacyEncoding };
        if (file.Text is null)
            return Failed(
                source,
                Catalog.UnreadableModel,
                "The file could not be read as text. Check that it exists, and save it as UTF-8."
            );
        try
        {
            CompileResult result = ModelCompiler.Compile(source, cancellation: cancellation);
            GeneratedType? type =
                result.Analysis is { } analysis && CSharpEmitter.Emit(analysis, rootNamespace) is var generated
                    ? new(
                        generated.TypeName,
                        $"{generated.TypeName}.g.cs",
                        generated.Text,
                        Place.Of(source, analysis.Model.NameSpan)
                    )
                    : null;
            return new(file.Path, type, new(result.Diagnostics.Select(diagnostic => Message.Of(diagnostic, source))));
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            // An exception that left the generator would take every other model with it.
            string origin = failure.StackTrace?.TrimStart().Split('\r', '\n')[0] ?? "";
            return Failed(
                source,
                Catalog.InternalFailure,
                $"EpiGen failed on this model, which is a fault in EpiGen. {failure.GetType().Name}: {failure.Message} {origin}"
            );
        }
    }

    private static CompiledModel Failed(SourceText source, DiagnosticDescriptor descriptor, string text) =>
        new(source.Path, null, new([Message.Of(new Diagnostic(descriptor, default, text), source)]));
}
