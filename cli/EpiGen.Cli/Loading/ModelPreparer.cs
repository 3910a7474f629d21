using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Cli.Hosting;
using EpiGen.Compiler;
using EpiGen.Compiler.Emit;
using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Loading;

/// <summary>
/// The slow half of loading a model. It is a class of its own so that a cached run loads none of the compiler.
/// </summary>
internal static class ModelPreparer
{
    private const int LargestCompared = 10_000;

    public static (PreparedModel Model, byte[] Image) Prepare(
        ModelFile file,
        bool withThreshold,
        ContentCache cache,
        TextWriter errors
    )
    {
        CompileResult result = Compile(file, withThreshold ? Effort.Threshold : Effort.Equations);
        using var messages = new StringWriter { NewLine = "\n" };
        DiagnosticPrinter.Print(result.Diagnostics, result.Source, messages, Severity.Warning);
        if (result.Analysis is not { } analysis)
        {
            errors.Write(messages);
            throw new CommandException("", DiagnosticPrinter.ExitCodeOf(result.Diagnostics));
        }

        // The formula for R0 can depend on the values.
        ModelAnalysis generated = withThreshold ? analysis : WithoutSettings(file, analysis);
        GeneratedSource source = CSharpEmitter.Emit(generated, "Loaded");
        string imageKey = ContentCache.KeyOf(source.Text);
        byte[]? image = cache.Read(imageKey);
        if (image is null)
        {
            image = LargeStack.Run(() => AssemblyCompiler.Compile(source.Text));
            cache.Write(imageKey, image);
        }

        double[] parameters = [.. analysis.Model.Parameters.Select(parameter => parameter.Approximation)];
        var prepared = new PreparedModel(
            imageKey,
            source.FullName,
            source.ModelProperty,
            messages.ToString(),
            parameters
        );
        return (prepared, image);
    }

    private static CompileResult Compile(ModelFile file, Effort effort) =>
        ModelCompiler.Compile(file.Source(), new CompileOptions { Effort = effort, Binding = file.Options() });

    /// <summary>
    /// The model as its file has it, where <c>--set</c> changed only parameters. Equations take those at run time, so a
    /// loop over <c>--set</c> can reuse one assembly.
    /// </summary>
    private static ModelAnalysis WithoutSettings(ModelFile file, ModelAnalysis withSettings)
    {
        if (file.Settings.Count == 0)
            return withSettings;
        if (Compile(file with { Settings = [] }, Effort.Equations).Analysis is not { } plain)
            return withSettings;
        bool startAlike = LargeStack.Run(() => HaveSameInitialValues(plain.Model, withSettings.Model));
        return startAlike ? plain : withSettings;
    }

    /// <summary>They are compared as text, since each model has its own pool of expressions.</summary>
    private static bool HaveSameInitialValues(Model first, Model second)
    {
        foreach (var (a, b) in first.States.Zip(second.States))
        {
            if (a.Initial.TreeSize >= LargestCompared || a.Initial.ToString() != b.Initial.ToString())
                return false;
        }

        return true;
    }
}
