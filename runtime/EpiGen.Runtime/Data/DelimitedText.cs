using System.Text;

namespace EpiGen.Data;

/// <summary>
/// Splits text into rows and cells by RFC 4180, with any separator and line ending. A space as separator stands for any
/// run of blanks.
/// </summary>
internal static class DelimitedText
{
    /// <summary>
    /// The separators to try, the least likely to occur inside a cell first, unless Excel's <c>sep=;</c> line names
    /// one.
    /// </summary>
    public static string Separators(string text)
    {
        bool namesOne =
            text.Length > 5 && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text[5] is '\r' or '\n';
        return namesOne ? text[4..5] : "\t;|, ";
    }

    public static IEnumerable<Row> Split(string text, char separator)
    {
        text = text.Replace("\r\r\n", "\n").ReplaceLineEndings("\n");
        var cell = new StringBuilder();
        var cells = new List<Cell>();
        int line = 1;
        int firstLine = 1;
        bool inQuotes = false;
        bool wasQuoted = false;
        bool hasText = false;

        void EndCell()
        {
            if (separator != ' ' || hasText || wasQuoted)
                cells.Add(Cell.OfText(cell.ToString()));
            cell.Clear();
            wasQuoted = false;
            hasText = false;
        }

        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (c == '\n')
                line++;

            if (inQuotes && text.AsSpan(i).StartsWith("\"\""))
            {
                // A doubled quote stands for one.
                cell.Append('"');
                i++;
            }
            else if (inQuotes && c == '"')
            {
                inQuotes = false;
            }
            else if (inQuotes)
            {
                cell.Append(c);
            }
            else if (c == '"' && !hasText && !wasQuoted)
            {
                inQuotes = true;
                wasQuoted = true;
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
