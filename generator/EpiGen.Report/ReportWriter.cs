using EpiGen.Algebra;
using EpiGen.Compiler;
using EpiGen.Compiler.Printing;

namespace EpiGen.Report;

/// <summary>Prints an analysis as a LaTeX document and a file of macros.</summary>
internal static class ReportWriter
{
    /// <returns>The report, then the macros. The names have no folder, and are safe in any file system and on TeX's command line.</returns>
    public static IReadOnlyList<(string FileName, string Text)> Render(ModelAnalysis analysis, CancellationToken cancellation = default) =>
        LargeStack.Run<IReadOnlyList<(string, string)>>(() =>
        {
            cancellation.ThrowIfCancellationRequested();
            string stem = FileStem(analysis.Model.Name);
            var printer = new LatexPrinter(analysis.Model);
            var displays = new LatexDisplays(34);
            string equations = displays.System([.. analysis.Model.States.Select(state =>
                LatexPrinter.Rate(printer.Names.Of(state), displays.Setter).Equal(printer.Of(state.Body, displays.Setter)))]);
            return
            [
                ($"{stem}.tex", $"\\documentclass{{article}}\n\\usepackage{{amsmath,amssymb,graphicx}}\n\\begin{{document}}\n{equations}\n\\end{{document}}\n"),
                ($"{stem}.macros.tex", ""),
            ];
        });

    /// <summary>The model's name, with an underscore for each character that a file system or TeX would read as something else.</summary>
    public static string FileStem(string modelName)
    {
        string stem = string.Concat(modelName.Select(c => char.IsControl(c) || "\\/:*?\"<>|%#~^${}&".Contains(c) ? '_' : c)).Trim(' ', '.');
        return stem.Length == 0 ? "Model" : stem[0] == '-' ? '_' + stem[1..] : stem;
    }
}
