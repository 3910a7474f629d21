namespace EpiGen.Text;

/// <summary>The text of one model file, with its lines.</summary>
internal sealed class SourceText
{
    private readonly List<int> _lineStarts = [0];

    public SourceText(string text, string path = "Model.epi")
    {
        Text = text;
        Path = path;
        for (int i = 0; i < text.Length; i++)
        {
            bool startsCrLf = text[i] == '\r' && i + 1 < text.Length && text[i + 1] == '\n';
            if (IsLineBreak(text[i]) && !startsCrLf)
                _lineStarts.Add(i + 1);
        }
    }

    public string Text { get; }

    public string Path { get; }

    /// <summary>
    /// The name of the legacy code page by which a host decoded the file, as Roslyn does on Windows. Such a file is
    /// refused.
    /// </summary>
    public string? LegacyEncoding { get; init; }

    public int LineCount => _lineStarts.Count;

    /// <summary>
    /// The file's name without folder or extension. Both separators count, so the answer is the same on every system.
    /// </summary>
    public string FileStem
    {
        get
        {
            string name = Path.Substring(Path.LastIndexOfAny(['/', '\\']) + 1);
            int dot = name.LastIndexOf('.');
            return dot > 0 ? name.Substring(0, dot) : name;
        }
    }

    /// <summary>
    /// Decodes as Roslyn does: by the byte order mark, or else as UTF-8, with U+FFFD for a byte that is not valid.
    /// </summary>
    public static SourceText FromBytes(byte[] bytes, string path)
    {
        using var reader = new StreamReader(
            new MemoryStream(bytes),
            System.Text.Encoding.UTF8,
            detectEncodingFromByteOrderMarks: true
        );
        return new SourceText(reader.ReadToEnd(), path);
    }

    /// <summary>The characters that end a line for Roslyn, so that the build and the tool count lines alike.</summary>
    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    public string Slice(TextSpan span) => Text.Substring(span.Start, span.Length);

    public LinePosition PositionOf(int offset)
    {
        int found = _lineStarts.BinarySearch(offset);
        int line = found >= 0 ? found : ~found - 1;
        return new LinePosition(line + 1, offset - _lineStarts[line] + 1);
    }

    /// <summary>The span of a line, counted from 1, without its line break.</summary>
    public TextSpan LineSpan(int line)
    {
        int start = _lineStarts[line - 1];
        int end = start;
        while (end < Text.Length && !IsLineBreak(Text[end]))
            end++;
        return TextSpan.FromBounds(start, end);
    }
}
