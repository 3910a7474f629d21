using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Compiler.Naming;
using EpiGen.Language;
using EpiGen.Language.Binding;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Compiler;

/// <summary>The one entry point of the generator, the build step and the tool.</summary>
internal static class ModelCompiler
{
    public static CompileResult Compile(
        string text,
        string path,
        CompileOptions? options = null,
        CancellationToken cancellation = default
    ) => Compile(new SourceText(text, path), options, cancellation);

    /// <remarks>
    /// Printing the result recurses over its expressions too, so printers also run on a <see cref="LargeStack"/>.
    /// </remarks>
    public static CompileResult Compile(
        SourceText source,
        CompileOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        LargeStack.Run(() =>
        {
            options ??= new CompileOptions();
            SemanticModel semantics = FrontEnd.Bind(source, options.Binding, cancellation);
            DiagnosticBag diagnostics = semantics.ContinueDiagnostics();
            Model? model = semantics.Model;
            ModelAnalysis? analysis = model is null ? null : Analyze(model, options, diagnostics, cancellation);
            return new CompileResult(semantics, analysis, diagnostics.ToImmutable());
        });

    private static ModelAnalysis Analyze(
        Model model,
        CompileOptions options,
        DiagnosticBag diagnostics,
        CancellationToken cancellation
    )
    {
        ApiNames.Report(model, diagnostics);
        var system = model.System.Frozen;
        if (options.Effort == Effort.Equations)
            return new(model, new ThresholdAnalysis(system) { Obstacle = $"the model was not analysed" }, null, []);

        ThresholdAnalysis threshold = ThresholdAnalyzer.Analyze(system, diagnostics);
        if (options.Effort == Effort.Threshold)
            return new(model, threshold, null, []);

        UnusedParameters.Report(model, diagnostics);
        DynamicsAnalysis dynamics = DynamicsAnalyzer.Analyze(threshold, options.Effort, diagnostics);
        if (options.Effort == Effort.Quick && model.Claims.IsEmpty)
            return new(model, threshold, dynamics, []);

        var session = new ClaimSession(model, threshold, dynamics, options.Effort, options.Simulator, cancellation);
        var analysis = new ModelAnalysis(model, threshold, dynamics, new ClaimChecker(session).Check(diagnostics));
        if (options.Effort != Effort.Full)
            return analysis;
        return analysis with
        {
            Theorems = new StandardTheorems(session.Variant(session.Original.StartWithoutDisease, [])).Decide(),
        };
    }
}
