using System.Globalization;
using System.Text;

namespace EpiGen.Compiler.Emit.Code;

/// <summary>
/// Turns values into C# that means the same in every culture, and text from the file into C# that stays text.
/// </summary>
internal static class CSharpText
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Integer(int value) => value.ToString(Invariant);

    public static string Boolean(bool value) => value ? "true" : "false";

    public static string Number(double value) =>
        value switch
        {
            double.NaN => "double.NaN",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            Math.PI => "double.Pi",
            0 => "0.0",
            _ => Literal(value),
        };

    public static string String(string text)
    {
        string escaped = text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n");
        string visible = ReplaceHidden(escaped, hidden => "\\u" + ((int)hidden).ToString("X4", Invariant));
        return $"\"{visible}\"";
    }

    /// <summary>Text on one line, without characters that hide or reorder what follows.</summary>
    public static string OneLine(string text) => ReplaceHidden(text, _ => " ").TrimEnd();

    public static string Xml(string text) =>
        OneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    private static string Literal(double value)
    {
        string digits = FewestDigits(value).Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e');
        bool looksWhole = digits.IndexOfAny(['.', 'e']) < 0;
        return looksWhole ? digits + ".0" : digits;
    }

    /// <summary>
    /// The fewest digits that give the number back. The format "R" differs between the runtimes that host a compiler.
    /// </summary>
    private static string FewestDigits(double value)
    {
        foreach (string format in (string[])["G15", "G16"])
        {
            string text = value.ToString(format, Invariant);
            if (double.TryParse(text, NumberStyles.Float, Invariant, out double read) && read == value)
                return text;
        }

        return value.ToString("G17", Invariant);
    }

    private static string ReplaceHidden(string text, Func<char, string> replacement)
    {
        var result = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                result.Append(text, i, 2);
                i++;
            }
            else if (IsHidden(text[i]))
            {
                result.Append(replacement(text[i]));
            }
            else
            {
                result.Append(text[i]);
            }
        }

        return result.ToString();
    }

    private static bool IsHidden(char c) =>
        c >= '\uFFFE'
        || char.GetUnicodeCategory(c)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
                or UnicodeCategory.Surrogate;
}
