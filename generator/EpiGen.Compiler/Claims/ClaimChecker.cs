using EpiGen.Compiler.Analysis;
using EpiGen.Compiler.Analysis.Dynamics;
using EpiGen.Compiler.Analysis.Threshold;
using EpiGen.Compiler.Diagnostics;

namespace EpiGen.Compiler.Claims;

internal static class ClaimChecker
{
    public static ImmutableArray<ClaimResult> Check(
        ThresholdAnalysis threshold, DynamicsAnalysis dynamics, Effort effort, ISimulator? simulator, DiagnosticBag diagnostics, CancellationToken cancellation) =>
        [.. threshold.System.Model.Claims.Select(claim => new ClaimResult(claim, Verdict.Undecided, $"This kind of claim is not checked."))];
}
