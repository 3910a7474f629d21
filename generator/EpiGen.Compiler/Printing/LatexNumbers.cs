using System.Globalization;
using System.Text.RegularExpressions;

namespace EpiGen.Compiler.Printing;

/// <summary>Numbers as a journal prints them.</summary>
internal static class LatexNumbers
{
    private const int MostDigits = 30;

    /// <summary>A length or a coordinate, for TeX to read.</summary>
    public static string Plain(double value) =>
        (Math.Round(value, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>Rounded to significant digits, without trailing zeros.</summary>
    public static Formula Of(double value, int digits = 7)
    {
        if (double.IsNaN(value))
            return LatexSymbols.Words("undefined");
        if (value < 0)
            return Formula.Concat(Precedence.Sum, Formula.Atom("-", 0.78), Of(-value, digits));
        if (double.IsInfinity(value))
            return Formula.Atom(@"\infty ", 1);

        string[] parts = Math.Abs(value)
            .ToString($"E{Math.Max(0, digits - 1)}", CultureInfo.InvariantCulture)
            .Split('E');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        return exponent >= -4 && exponent < Math.Max(digits, 6)
            ? Literal(Rational.Parse($"{parts[0]}e{exponent.ToString(CultureInfo.InvariantCulture)}").ToDecimal()!, 0)
            : Literal(parts[0].Contains(".") ? parts[0].TrimEnd('0').TrimEnd('.') : parts[0], exponent);
    }

    /// <summary>An unsigned number in full, or null if its decimal expansion does not end.</summary>
    public static Formula? Exact(Rational value)
    {
        if (value.ToDecimal() is not { } text)
            return null;
        string all = text.Replace(".", ""),
            significant = all.Trim('0');
        int exponent = (text + ".").IndexOf('.') - 1 - (all.Length - all.TrimStart('0').Length);
        bool isPlain =
            value.IsZero
            || (exponent >= -4 && (exponent < 7 || significant.Length > exponent - 3) && exponent < MostDigits);
        return isPlain
            ? Literal(text, 0)
            : Literal(significant.Length > 1 ? significant.Insert(1, ".") : significant, exponent);
    }

    /// <summary>Unsigned digits times a power of ten.</summary>
    public static Formula Literal(string digits, int exponent)
    {
        int whole = (digits + ".").IndexOf('.');
        if (whole > MostDigits)
            return Literal(digits.Replace(".", "").Insert(1, "."), exponent + whole - 1);

        string shown = digits.Length > MostDigits + 2 ? digits.Substring(0, MostDigits + 2) + @"\ldots " : digits;
        string grouped =
            whole > 4
                ? Regex.Replace(shown.Substring(0, whole), @"\B(?=(\d{3})+$)", @"\,") + shown.Substring(whole)
                : shown;
        var mantissa = Formula.Atom(
            grouped,
            0.5 * shown.Length + (whole > 4 ? 0.06 * whole : 0) - (whole < digits.Length ? 0.22 : 0)
        );
        if (exponent == 0)
            return mantissa;

        string power = exponent.ToString(CultureInfo.InvariantCulture);
        var scale = Formula.Atom($"10^{{{power}}}", 1.25 + 0.42 * power.Length);
        return digits == "1"
            ? scale with
            {
                Precedence = Precedence.Power,
            }
            : Formula.Concat(Precedence.OpenEnded, mantissa, Formula.Atom(@"{\times}", 0.78), scale);
    }
}
