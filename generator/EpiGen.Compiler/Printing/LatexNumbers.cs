using System.Globalization;
using System.Text.RegularExpressions;

namespace EpiGen.Compiler.Printing;

/// <summary>Numbers as a journal prints them.</summary>
internal static class LatexNumbers
{
    private const int MostDigits = 30;
    private const int MostDigitsUngrouped = 4;
    private const int LowestPlainExponent = -4;
    private const int DigitsAlwaysPlain = 6;

    // In ems. A decimal point is narrower than a digit, and a thin space stands between groups of three.
    private const double DigitWidth = 0.5;
    private const double NarrowerPoint = 0.22;
    private const double SpacePerDigit = 0.06;

    /// <summary>A length or a coordinate, for TeX to read.</summary>
    public static string Plain(double value) =>
        (Math.Round(value, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>Rounded to significant digits, without trailing zeros.</summary>
    public static Formula Of(double value, int digits = 7)
    {
        if (double.IsNaN(value))
            return LatexSymbols.Words("undefined");
        if (value < 0)
            return Formula.Concat(Precedence.Sum, Formula.Minus, Of(-value, digits));
        if (double.IsInfinity(value))
            return Formula.Atom(@"\infty ", 1);

        string scientific = Math.Abs(value).ToString($"E{Math.Max(0, digits - 1)}", CultureInfo.InvariantCulture);
        string[] parts = scientific.Split('E');
        string mantissa = parts[0];
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        if (exponent >= LowestPlainExponent && exponent < Math.Max(digits, DigitsAlwaysPlain))
            return Literal(Rational.Parse(FormattableString.Invariant($"{mantissa}e{exponent}")).ToDecimal()!, 0);
        return Literal(mantissa.Contains(".") ? mantissa.TrimEnd('0').TrimEnd('.') : mantissa, exponent);
    }

    /// <summary>An unsigned number in full, or null if its decimal expansion does not end.</summary>
    public static Formula? Exact(Rational value)
    {
        if (value.ToDecimal() is not { } text)
            return null;

        string digits = text.Replace(".", "");
        string significant = digits.Trim('0');
        int leadingZeros = digits.Length - digits.TrimStart('0').Length;
        int exponent = DigitsBeforePoint(text) - 1 - leadingZeros;
        bool hasFewTrailingZeros = exponent <= DigitsAlwaysPlain || significant.Length > exponent - 3;
        if (value.IsZero || (exponent is >= LowestPlainExponent and < MostDigits && hasFewTrailingZeros))
            return Literal(text, 0);
        return Literal(significant.Length > 1 ? significant.Insert(1, ".") : significant, exponent);
    }

    /// <summary>Unsigned digits times a power of ten.</summary>
    public static Formula Literal(string digits, int exponent)
    {
        int whole = DigitsBeforePoint(digits);
        if (whole > MostDigits)
            return Literal(digits.Replace(".", "").Insert(1, "."), exponent + whole - 1);
        if (exponent == 0)
            return Mantissa(digits, whole);

        string power = exponent.ToString(CultureInfo.InvariantCulture);
        var scale = Formula.Atom($"10^{{{power}}}", 1.25 + 0.42 * power.Length);
        if (digits == "1")
            return scale with { Precedence = Precedence.Power };
        return Formula.Concat(Precedence.OpenEnded, Mantissa(digits, whole), Formula.Atom(@"{\times}", 0.78), scale);
    }

    private static int DigitsBeforePoint(string digits) => (digits + ".").IndexOf('.');

    private static Formula Mantissa(string digits, int whole)
    {
        const int Longest = MostDigits + 2;
        string shown = digits.Length > Longest ? digits.Substring(0, Longest) + @"\ldots " : digits;
        double width = DigitWidth * shown.Length;
        if (whole > MostDigitsUngrouped)
        {
            shown = Regex.Replace(shown.Substring(0, whole), @"\B(?=(\d{3})+$)", @"\,") + shown.Substring(whole);
            width += SpacePerDigit * whole;
        }

        bool hasPoint = whole < digits.Length;
        return Formula.Atom(shown, hasPoint ? width - NarrowerPoint : width);
    }
}
