using System.Globalization;
using EpiGen.Cli.Hosting;

namespace EpiGen.Cli.Experiments;

/// <summary>Takes apart the values of options such as <c>--free 'β=0..1,C[child,adult]'</c>.</summary>
internal static class ArgumentText
{
    public static CommandException Wrong(string message) => new(message, ExitCode.WrongCall);

    /// <summary>Splits at the commas that are outside brackets.</summary>
    public static List<string> Items(string text)
    {
        var items = new List<string>();
        int depth = 0,
            start = 0;
        for (int i = 0; i <= text.Length; i++)
        {
            if (i < text.Length && (text[i] != ',' || depth > 0))
            {
                depth += Nesting(text[i]);
                continue;
            }

            items.Add(text[start..i].Trim());
            start = i + 1;
        }

        return items;
    }

    /// <summary>Splits at the first <c>=</c> that is not part of a comparison. The value is null without one.</summary>
    public static (string Name, string? Value) Assignment(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (
                text[i] == '='
                && (i == 0 || text[i - 1] is not ('<' or '>' or '!' or '='))
                && text[(i + 1)..] is not ['=', ..]
            )
                return (text[..i].Trim(), text[(i + 1)..].Trim());
        }

        return (text.Trim(), null);
    }

    /// <summary>What stands in the brackets of <c>function(…)</c>, if that call is the whole text; otherwise null.</summary>
    public static string? ArgumentOf(string function, string text)
    {
        if (
            !text.StartsWith(function, StringComparison.OrdinalIgnoreCase)
            || text[function.Length..].Trim() is not ['(', .. var inner, ')']
        )
            return null;

        int depth = 0;
        return inner.All(c => (depth += Nesting(c)) >= 0) ? inner.Trim() : null;
    }

    /// <summary>The ends of <c>a..b</c>, or null if the text is not a range.</summary>
    public static (double Lower, double Upper)? Range(string text, string context) =>
        text.Split("..") switch
        {
            [_] => null,
            [var lower, var upper] when upper is not ['.', ..] => (Number(lower, context), Number(upper, context))
                is var (from, to)
            && from < to
                ? (from, to)
                : throw Wrong($"{context}: the lower end of a range comes first, and the ends must differ."),
            _ => throw Wrong($"{context}: write a range with two dots, as in 0.1..0.9."),
        };

    /// <summary>A decimal number, a quotient such as 1/14, or <c>inf</c>.</summary>
    public static double Number(string text, string context)
    {
        double[] parts =
        [
            .. text.Replace('−', '-')
                .Split('/')
                .Select(part =>
                    part.Trim() switch
                    {
                        "inf" or "∞" => double.PositiveInfinity,
                        "-inf" or "-∞" => double.NegativeInfinity,
                        var digits => double.TryParse(
                            digits,
                            NumberStyles.Float,
                            CultureInfo.InvariantCulture,
                            out double value
                        )
                            ? value
                            : double.NaN,
                    }
                ),
        ];
        double number = parts switch
        {
            [var only] => only,
            [var top, var bottom] => top / bottom,
            _ => double.NaN,
        };
        return double.IsNaN(number)
            ? throw Wrong(
                $"{context}: '{text}' is not a number.{(text.Contains(',') ? " Write decimals with a point." : "")}"
            )
            : number;
    }

    private static int Nesting(char c) =>
        c is '(' or '[' or '{' ? 1
        : c is ')' or ']' or '}' ? -1
        : 0;
}
