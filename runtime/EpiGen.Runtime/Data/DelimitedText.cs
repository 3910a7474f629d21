using System.Text;

namespace EpiGen.Data;

/// <summary>
/// Splits text into rows and cells by RFC 4180, with any separator and line ending. A space as separator stands for any run of blanks.
/// </summary>
internal static class DelimitedText
{
    /// <summary>The separators to try, the least likely to occur inside a cell first, unless Excel's <c>sep=;</c> line names one.</summary>
    public static string Separators(string text) =>
        text.Length > 5 && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text[5] is '\r' or '\n'
            ? text[4..5]
            : "\t;|, ";

    public static IEnumerable<Row> Split(string text, char separator)
    {
        text = text.Replace("\r\r\n", "\n").ReplaceLineEndings("\n");
        var cell = new StringBuilder();
        var cells = new List<Cell>();
        int line = 1,
            firstLine = 1;
        bool inQuotes = false,
            wasQuoted = false,
            hasText = false;

        void EndCell()
        {
            if (separator != ' ' || hasText || wasQuoted)
                cells.Add(Cell.OfText(cell.ToString()));
            cell.Clear();
            wasQuoted = hasText = false;
        }

        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            line += c == '\n' ? 1 : 0;
            if (inQuotes)
            {
                if (c != '"')
                    cell.Append(c);
                else if (i + 1 < text.Length && text[i + 1] == '"')
                    cell.Append(text[++i]);
                else
                    inQuotes = false;
            }
            else if (c == '"' && !hasText && !wasQuoted)
            {
                inQuotes = wasQuoted = true;
            }
            else if (c == '\n')
            {
                EndCell();
                yield return new Row(firstLine, [.. cells]);
                cells.Clear();
                firstLine = line;
            }
            else if (c == separator || (separator == ' ' && c == '\t'))
            {
                EndCell();
            }
            else
            {
                cell.Append(c);
                hasText |= !char.IsWhiteSpace(c);
            }
        }

        EndCell();
        yield return new Row(firstLine, [.. cells]) { HasOpenQuote = inQuotes };
    }
}
