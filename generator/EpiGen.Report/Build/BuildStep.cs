using System.Security.Cryptography;
using EpiGen.Compiler;
using EpiGen.Output;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Report.Build;

/// <summary>Brings a project's reports up to date, and prints in MSBuild's format what the generator has not already said.</summary>
internal static class BuildStep
{
    /// <returns>Whether the build may succeed.</returns>
    public static bool Run(BuildRequest request, TextWriter log)
    {
        BuiltReport[] before = BuildState.Load(request.StatePath);
        BuiltReport[] after =
        [
            .. request
                .Models.AsParallel()
                .AsOrdered()
                .Select(model => Update(model, request.OutputFolder, before.FirstOrDefault(r => r.Model == model))),
        ];

        // Where case does not count, a model renamed from sir to Sir has just rewritten the "old" file.
        string[] written = [.. after.SelectMany(report => report.Files)];
        StringComparer paths = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        foreach (string stale in before.SelectMany(report => report.Files).Except(written, paths).Where(File.Exists))
            File.Delete(stale);
        AtomicFile.Write(request.StatePath, writer => writer.Write(BuildState.Serialize(after)));
        AtomicFile.Write(request.WrittenPath, writer => writer.Write(string.Join('\n', written)));

        bool failed = false;
        foreach (
            (string model, Finding finding) in after.SelectMany(
                report => report.Findings,
                (report, finding) => (report.Model, finding)
            )
        )
        {
            string? category = finding.IsError ? "error" : request.CategoryOfWarning(finding.Code);
            if (category is not null)
                log.WriteLine(
                    FormattableString.Invariant(
                        $"{model}({finding.Line},{finding.Column}): {category} {finding.Code}: {finding.Message}"
                    )
                );
            failed |= category == "error";
        }

        return !failed;
    }

    private static BuiltReport Update(string model, string folder, BuiltReport? earlier)
    {
        try
        {
            byte[] content = File.ReadAllBytes(model);
            string fingerprint = $"{Convert.ToHexString(SHA256.HashData(content))} {ToolVersion.Stamp} {folder}";
            if (earlier?.Fingerprint == fingerprint && earlier.Files.All(File.Exists))
                return earlier;
            var source = SourceText.FromBytes(content, model);
            CompileResult result = Audit.Run(source);
            return new(
                model,
                fingerprint,
                result.Analysis is null ? earlier?.Files ?? [] : ReportFiles.Write(result, folder),
                Findings(result)
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An empty fingerprint matches nothing, so the next build tries again.
            return new(
                model,
                "",
                earlier?.Files ?? [],
                [new Finding(Catalog.ReportNotWritten.Code, IsError: true, 1, 1, error.Message)]
            );
        }
    }

    private static Finding[] Findings(CompileResult full)
    {
        Diagnostic[] found = [.. full.Diagnostics.Where(diagnostic => diagnostic.Severity >= Severity.Warning)];
        if (found.Length == 0)
            return [];
        var saidByGenerator = ModelCompiler
            .Compile(full.Source)
            .Diagnostics.Select(diagnostic => (diagnostic.Code, diagnostic.Span))
            .ToHashSet();
        return
        [
            .. from diagnostic in found
            where !saidByGenerator.Contains((diagnostic.Code, diagnostic.Span))
            let place = full.Source.PositionOf(diagnostic.Span.Start)
            select new Finding(
                diagnostic.Code,
                diagnostic.Severity == Severity.Error,
                place.Line,
                place.Column,
                diagnostic.Message.ReplaceLineEndings(" ")
            ),
        ];
    }
}
