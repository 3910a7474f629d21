using System.Globalization;
using EpiGen.Cli.Hosting;

namespace EpiGen.Cli.Experiments;

/// <summary>Takes apart the values of options such as <c>--free 'β=0..1,C[child,adult]'</c>.</summary>
internal static class ArgumentText
{
    /// <summary>Splits at the commas that are outside brackets.</summary>
    public static List<string> Items(string text)
    {
        List<string> items = [];
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.Length; i++)
        {
            depth += ChangeOfDepth(text[i]);
            if (text[i] == ',' && depth <= 0)
            {
                items.Add(text[start..i].Trim());
                start = i + 1;
            }
        }

        items.Add(text[start..].Trim());
        return items;
    }

    /// <summary>Splits at the first <c>=</c> that is not part of a comparison. The value is null without one.</summary>
    public static (string Name, string? Value) Assignment(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] != '=')
                continue;
            bool endsComparison = i > 0 && text[i - 1] is '<' or '>' or '!' or '=';
            bool beginsComparison = i + 1 < text.Length && text[i + 1] == '=';
            if (!endsComparison && !beginsComparison)
                return (text[..i].Trim(), text[(i + 1)..].Trim());
        }

        return (text.Trim(), null);
    }

    /// <summary>
    /// What stands in the brackets of <c>function(…)</c>, if that call is the whole text; otherwise null.
    /// </summary>
    public static string? ArgumentOf(string function, string text)
    {
        if (!text.StartsWith(function, StringComparison.OrdinalIgnoreCase))
            return null;
        if (text[function.Length..].Trim() is not ['(', .. var inner, ')'])
            return null;

        // In f(a) + (b), the first bracket closes before the last one.
        int depth = 0;
        foreach (char c in inner)
        {
            depth += ChangeOfDepth(c);
            if (depth < 0)
                return null;
        }

        return inner.Trim();
    }

    /// <summary>The ends of <c>a..b</c>, or null if the text is not a range.</summary>
    public static (double Lower, double Upper)? Range(string text, string context)
    {
        string[] ends = text.Split("..");
        if (ends.Length == 1)
            return null;
        if (ends.Length > 2 || ends[1].StartsWith('.'))
            throw CommandException.WrongCall($"{context}: write a range with two dots, as in 0.1..0.9.");

        double lower = Number(ends[0], context);
        double upper = Number(ends[1], context);
        if (lower >= upper)
            throw CommandException.WrongCall(
                $"{context}: the lower end of a range comes first, and the ends must differ."
            );
        return (lower, upper);
    }

    /// <summary>A decimal number, a quotient such as 1/14, or <c>inf</c>.</summary>
    public static double Number(string text, string context)
    {
        double number = text.Replace('−', '-').Split('/') switch
        {
            [var only] => DecimalOrNaN(only),
            [var top, var bottom] => DecimalOrNaN(top) / DecimalOrNaN(bottom),
            _ => double.NaN,
        };
        if (double.IsNaN(number))
            throw CommandException.WrongCall($"{context}: '{text}' is not a number.{NumberOption.CommaHint(text)}");
        return number;
    }

    private static double DecimalOrNaN(string text)
    {
        string digits = text.Trim();
        if (digits is "inf" or "∞")
            return double.PositiveInfinity;
        if (digits is "-inf" or "-∞")
            return double.NegativeInfinity;
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber ? value : double.NaN;
    }

    private static int ChangeOfDepth(char c) =>
        c switch
        {
            '(' or '[' or '{' => 1,
            ')' or ']' or '}' => -1,
            _ => 0,
        };
}
