using System.Globalization;

namespace EpiGen.Language.Syntax;

/// <summary>The signs that the lexer knows, and what it says of those that it does not.</summary>
internal static class Signs
{
    public const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵅᵝᵞᵟᶿ";
    public const string PlainSuperscripts = "0123456789+-()niabcdefghjklmoprstuvwxyzαβγδθ";
    public const string Subscripts = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ";
    public const string PlainSubscripts = "0123456789aehijklmnoprstuvxβγρφχ";

    /// <summary>Longer signs come before those that they start with.</summary>
    public static ImmutableArray<(string Text, TokenKind Kind)> All { get; } =
    [
        ("+/-", TokenKind.PlusMinus),
        ("+", TokenKind.Plus),
        ("-", TokenKind.Minus),
        ("**", TokenKind.Caret),
        ("*", TokenKind.Star),
        ("/", TokenKind.Slash),
        ("==", TokenKind.DoubleEquals),
        ("=", TokenKind.Equals),
        (",", TokenKind.Comma),
        (";", TokenKind.Semicolon),
        (":=", TokenKind.Equals),
        (":", TokenKind.Colon),
        ("^", TokenKind.Caret),
        ("ˆ", TokenKind.Caret),
        ("×", TokenKind.Times),
        ("<=", TokenKind.LessOrEqual),
        ("≤", TokenKind.LessOrEqual),
        ("<", TokenKind.Less),
        (">=", TokenKind.GreaterOrEqual),
        ("≥", TokenKind.GreaterOrEqual),
        (">", TokenKind.Greater),
        ("!=", TokenKind.NotEquals),
        ("≠", TokenKind.NotEquals),
        ("~=", TokenKind.Approximately),
        ("≈", TokenKind.Approximately),
        ("±", TokenKind.PlusMinus),
        ("'", TokenKind.Prime),
        ("..", TokenKind.Range),
        (".*", TokenKind.Star),
        ("./", TokenKind.Slash),
        (".^", TokenKind.Caret),
        (".", TokenKind.Period),
        ("||", TokenKind.Or),
        ("∨", TokenKind.Or),
        ("∧", TokenKind.And),
        ("¬", TokenKind.Not),
        ("|", TokenKind.Bar),
        ("%", TokenKind.Percent),
        ("∞", TokenKind.Infinity),
        ("√", TokenKind.Root),
    ];

    /// <summary>The message for a sign of mathematics that is not supported; null for any other character.</summary>
    public static string? RefusalOf(char sign) =>
        sign switch
        {
            '∇' => Messages.Space,
            '″' => Messages.HigherDerivative,
            '∑' => Messages.SumSign,
            '∫' => Messages.Integral,
            _ => null,
        };

    public static string DescribeUnexpected(int codePoint)
    {
        string code = $"U+{codePoint:X4}";
        string shown = IsVisible(codePoint) ? $"'{char.ConvertFromUtf32(codePoint)}' ({code})" : code;
        string advice = codePoint switch
        {
            '?' => "If a Greek letter or a minus sign stood here, the file was saved in a legacy code page: "
                + "type it again and save as UTF-8.",
            '!' => "Write 'not' to negate a condition; there is no factorial.",
            '¼' or '½' or '¾' or (>= '⅐' and <= '⅞') => "Write the fraction with a slash, as in (1/2).",
            '…' or '⋯' => "Write every term, or sum over a group with sum(j, …).",
            _ => "Delete it, or type the symbol again.",
        };
        return $"The character {shown} has no meaning here. {advice}";
    }

    private static bool IsVisible(int codePoint)
    {
        if (codePoint > char.MaxValue)
            return true;
        var category = char.GetUnicodeCategory((char)codePoint);
        bool isNoCharacter = category is UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned;
        return !isNoCharacter && category is not (UnicodeCategory.Control or UnicodeCategory.PrivateUse);
    }
}
