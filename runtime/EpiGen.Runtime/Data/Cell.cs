using System.Globalization;
using System.Text;

namespace EpiGen.Data;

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

    public bool IsNumber => Number is not null || NumberText.IsNumber(Text);

    public bool IsDate => Number is null && DateText.Parse(Text) is not null;

    /// <summary>Whether the cell could give a row its time.</summary>
    public bool IsTime => IsNumber || IsDate;

    public static Cell Of(object? value) =>
        value switch
        {
            null or DBNull => Empty,
            DateTime date => ToNearestSecond(date),
            DateOnly date => new(date.ToString("O", CultureInfo.InvariantCulture)),
            double or float or decimal or int or long or short => OfNumber(value),
            _ => OfText(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    public static Cell OfText(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (char.GetUnicodeCategory(c) != UnicodeCategory.Format)
                plain.Append(Plain(c));
        }

        return new Cell(Unquoted(plain.ToString().Trim()));
    }

    /// <summary>The ASCII form of a dash, an apostrophe, a full-width character, a space or a digit.</summary>
    private static char Plain(char c) =>
        c switch
        {
            '−' or (>= '‐' and <= '―') => '-',
            '’' or '‘' => '\'',
            >= '！' and <= '～' => (char)(c - '！' + '!'),
            _ when char.IsWhiteSpace(c) => ' ',
            _ when char.IsDigit(c) => (char)('0' + (int)char.GetNumericValue(c)),
            _ => c,
        };

    /// <summary>Spreadsheets mark a cell as text with ="…" or a leading apostrophe.</summary>
    private static string Unquoted(string text) =>
        text switch
        {
            ['=', '"', .. var inner, '"'] => inner.Trim(),
            ['\'', .. var inner, '\''] => inner.Trim(),
            ['\'', .. var rest] => rest,
            _ => text,
        };

    private static Cell ToNearestSecond(DateTime date) =>
        new(date.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));

    private static Cell OfNumber(object value)
    {
        double number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return new Cell(number.ToString(CultureInfo.InvariantCulture), double.IsFinite(number) ? number : null);
    }
}
