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
        {
            const string Text = "The file could not be read as text. Check that it exists, and save it as UTF-8.";
            return Failed(source, Catalog.UnreadableModel, Text);
        }

        try
        {
            return Compile(source, rootNamespace, cancellation);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            // An exception that left the generator would take every other model with it.
            return Failed(source, Catalog.InternalFailure, Describe(failure));
        }
    }

    private static CompiledModel Compile(SourceText source, string? rootNamespace, CancellationToken cancellation)
    {
        CompileResult result = ModelCompiler.Compile(source, cancellation: cancellation);
        GeneratedType? type = null;
        if (result.Analysis is { } analysis)
        {
            GeneratedSource generated = CSharpEmitter.Emit(analysis, rootNamespace);
            Place namedAt = Place.Of(source, analysis.Model.NameSpan);
            type = new GeneratedType(generated.TypeName, $"{generated.TypeName}.g.cs", generated.Text, namedAt);
        }

        IEnumerable<Message> messages = result.Diagnostics.Select(diagnostic => Message.Of(diagnostic, source));
        return new CompiledModel(source.Path, type, new ValueList<Message>(messages));
    }

    private static string Describe(Exception failure)
    {
        string topFrame = failure.StackTrace?.TrimStart().Split('\r', '\n')[0] ?? "";
        return "EpiGen failed on this model, which is a fault in EpiGen. "
            + $"{failure.GetType().Name}: {failure.Message} {topFrame}";
    }

    private static CompiledModel Failed(SourceText source, DiagnosticDescriptor descriptor, string text)
    {
        Message message = Message.Of(new Diagnostic(descriptor, default, text), source);
        return new CompiledModel(source.Path, Type: null, new ValueList<Message>([message]));
    }
}
