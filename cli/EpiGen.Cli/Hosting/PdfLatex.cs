using System.ComponentModel;
using System.Diagnostics;

namespace EpiGen.Cli.Hosting;

/// <summary>
/// Typesets a report in a folder of its own, so that a failure leaves an earlier PDF untouched and success leaves no
/// litter.
/// </summary>
internal static class PdfLatex
{
    /// <returns>The path of the PDF, beside the report.</returns>
    public static string Typeset(string report)
    {
        string work = Directory.CreateTempSubdirectory("epigen-").FullName;
        string pdf = Path.ChangeExtension(report, "pdf");
        try
        {
            File.Copy(report, Path.Combine(work, "report.tex"));
            RunOnce(work, report);

            // The temporary folder may be on another disk, from which a move is not atomic.
            string draft = $"{pdf}.{Path.GetRandomFileName()}";
            File.Move(Path.Combine(work, "report.pdf"), draft);
            File.Move(draft, pdf, overwrite: true);
            return pdf;
        }
        catch (Win32Exception)
        {
            throw new CommandException(
                "--pdf needs pdflatex, which is not on the PATH. "
                    + $"Install TeX Live or MiKTeX, or typeset {report} elsewhere."
            );
        }
        finally
        {
            Directory.Delete(work, recursive: true);
        }
    }

    // A report has no cross-references, so one pass is enough.
    private static void RunOnce(string work, string report)
    {
        string[] arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "report.tex"];
        var start = new ProcessStartInfo("pdflatex", arguments)
        {
            WorkingDirectory = work,
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;
        string log = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode == 0)
            return;

        // TeX begins the line of an error with an exclamation mark.
        string[] lines = log.Split('\n', StringSplitOptions.TrimEntries);
        string cause = Array.Find(lines, line => line.StartsWith('!')) ?? "it gave no reason";
        throw new CommandException($"pdflatex could not typeset {report}: {cause.TrimStart('!', ' ')}");
    }
}
