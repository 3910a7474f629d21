using EpiGen.Compiler.Diagnostics;

namespace EpiGen.Compiler.Analysis.Threshold;

internal static class ThresholdAnalyzer
{
    public static ThresholdAnalysis Analyze(FrozenSystem system, DiagnosticBag diagnostics) => new(system) { Obstacle = $"the model was not analysed" };
}
