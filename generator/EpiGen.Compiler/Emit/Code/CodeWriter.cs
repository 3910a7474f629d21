using System.Text;

namespace EpiGen.Compiler.Emit.Code;

/// <summary>Indented C#, with a line feed after each line on every system.</summary>
internal sealed class CodeWriter
{
    private const int Width = 140;
    private const int Indent = 4;
    private const int MostStringsListed = 500;
    private const string Separator = ", ";

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _hasJustOpened = true;
    private bool _wantsGap;

    /// <summary>The columns that the indentation leaves.</summary>
    private int Room => Width - _depth * Indent;

    /// <summary>Writes each line of a text that needs no escaping.</summary>
    public void Line(string text)
    {
        foreach (string line in text.Replace("\r", "").Split('\n'))
        {
            if (line.Length == 0)
            {
                Gap();
                continue;
            }

            if (_wantsGap && !_hasJustOpened)
                _text.Append('\n');
            _text.Append(' ', _depth * Indent).Append(line).Append('\n');
            _hasJustOpened = false;
            _wantsGap = false;
        }
    }

    /// <summary>Asks for an empty line, which is left out at the start and the end of a block.</summary>
    public void Gap() => _wantsGap = true;

    /// <summary>Writes code without strings or comments, broken at spaces where it is too long.</summary>
    public void Statement(string code) => Wrap(code, "", "    ");

    public void Comment(string text) => Wrap(CSharpText.OneLine(text), "// ", "// ");

    /// <summary>Starts a member with a summary, which must be escaped already.</summary>
    public void Summary(string xml)
    {
        Gap();
        Documentation("summary", xml);
    }

    /// <summary>An element of a doc comment. Several paragraphs each get an element of their own.</summary>
    public void Documentation(string element, params IReadOnlyList<string> paragraphs)
    {
        if (paragraphs.Count == 0)
            return;

        string start = $"/// <{element}>";
        string end = $"</{element.Split(' ')[0]}>";
        if (paragraphs is [var only] && start.Length + only.Length + end.Length <= Room)
        {
            Line(start + only + end);
            return;
        }

        Line(start);
        foreach (string paragraph in paragraphs)
            Wrap(paragraphs.Count > 1 ? $"<para>{paragraph}</para>" : paragraph, "/// ", "/// ");
        Line($"/// {end}");
    }

    /// <summary>A collection expression between two pieces of code, on as few lines as fit.</summary>
    public void List(string before, IEnumerable<string> items, string after)
    {
        List<string> all = [.. items];
        int length = before.Length + all.Sum(item => item.Length + Separator.Length) + after.Length;
        if (length <= Room - Indent)
        {
            Line($"{before} [{string.Join(Separator, all)}]{after}");
            return;
        }

        Line(before);
        using (Block("", "[", "]" + after))
            FillLines(all);
    }

    /// <summary>
    /// An array of strings. A long one is split from one literal, which takes no code for each element.
    /// </summary>
    public void Strings(string before, IReadOnlyList<string> texts, string after)
    {
        if (texts.Count > MostStringsListed && !texts.Any(text => text.Contains('|')))
            Line($"{before} {CSharpText.String(string.Join("|", texts))}.Split('|'){after}");
        else
            List(before, texts.Select(CSharpText.String), after);
    }

    /// <summary>Opens a block, which disposing closes.</summary>
    public Closer Block(string header, string open = "{", string close = "}")
    {
        if (header.Length > 0)
            Statement(header);
        Line(open);
        _depth++;
        _hasJustOpened = true;
        return new Closer(this, close);
    }

    /// <summary>Opens a member, after an empty line.</summary>
    public Closer Member(string header, string? attribute = null)
    {
        Gap();
        if (attribute is not null)
            Line(attribute);
        return Block(header);
    }

    public override string ToString() => _text.ToString();

    /// <summary>The space at which to break a line that must end by the limit; negative if there is none.</summary>
    private static int BreakBefore(string text, int start, int limit)
    {
        int commaInSecondHalf = text.LastIndexOf(Separator, limit, (limit - start) / 2, StringComparison.Ordinal);
        if (commaInSecondHalf >= 0)
            return commaInSecondHalf + 1;
        int lastSpaceThatFits = text.LastIndexOf(' ', limit, limit - start);
        return lastSpaceThatFits >= 0 ? lastSpaceThatFits : text.IndexOf(' ', limit);
    }

    private void FillLines(List<string> items)
    {
        var line = new StringBuilder();
        foreach (string item in items)
        {
            if (line.Length > 0 && line.Length + item.Length + Separator.Length > Room)
            {
                Line(line.ToString());
                line.Clear();
            }

            if (line.Length > 0)
                line.Append(' ');
            line.Append(item).Append(',');
        }

        Line(line.ToString());
    }

    private void Wrap(string text, string firstPrefix, string nextPrefix)
    {
        int room = Room - nextPrefix.Length;
        string prefix = firstPrefix;
        int start = 0;
        while (text.Length - start > room)
        {
            int space = BreakBefore(text, start, start + room);
            if (space <= 0)
                break;
            Line(prefix + text.Substring(start, space - start));
            start = space + 1;
            prefix = nextPrefix;
        }

        Line(prefix + text.Substring(start));
    }

    internal readonly struct Closer(CodeWriter code, string close) : IDisposable
    {
        public void Dispose()
        {
            code._depth--;
            code._wantsGap = false;
            code.Line(close);
        }
    }
}
