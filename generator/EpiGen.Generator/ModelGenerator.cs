using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace EpiGen.Generator;

/// <summary>Turns each <c>.epi</c> file of a project into a C# type.</summary>
/// <remarks>
/// Only value-equal records pass between the steps and the compilation is no input, so an edit recomputes one model at
/// most.
/// </remarks>
[Generator(LanguageNames.CSharp)]
internal sealed class ModelGenerator : IIncrementalGenerator
{
    /// <summary>The tracking name of the step that does the work.</summary>
    public const string CompileStep = "Compile";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<string?> rootNamespace = context.AnalyzerConfigOptionsProvider.Select(
            static (options, _) =>
                options.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? name) ? name : null
        );

        IncrementalValuesProvider<CompiledModel> models = context
            .AdditionalTextsProvider.Where(static file =>
                file.Path.EndsWith(".epi", StringComparison.OrdinalIgnoreCase)
            )
            .Select(ModelFile.Read)
            .Combine(rootNamespace)
            .Select(static (input, cancellation) => CompiledModel.From(input.Left, input.Right, cancellation))
            .WithTrackingName(CompileStep)
            .Collect()
            .SelectMany(static (all, _) => ModelNames.Settle(all));

        context.RegisterSourceOutput(models, static (output, model) =>
        {
            foreach (Message message in model.Messages)
                output.ReportDiagnostic(message.ToDiagnostic());
            if (model.Type is { } type)
                output.AddSource(type.HintName, SourceText.From(type.Text, Encoding.UTF8));
        });
    }
}
