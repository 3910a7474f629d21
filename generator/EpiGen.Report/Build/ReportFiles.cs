using EpiGen.Compiler;
using EpiGen.Output;
using EpiGen.Report.Json;

namespace EpiGen.Report.Build;

internal static class ReportFiles
{
    /// <summary>Writes the report, its macros and its JSON.</summary>
    /// <returns>Their paths, the report's first.</returns>
    public static string[] Write(CompileResult result, string folder)
    {
        List<(string FileName, string Text)> files = [.. ReportWriter.Render(result.Analysis!)];
        files.Add((Path.ChangeExtension(files[0].FileName, "json"), AnalysisJson.Print(result)));

        List<string> paths = [];
        foreach ((string name, string text) in files)
        {
            string path = Path.Combine(folder, name);
            WriteIfChanged(path, text);
            paths.Add(path);
        }

        return [.. paths];
    }

    /// <summary>A file that would not change is left alone, so that latexmk and make rest.</summary>
    private static void WriteIfChanged(string path, string text)
    {
        if (!File.Exists(path) || File.ReadAllText(path) != text)
            AtomicFile.Write(path, writer => writer.Write(text));
    }
}
