using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace EpiGen.Report.Tests.Latex;

/// <summary>
/// Typesets a document once, in a folder of its own, and fails on any error, lost character or overfull box.
/// </summary>
internal sealed partial class PdfLatex : IDisposable
{
    private const double ToleratedPoints = 5;

    private readonly DirectoryInfo _folder;

    public PdfLatex(string document, params (string Name, string Text)[] inputs)
    {
        Skip.IfNot(Shell.IsOnPath("pdflatex"), "Needs pdflatex.");
        _folder = Directory.CreateTempSubdirectory("epigen-report-");
        foreach ((string name, string text) in inputs.Append(("document.tex", document)))
            File.WriteAllText(Path.Combine(_folder.FullName, name), text);
        (ExitCode, Log) = Run(
            "pdflatex",
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            "document.tex"
        );
        Log += File.ReadAllText(Path.Combine(_folder.FullName, "document.log"));
    }

    public int ExitCode { get; }

    public string Log { get; }

    public int Pages => int.Parse(PageCount().Match(Log).Groups[1].Value, CultureInfo.InvariantCulture);

    public void AssertClean()
    {
        Assert.True(ExitCode == 0, Log[Math.Max(0, Log.IndexOf("\n!", StringComparison.Ordinal))..]);
        Assert.DoesNotContain("Missing character", Log);
        Assert.DoesNotContain("Float too large", Log);
        Assert.Empty(
            Overfull()
                .Matches(Log)
                .Where(box => double.Parse(box.Groups[1].Value, CultureInfo.InvariantCulture) > ToleratedPoints)
                .Select(box => box.Value)
        );
    }

    /// <summary>What a reader would copy from the PDF, without white space.</summary>
    public string Text()
    {
        Skip.IfNot(Shell.IsOnPath("pdftotext"), "Needs pdftotext.");
        return Squeezed(Run("pdftotext", "-raw", "document.pdf", "-").Output);
    }

    public static string Squeezed(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

    public void Dispose() => _folder.Delete(recursive: true);

    private (int ExitCode, string Output) Run(string program, params string[] arguments) =>
        Shell.Run(new ProcessStartInfo(program, arguments) { WorkingDirectory = _folder.FullName });

    [GeneratedRegex(@"Overfull \\[hv]box \(([0-9.]+)pt.*")]
    private static partial Regex Overfull();

    [GeneratedRegex(@"document\.pdf \((\d+) page")]
    private static partial Regex PageCount();
}
