using EpiGen.Cli.Hosting;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Loading;

internal static class DiagnosticPrinter
{
    public static void Print(
        IEnumerable<Diagnostic> diagnostics,
        SourceText source,
        TextWriter writer,
        Severity least = Severity.Info
    )
    {
        foreach (Diagnostic diagnostic in diagnostics.Where(diagnostic => diagnostic.Severity >= least))
            writer.WriteLine(TextOf(diagnostic, source));
    }

    public static ExitCode ExitCodeOf(IEnumerable<Diagnostic> diagnostics)
    {
        List<Diagnostic> errors = [.. diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)];
        if (errors.Count == 0)
            return ExitCode.Success;
        return errors.Exists(error => error.Descriptor == Catalog.BadOption) ? ExitCode.WrongCall : ExitCode.Failure;
    }

    private static string TextOf(Diagnostic diagnostic, SourceText source)
    {
        // A mistake on the command line has no place in the file to point at.
        if (diagnostic.Descriptor == Catalog.BadOption)
            return $"error {diagnostic.Code}: {diagnostic.Message}";
        if (diagnostic.Severity == Severity.Info)
            return DiagnosticFormatter.Headline(diagnostic, source);
        return DiagnosticFormatter.WithCaret(diagnostic, source);
    }
}
