using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Names;

/// <summary>Reports a thing that is said twice, pointing at both places.</summary>
internal static class Duplicates
{
    public static void Report(Reporter reporter, string name, TargetSyntax second, TargetSyntax first)
    {
        string what = first.IsDerivative ? "already has an equation" : "already has a value";
        Report(reporter, name, what, second.Span, first.Span);
    }

    public static void Report(Reporter reporter, Name name, TextSpan second, Declared first)
    {
        string spelled = first.Name.Text == name.Text ? "" : $" as '{first.Name}',";
        Report(reporter, name.Text, $"is already declared{spelled} as {first.Description}", second, first.Span);
    }

    public static void Report(Reporter reporter, string name, string what, TextSpan second, TextSpan first)
    {
        string where = reporter.IsInFile(first) ? $" on line {reporter.LineOf(first)}" : "";
        reporter.Report(
            Catalog.Duplicate,
            second,
            $"'{name}' {what}{where}. Remove or rename one of the two.",
            new RelatedSpan(first, "The first is here.")
        );
    }
}
