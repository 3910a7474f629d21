using System.Text;

namespace EpiGen.Text.Diagnostics;

/// <summary>
/// Prints the catalogue: one entry for <c>epigen explain</c>, or all of it as <c>docs/diagnostics.md</c>.
/// </summary>
internal static class CatalogManual
{
    private const string Introduction = """
        # Diagnostics

        Every message has a code. `epigen explain EPI0101` prints the entry for one.

        An error in a claim removes only that claim; any other error stops its model, and no other. To silence a warning or an info,
        put `allow EPI0203` on a line of its own in the model, or add the code to `NoWarn` in the project.

        This page is generated from `generator/EpiGen.Text/Diagnostics/Catalog.*.cs`: run the tests with `EPIGEN_UPDATE_SNAPSHOTS=1` to rewrite it.
        """;

    public static string Explain(DiagnosticDescriptor entry)
    {
        string text = $"{entry.Code} ({entry.Severity.Word()}): {entry.Title}\n\n{entry.Explanation}\n";
        if (entry.Example is null)
            return text;
        string example = string.Concat(ExampleLines(entry).Select(line => $"    {line}\n"));
        return $"{text}\nFor example:\n\n{example}";
    }

    public static string Markdown()
    {
        var page = new StringBuilder(Introduction).Append("\n\n| Code | Severity | Meaning |\n|---|---|---|\n");
        foreach (var entry in Catalog.All)
        {
            string link = $"[{entry.Code}](#{entry.Code.ToLowerInvariant()})";
            page.Append($"| {link} | {entry.Severity.Word()} | {entry.Title} |\n");
        }

        foreach (var entry in Catalog.All)
        {
            page.Append($"\n## {entry.Code}\n\n**{entry.Title}** ({entry.Severity.Word()})\n\n{entry.Explanation}\n");
            if (entry.Example is not null)
                page.Append("\n```text\n").Append(string.Join("\n", ExampleLines(entry))).Append("\n```\n");
        }

        return page.ToString();
    }

    private static IEnumerable<string> ExampleLines(DiagnosticDescriptor entry)
    {
        var source = new SourceText(entry.ExampleText!);
        var marked = entry.ExampleSpan;
        int markedLine = source.PositionOf(marked.Start).Line;
        for (int number = 1; number <= source.LineCount; number++)
        {
            var line = source.LineSpan(number);
            yield return source.Slice(line);
            if (number == markedLine)
            {
                int length = Math.Min(marked.End, line.End) - marked.Start;
                yield return DiagnosticFormatter.Carets(source.Slice(line), marked.Start - line.Start, length);
            }
        }
    }
}
