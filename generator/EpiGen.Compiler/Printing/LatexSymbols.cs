using EpiGen.Text;

namespace EpiGen.Compiler.Printing;

/// <summary>Single characters in mathematics, with their widths in ems.</summary>
internal static class LatexSymbols
{
    /// <summary>
    /// The size of a subscript or a superscript, whose letters are a little wider than their height suggests.
    /// </summary>
    public const double ScriptSize = 0.8;

    private const char FirstCyrillic = '\u0400';
    private const char AfterCyrillic = '\u0460';

    // TeX has no command for a Greek letter that looks like a Latin one.
    private const string GreekTwins = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο";
    private const string LatinTwins = "ABEZHIKMNOPTXo";

    private static readonly Dictionary<char, string> Relations = Table(
        ('=', "="),
        ('<', "<"),
        ('>', ">"),
        ('≤', @"\le"),
        ('≥', @"\ge"),
        ('≠', @"\ne"),
        ('≈', @"\approx"),
        ('≡', @"\equiv"),
        ('∈', @"\in"),
        ('→', @"\to"),
        ('←', @"\leftarrow"),
        ('⇒', @"\Rightarrow"),
        ('⇔', @"\Leftrightarrow"),
        (':', ":")
    );

    private static readonly Dictionary<char, string> Operations = Table(
        ('+', "+"),
        ('-', "-"),
        ('−', "-"),
        ('±', @"\pm"),
        ('×', @"\times"),
        ('·', @"\cdot")
    );

    private static readonly Dictionary<char, string> Others = Table(
        ('{', @"\{"),
        ('}', @"\}"),
        ('%', @"\%"),
        ('∞', @"\infty "),
        ('∂', @"\partial "),
        ('∑', @"\sum "),
        ('∇', @"\nabla "),
        ('…', @"\dots "),
        ('′', "'"),
        ('ᵀ', @"{}^{\mathsf{T}}"),
        ('*', "{}^{*}"),
        ('√', @"\surd "),
        ('‖', @"\|"),
        ('ℛ', @"\mathcal{R}")
    );

    public static bool IsOperator(char c) => Relations.ContainsKey(c) || Operations.ContainsKey(c);

    public static Formula Operator(char c) =>
        Relations.TryGetValue(c, out string? relation)
            ? Formula.Break($" {relation} ", 1.34, 0)
            : Formula.Break($" {Operations[c]} ", 1.23, 1);

    /// <summary>Upright words inside a formula.</summary>
    public static Formula Words(string text) =>
        Formula.Atom(
            $@"\text{{{LatexText.Escape(text)}}}",
            text.Sum(c => c < 128 ? 0.95 * LetterWidth(c) : LetterWidth(c))
        );

    /// <summary>The upright name of a function.</summary>
    public static Formula Function(string name) =>
        Formula.Atom(
            name == "det" || Builtins.Named(name) is { HasLatexCommand: true }
                ? $@"\{name}"
                : $@"\operatorname{{{name}}}",
            0.52 * name.Length + 0.2
        );

    /// <summary>A letter, a digit or a sign that is not an operator.</summary>
    public static Formula Of(char c) => TexOf(c) is { } tex ? Formula.Atom(tex, LetterWidth(c)) : Words(c.ToString());

    /// <summary>Whether <see cref="Of"/> sets it as a mathematical letter or digit.</summary>
    public static bool IsMathLetter(char c) =>
        c < 128 ? char.IsLetterOrDigit(c) : c == 'ℛ' || ScriptLetters.IsScript(c) || GreekLetters.NameOf(c) is not null;

    public static double LetterWidth(char c) =>
        c switch
        {
            _ when ScriptLetters.IsScript(c) => 0.91,
            _ when " .,;'[]|".Contains(c) => 0.33,
            _ when "iltιϵς()".Contains(c) => 0.4,
            _ when "mwϖ".Contains(c) => 0.86,
            _ when "MW∞∑…%".Contains(c) => 1.08,
            _ when "NHKXℛ".Contains(c) => 0.91,
            _ when "αβσχψωφμfhn".Contains(c) => 0.64,
            _ when "IJS".Contains(c) => 0.63,
            >= '0' and <= '9' => 0.5,
            < AfterCyrillic when char.IsUpper(c) => 0.8,
            < FirstCyrillic => 0.53,
            < AfterCyrillic => 0.65,
            _ when Others.ContainsKey(c) => 0.6,

            // A character without a glyph is printed as its code point.
            _ => 3.2,
        };

    /// <returns>Null for a character that mathematics has no glyph for.</returns>
    private static string? TexOf(char c)
    {
        // TeX's script font has capitals only.
        if (ScriptLetters.IsScript(c))
            return $@"{(char.IsUpper(c) ? @"\mathcal" : @"\mathsf")}{{{ScriptLetters.Plain(c)}}}";
        int twin = GreekTwins.IndexOf(c);
        if (twin >= 0)
            return $@"\mathrm{{{LatinTwins[twin]}}}";
        if (GreekName(c) is { } name)
            return $@"\{name} ";
        if (Others.TryGetValue(c, out string? other))
            return other;
        bool standsForItself = c < 128 && (char.IsLetterOrDigit(c) || "()[]|/.,;!'".Contains(c));
        return standsForItself ? c.ToString() : null;
    }

    // Unicode's plain φ and ε are the shapes that TeX calls variants.
    private static string? GreekName(char c) =>
        c switch
        {
            'φ' => "varphi",
            'ϕ' => "phi",
            'ε' => "varepsilon",
            'ϵ' => "epsilon",
            _ => c < 128 ? null : GreekLetters.NameOf(c),
        };

    private static Dictionary<char, string> Table(params (char Symbol, string Latex)[] rows) =>
        rows.ToDictionary(row => row.Symbol, row => row.Latex);
}
