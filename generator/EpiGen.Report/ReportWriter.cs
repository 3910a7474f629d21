using EpiGen.Algebra;
using EpiGen.Compiler;
using EpiGen.Report.Documents;
using EpiGen.Report.Latex;
using EpiGen.Report.Results;
using EpiGen.Report.Sections;

namespace EpiGen.Report;

/// <summary>Finishes an analysis, composes its document and its excerpts, and renders them in LaTeX.</summary>
internal static class ReportWriter
{
    private const string UnsafeInNames = "\\/:*?\"<>|%#~^${}&";

    /// <returns>
    /// The report, then the macros. The names have no folder, and are safe as <see cref="FileStem"/> is.
    /// </returns>
    public static IReadOnlyList<(string FileName, string Text)> Render(
        ModelAnalysis analysis,
        CancellationToken cancellation = default
    ) => LargeStack.Run(() => RenderFinished(new FinishedAnalysis(analysis, cancellation)));

    /// <summary>The model's name, made safe for any file system and for TeX's command line.</summary>
    public static string FileStem(string modelName)
    {
        IEnumerable<char> safe = modelName.Select(c => char.IsControl(c) || UnsafeInNames.Contains(c) ? '_' : c);
        string stem = string.Concat(safe).Trim(' ', '.');
        if (stem.Length == 0)
            return "Model";
        return stem[0] == '-' ? '_' + stem[1..] : stem;
    }

    private static (string FileName, string Text)[] RenderFinished(FinishedAnalysis results)
    {
        var math = new LatexMath(results.Analysis.Model);
        var material = new Material(results, new LatexMeasure(math));
        Document document = Outline.Compose(material);
        List<Excerpt> excerpts = ExcerptList.Compose(material);

        string stem = FileStem(document.Model.Name);
        return
        [
            ($"{stem}.tex", LatexDocument.Render(document, math)),
            ($"{stem}.macros.tex", LatexMacros.Render(stem, excerpts, math)),
        ];
    }
}
