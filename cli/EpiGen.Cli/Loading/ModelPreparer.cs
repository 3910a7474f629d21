using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Cli.Hosting;
using EpiGen.Compiler;
using EpiGen.Compiler.Emit;
using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Loading;

/// <summary>The slow half of loading a model. It is a class of its own so that a cached run loads none of the compiler.</summary>
internal static class ModelPreparer
{
    public static (PreparedModel Model, byte[] Image) Prepare(
        ModelFile file,
        bool withThreshold,
        ContentCache cache,
        TextWriter errors
    )
    {
        CompileResult Compile(ModelFile input) =>
            ModelCompiler.Compile(
                input.Source(),
                new CompileOptions
                {
                    Effort = withThreshold ? Effort.Threshold : Effort.Equations,
                    Binding = input.Options(),
                }
            );

        CompileResult result = Compile(file);
        using var messages = new StringWriter { NewLine = "\n" };
        DiagnosticPrinter.Print(result.Diagnostics, result.Source, messages, Severity.Warning);
        if (result.Analysis is not { } analysis)
        {
            errors.Write(messages);
            throw new CommandException("", DiagnosticPrinter.ExitCodeOf(result.Diagnostics));
        }

        // Equations take their parameters at run time, so a loop over --set can reuse one assembly. The formula for R0 can depend on the values.
        ModelAnalysis generated =
            !withThreshold
            && file.Settings.Count > 0
            && Compile(file with { Settings = [] }).Analysis is { } plain
            && DifferOnlyInValues(plain.Model, analysis.Model)
                ? plain
                : analysis;
        GeneratedSource source = CSharpEmitter.Emit(generated, "Loaded");
        string imageKey = ContentCache.KeyOf(source.Text);
        if (cache.Read(imageKey) is not { } image)
            cache.Write(imageKey, image = LargeStack.Run(() => AssemblyCompiler.Compile(source.Text)));
        double[] parameters = [.. analysis.Model.Parameters.Select(parameter => parameter.Approximation)];
        return (
            new PreparedModel(imageKey, source.FullName, source.ModelProperty, messages.ToString(), parameters),
            image
        );
    }

    private static bool DifferOnlyInValues(Model first, Model second) =>
        LargeStack.Run(() =>
            first
                .States.Zip(second.States)
                .All(pair =>
                    pair.First.Initial.TreeSize < 10_000
                    && pair.First.Initial.ToString() == pair.Second.Initial.ToString()
                )
        );
}
