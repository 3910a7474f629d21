using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>Stops the derivation of R0, from any depth.</summary>
/// <param name="reason">A clause that can follow "because".</param>
/// <param name="advice">A sentence on how to mend it.</param>
internal sealed class ThresholdObstacle(DiagnosticDescriptor descriptor, TextSpan span, Prose reason, string advice)
    : Exception
{
    public Prose Reason => reason;

    /// <summary>The parameters of the equations that failed, whose special values may be the cause.</summary>
    public IReadOnlyList<Symbol> Suspects { get; init; } = [];

    public Diagnostic ToDiagnostic() => new(descriptor, span, $"R0 is undefined, because {reason}. {advice}");
}
