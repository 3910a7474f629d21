using System.Security.Cryptography;
using EpiGen.Compiler;
using EpiGen.Output;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Report.Build;

/// <summary>
/// Brings a project's reports up to date, and prints in MSBuild's format what the generator has not already said.
/// </summary>
internal static class BuildStep
{
    /// <returns>Whether the build may succeed.</returns>
    public static bool Run(BuildRequest request, TextWriter log)
    {
        BuiltReport[] before = BuildState.Load(request.StatePath);
        BuiltReport UpToDate(string model) =>
            Update(model, request.OutputFolder, before.FirstOrDefault(report => report.Model == model));

        BuiltReport[] after = [.. request.Models.AsParallel().AsOrdered().Select(UpToDate)];
        string[] written = [.. after.SelectMany(report => report.Files)];
        DeleteStale(before, written);
        AtomicFile.Write(request.StatePath, writer => writer.Write(BuildState.Serialize(after)));
        AtomicFile.Write(request.WrittenPath, writer => writer.Write(string.Join('\n', written)));
        return PrintFindings(after, request, log);
    }

    private static void DeleteStale(BuiltReport[] before, string[] written)
    {
        // Where case does not count, a model renamed from sir to Sir has just rewritten the "old" file.
        StringComparer paths = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        IEnumerable<string> stale = before.SelectMany(report => report.Files).Except(written, paths);
        foreach (string path in stale.Where(File.Exists))
            File.Delete(path);
    }

    /// <returns>Whether none of them is an error.</returns>
    private static bool PrintFindings(BuiltReport[] reports, BuildRequest request, TextWriter log)
    {
        bool failed = false;
        foreach (BuiltReport report in reports)
        {
            foreach (Finding finding in report.Findings)
            {
                string? category = finding.IsError ? "error" : request.CategoryOfWarning(finding.Code);
                if (category is null)
                    continue;
                string place = FormattableString.Invariant($"{report.Model}({finding.Line},{finding.Column})");
                log.WriteLine($"{place}: {category} {finding.Code}: {finding.Message}");
                failed |= category == "error";
            }
        }

        return !failed;
    }

    private static BuiltReport Update(string model, string folder, BuiltReport? earlier)
    {
        string[] earlierFiles = earlier?.Files ?? [];
        try
        {
            byte[] content = File.ReadAllBytes(model);
            string fingerprint = $"{Convert.ToHexString(SHA256.HashData(content))} {ToolVersion.Stamp} {folder}";
            if (earlier?.Fingerprint == fingerprint && earlierFiles.All(File.Exists))
                return earlier;
            CompileResult result = Audit.Run(SourceText.FromBytes(content, model));
            string[] files = result.Analysis is null ? earlierFiles : ReportFiles.Write(result, folder);
            return new(model, fingerprint, files, Findings(result));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An empty fingerprint matches nothing, so the next build tries again.
            var failure = new Finding(Catalog.ReportNotWritten.Code, IsError: true, 1, 1, error.Message);
            return new(model, "", earlierFiles, [failure]);
        }
    }

    private static Finding[] Findings(CompileResult full)
    {
        Diagnostic[] found = [.. full.Diagnostics.Where(diagnostic => diagnostic.Severity >= Severity.Warning)];
        if (found.Length == 0)
            return [];

        CompileResult quick = ModelCompiler.Compile(full.Source);
        var saidByGenerator = quick.Diagnostics.Select(diagnostic => (diagnostic.Code, diagnostic.Span)).ToHashSet();
        List<Finding> findings = [];
        foreach (Diagnostic diagnostic in found)
        {
            if (saidByGenerator.Contains((diagnostic.Code, diagnostic.Span)))
                continue;
            var place = full.Source.PositionOf(diagnostic.Span.Start);
            string message = diagnostic.Message.ReplaceLineEndings(" ");
            findings.Add(
                new(diagnostic.Code, diagnostic.Severity == Severity.Error, place.Line, place.Column, message)
            );
        }

        return [.. findings];
    }
}
