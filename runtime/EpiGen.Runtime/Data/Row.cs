using System.Globalization;
using System.Text;

namespace EpiGen.Data;

/// <summary>A line of a file or a row of a sheet.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Text.Length > 0) + 1;

    public int FilledCount => Cells.Count(cell => cell.Text.Length > 0);

    /// <summary>Whether a quote opens in this row and never closes, so that the rest of the file is inside it.</summary>
    public bool HasOpenQuote { get; init; }

    public bool ReadsAs(Row other) => Cells.AsSpan(0, Width).SequenceEqual(other.Cells.AsSpan(0, other.Width));
}

/// <summary>Tidied text, and the number itself where a spreadsheet stored one.</summary>
internal readonly record struct Cell(string Text, double? Number = null)
{
    private static readonly HashSet<string> MissingMarks = new(StringComparer.OrdinalIgnoreCase)
    {
        "",
        "-",
        "--",
        ".",
        "..",
        "...",
        "…",
        "?",
        "NA",
        "N/A",
        "N.A.",
        "#N/A",
        "#NV",
        "<NA>",
        "NaN",
        "ND",
        "n.d.",
        "null",
        "nil",
        "none",
        "missing",
        @"\N",
    };

    public static Cell Empty { get; } = new("");

    public bool IsMissing => MissingMarks.Contains(Text);

    public bool IsNumber =>
        Number is not null || NumberText.Read(Text, '.') is not null || NumberText.Read(Text, ',') is not null;

    public bool IsDate => Number is null && DateText.Parse(Text) is not null;

    public static Cell Of(object? value) =>
        value switch
        {
            null or DBNull => Empty,
            DateTime date => new(
                date.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
            ),
            DateOnly date => new(date.ToString("O", CultureInfo.InvariantCulture)),
            double or float or decimal or int or long or short => OfNumber(
                Convert.ToDouble(value, CultureInfo.InvariantCulture)
            ),
            _ => OfText(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    public static Cell OfText(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char c in text.Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format))
        {
            plain.Append(
                c switch
                {
                    '−' or (>= '‐' and <= '―') => '-',
                    '’' or '‘' => '\'',
                    >= '！' and <= '～' => (char)(c - '！' + '!'),
                    _ when char.IsWhiteSpace(c) => ' ',
                    _ when char.IsDigit(c) => (char)('0' + (int)char.GetNumericValue(c)),
                    _ => c,
                }
            );
        }

        // Spreadsheets mark a cell as text with ="…" or a leading apostrophe.
        return new(
            plain.ToString().Trim() switch
            {
                ['=', '"', .. var inner, '"'] => inner.Trim(),
                ['\'', .. var inner, '\''] => inner.Trim(),
                ['\'', .. var rest] => rest,
                var trimmed => trimmed,
            }
        );
    }

    private static Cell OfNumber(double number) =>
        new(number.ToString(CultureInfo.InvariantCulture), double.IsFinite(number) ? number : null);
}
