using System.Text;

namespace EpiGen.Compiler.Emit.Code;

/// <summary>Indented C#, with a line feed after each line on every system.</summary>
internal sealed class CodeWriter
{
    private const int Width = 140,
        Indent = 4;
    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _hasJustOpened = true,
        _wantsGap;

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

            _text
                .Append(_wantsGap && !_hasJustOpened ? "\n" : "")
                .Append(' ', _depth * Indent)
                .Append(line)
                .Append('\n');
            (_hasJustOpened, _wantsGap) = (false, false);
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
        string end = $"</{element.Split(' ')[0]}>";
        if (paragraphs is [var only] && _depth * Indent + only.Length + element.Length + end.Length + 6 <= Width)
        {
            Line($"/// <{element}>{only}{end}");
        }
        else if (paragraphs.Count > 0)
        {
            Line($"/// <{element}>");
            foreach (string paragraph in paragraphs)
                Wrap(paragraphs.Count > 1 ? $"<para>{paragraph}</para>" : paragraph, "/// ", "/// ");
            Line($"/// {end}");
        }
    }

    /// <summary>A collection expression between two pieces of code, on as few lines as fit.</summary>
    public void List(string before, IEnumerable<string> items, string after)
    {
        List<string> all = [.. items];
        int room = Width - (_depth + 1) * Indent;
        if (all.Sum(item => item.Length + 2) + before.Length + after.Length <= room)
        {
            Line($"{before} [{string.Join(", ", all)}]{after}");
            return;
        }

        Line(before);
        using (Block("", "[", "]" + after))
        {
            var line = new StringBuilder();
            for (int i = 0; i < all.Count; i++)
            {
                line.Append(line.Length > 0 ? " " : "").Append(all[i]).Append(',');
                if (i + 1 == all.Count || line.Length + all[i + 1].Length + 2 > room)
                {
                    Line(line.ToString());
                    line.Clear();
                }
            }
        }
    }

    /// <summary>An array of strings. A long one is split from one literal, which takes no code for each element.</summary>
    public void Strings(string before, IReadOnlyList<string> texts, string after)
    {
        if (texts.Count > 500 && !texts.Any(text => text.Contains('|')))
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
        (_depth, _hasJustOpened) = (_depth + 1, true);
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

    private void Wrap(string text, string prefix, string nextPrefix)
    {
        int start = 0,
            room = Width - _depth * Indent - nextPrefix.Length;
        while (text.Length - start > room && BreakBefore(text, start, start + room) is > 0 and var space)
        {
            Line(prefix + text.Substring(start, space - start));
            (start, prefix) = (space + 1, nextPrefix);
        }

        Line(prefix + text.Substring(start));
    }

    // After a comma if there is one in the second half of the line, or else at the last space that fits, or else at the first one.
    private static int BreakBefore(string text, int start, int limit) =>
        text.LastIndexOf(", ", limit, (limit - start) / 2, StringComparison.Ordinal) is >= 0 and var comma ? comma + 1
        : text.LastIndexOf(' ', limit, limit - start) is >= 0 and var space ? space
        : text.IndexOf(' ', limit);

    internal readonly struct Closer(CodeWriter code, string close) : IDisposable
    {
        public void Dispose()
        {
            (code._depth, code._wantsGap) = (code._depth - 1, false);
            code.Line(close);
        }
    }
}
