using EpiGen.Compiler.Analysis.Threshold;
using EpiGen.Compiler.Diagnostics;

namespace EpiGen.Compiler.Analysis.Dynamics;

internal static class DynamicsAnalyzer
{
    public static DynamicsAnalysis Analyze(ThresholdAnalysis threshold, Effort effort, DiagnosticBag diagnostics, CancellationToken cancellation) => new();
}
