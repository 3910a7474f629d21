using System.Globalization;
using System.Text;

namespace EpiGen.Compiler.Emit.Code;

/// <summary>Turns values into C# that means the same in every culture, and text from the file into C# that stays text.</summary>
internal static class CSharpText
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Integer(int value) => value.ToString(Invariant);

    public static string Boolean(bool value) => value ? "true" : "false";

    /// <summary>The fewest digits that give the number back. The format "R" differs between the runtimes that host a compiler.</summary>
    public static string Digits(double value)
    {
        string Written(int digits) => value.ToString("G" + Integer(digits), Invariant);
        bool IsExact(string text) =>
            double.TryParse(text, NumberStyles.Float, Invariant, out double read) && read == value;
        return value == 0
            ? "0"
            : (Enumerable.Range(15, 2).Select(Written).FirstOrDefault(IsExact) ?? Written(17))
                .Replace("E+", "e")
                .Replace("E-0", "e-")
                .Replace('E', 'e');
    }

    public static string Number(double value) =>
        value switch
        {
            double.NaN => "double.NaN",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            Math.PI => "double.Pi",
            _ => Digits(value) is var digits && digits.IndexOfAny(['.', 'e']) < 0 ? digits + ".0" : digits,
        };

    public static string String(string text) =>
        $"\"{Replace(text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n"), hidden => "\\u" + ((int)hidden).ToString("X4", Invariant))}\"";

    /// <summary>Text on one line, without characters that hide or reorder what follows.</summary>
    public static string OneLine(string text) => Replace(text, _ => " ").TrimEnd();

    public static string Xml(string text) =>
        OneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static string Shorten(string text, int most) =>
        text.Length <= most ? text : text.Substring(0, most - 1) + "…";

    private static string Replace(string text, Func<char, string> forHidden)
    {
        var result = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                result.Append(text[i]).Append(text[++i]);
            else if (IsHidden(text[i]))
                result.Append(forHidden(text[i]));
            else
                result.Append(text[i]);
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
