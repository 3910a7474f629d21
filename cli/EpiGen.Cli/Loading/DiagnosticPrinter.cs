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
        // A mistake on the command line has no place in the file to point at.
        foreach (Diagnostic diagnostic in diagnostics.Where(diagnostic => diagnostic.Severity >= least))
        {
            writer.WriteLine(
                diagnostic.Descriptor == Catalog.BadOption ? $"error {diagnostic.Code}: {diagnostic.Message}"
                : diagnostic.Severity == Severity.Info ? DiagnosticFormatter.Headline(diagnostic, source)
                : DiagnosticFormatter.WithCaret(diagnostic, source)
            );
        }
    }

    public static ExitCode ExitCodeOf(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error).ToList() switch
        {
            [] => ExitCode.Success,
            var errors => errors.Exists(error => error.Descriptor == Catalog.BadOption)
                ? ExitCode.WrongCall
                : ExitCode.Failure,
        };
}
