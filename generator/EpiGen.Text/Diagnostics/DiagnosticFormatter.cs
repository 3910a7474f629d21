using System.Globalization;
using System.Text;

namespace EpiGen.Text.Diagnostics;

/// <summary>Prints diagnostics for a terminal or a build log.</summary>
internal static class DiagnosticFormatter
{
    // In characters: how much of a long line is shown on each side of a span, and how much of the span.
    private const int Context = 80;
    private const int LongestMark = 160;

    private const int GutterWidth = 4;

    public static string Word(this Severity severity) =>
        severity switch
        {
            Severity.Error => "error",
            Severity.Warning => "warning",
            Severity.Info => "info",
        };

    /// <summary>
    /// One line in MSBuild's format, which editors link to the source:
    /// <c>path(line,column): error EPI0101: message</c>.
    /// </summary>
    public static string Headline(Diagnostic diagnostic, SourceText source)
    {
        string place = Place(diagnostic.Span, source);
        return $"{place}: {diagnostic.Severity.Word()} {diagnostic.Code}: {Printable(diagnostic.Message)}";
    }

    /// <summary>
    /// The headline, then the source line with carets under the span, and the same for each related span.
    /// </summary>
    public static string WithCaret(Diagnostic diagnostic, SourceText source)
    {
        var text = new StringBuilder(Headline(diagnostic, source))
            .Append('\n')
            .Append(Excerpt(diagnostic.Span, source));
        foreach (var related in diagnostic.Related)
        {
            text.Append('\n').Append(Place(related.Span, source)).Append(": note: ").Append(Printable(related.Message));
            text.Append('\n').Append(Excerpt(related.Span, source));
        }

        return text.ToString();
    }

    /// <summary>
    /// A line of carets that stands under <paramref name="length"/> units of <paramref name="line"/> from
    /// <paramref name="start"/>.
    /// </summary>
    public static string Carets(string line, int start, int length) =>
        new string(' ', Width(line.Substring(0, start)))
        + new string('^', Math.Max(1, Width(line.Substring(start, length))));

    private static string Place(TextSpan span, SourceText source)
    {
        var (line, column) = source.PositionOf(span.Start);
        return FormattableString.Invariant($"{source.Path}({line},{column})");
    }

    private static string Excerpt(TextSpan span, SourceText source)
    {
        int number = source.PositionOf(span.Start).Line;
        var line = source.LineSpan(number);
        int start = Math.Min(span.Start, line.End);
        int end = Math.Min(Math.Min(span.End, line.End), start + LongestMark);
        var shown = TextSpan.FromBounds(Math.Max(line.Start, start - Context), Math.Min(line.End, end + Context));
        string before = shown.Start > line.Start ? "…" : "";
        string after = shown.End < line.End ? "…" : "";
        string text = before + Printable(source.Slice(shown)) + after;
        string carets = Carets(text, start - shown.Start + before.Length, end - start);
        string gutter = number.ToString(CultureInfo.InvariantCulture).PadLeft(GutterWidth);
        return $"{gutter} | {text}\n{new string(' ', gutter.Length)} | {carets}";
    }

    // Tabs would move the carets, and a terminal would obey other control characters.
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || SourceText.IsLineBreak(c) ? ' ' : c));

    private static int Width(string text) => text.Sum(ColumnsOf);

    private static int ColumnsOf(char c)
    {
        bool isHangul = c is (>= '\u1100' and <= '\u115F') or (>= '\uAC00' and <= '\uD7A3');
        bool isChineseOrJapanese = c is >= '\u2E80' and <= '\uA4CF';
        bool isFullWidthForm = c is >= '\uFF01' and <= '\uFF60';
        if (isHangul || isChineseOrJapanese || isFullWidthForm)
            return 2;
        bool isInvisible = char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format;
        return isInvisible || char.IsLowSurrogate(c) ? 0 : 1;
    }
}
