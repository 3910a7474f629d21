using System.Globalization;
using System.Text.RegularExpressions;

namespace EpiGen.Data;

/// <summary>Reads one number under a given decimal mark. Thousands separators must stand where they belong.</summary>
internal static partial class NumberText
{
    public static bool IsNumber(string text) => Read(text, '.') is not null || Read(text, ',') is not null;

    public static double? Read(string text, char decimalMark)
    {
        if (decimalMark == ',')
            text = string.Concat(text.Select(SwapPointAndComma));
        if (!Number().IsMatch(text))
            return null;

        string ungrouped = string.Concat(text.Where(c => c is not (',' or ' ' or '\'' or '_')));
        double value = double.Parse(ungrouped, NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : null;
    }

    private static char SwapPointAndComma(char c) =>
        c switch
        {
            ',' => '.',
            '.' => ',',
            _ => c,
        };

    // The second form groups as India does (12,34,567). A number with an exponent is never grouped.
    [GeneratedRegex(
        @"^[+-]?(([1-9][0-9]{0,2}(?<g>[, '_])[0-9]{3}(\k<g>[0-9]{3})*|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?"
            + @"|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Number();
}
