using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Language.Semantics;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Compiler;

/// <summary>
/// Everything that is known about a model. The C#, LaTeX and JSON printers read it and derive nothing.
/// </summary>
/// <param name="Dynamics">Null below <see cref="Analysis.Effort.Quick"/>.</param>
/// <param name="Claims">One for each claim of the model; empty below <see cref="Analysis.Effort.Quick"/>.</param>
internal sealed record ModelAnalysis(
    Model Model,
    ThresholdAnalysis Threshold,
    DynamicsAnalysis? Dynamics,
    ImmutableArray<ClaimResult> Claims
)
{
    /// <summary>Empty below <see cref="Analysis.Effort.Full"/>.</summary>
    public ImmutableArray<StandardTheorem> Theorems { get; init; } = [];
}

/// <param name="Analysis">Null where the model has a mistake outside its claims.</param>
internal sealed record CompileResult(
    SemanticModel Semantics,
    ModelAnalysis? Analysis,
    ImmutableArray<Diagnostic> Diagnostics
)
{
    public SourceText Source => Semantics.Source;

    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);
}
