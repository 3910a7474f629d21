using EpiGen.Compiler;
using EpiGen.Output;
using EpiGen.Report.Json;

namespace EpiGen.Report.Build;

internal static class ReportFiles
{
    /// <summary>Writes the report, its macros and its JSON. A file that would not change is left alone, so that latexmk and make rest.</summary>
    /// <returns>Their paths, the report's first.</returns>
    public static string[] Write(CompileResult result, string folder)
    {
        var documents = ReportWriter.Render(result.Analysis!);
        (string Path, string Text)[] files =
        [
            .. documents.Select(document => (Path.Combine(folder, document.FileName), document.Text)),
            (Path.Combine(folder, Path.ChangeExtension(documents[0].FileName, "json")), AnalysisJson.Print(result)),
        ];
        foreach (
            (string path, string text) in files.Where(file =>
                !File.Exists(file.Path) || File.ReadAllText(file.Path) != file.Text
            )
        )
            AtomicFile.Write(path, writer => writer.Write(text));
        return [.. files.Select(file => file.Path)];
    }
}
