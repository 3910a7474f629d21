using EpiGen.Language.Semantics;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>Counts a mistake, and gives the node that stands in its place.</summary>
internal static class BoundErrors
{
    public static BoundError Error(this Reporter reporter, DiagnosticDescriptor problem, TextSpan span, string message)
    {
        reporter.Report(problem, span, message);
        return new BoundError(span);
    }

    /// <summary>For the consequence of a mistake that already has its message.</summary>
    public static BoundError SilentError(this Reporter reporter, TextSpan span)
    {
        reporter.Fail();
        return new BoundError(span);
    }
}
