using System.Globalization;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads a number with its power of ten, in the notations of papers.</summary>
internal static class NumberParser
{
    public static NumberSyntax Parse(TokenReader tokens, bool allowsPowerOfTen = true)
    {
        int start = tokens.Position;
        RefuseFlattenedPower(tokens);
        string text = tokens.Expect(TokenKind.Number, "a number").Text;
        int e = text.IndexOfAny(['e', 'E']);
        string suffix = e < 0 ? "" : text.Substring(e);
        string digits = text.Substring(0, text.Length - suffix.Length).TrimEnd('.');

        string power = "0";
        if (suffix.Length > 0)
            power = suffix.Substring(1);
        else if (allowsPowerOfTen)
            power = TakePowerOfTen(tokens) ?? power;

        bool fits = int.TryParse(power, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int exponent);
        if (!fits || digits.Length > Limits.Digits || exponent is > Limits.Digits or < -Limits.Digits)
        {
            throw new SyntaxException(
                Catalog.LimitExceeded,
                tokens.SpanFrom(start),
                $"This number is past the limit of {Limits.Digits} digits, and of {Limits.Digits} for its power of ten."
            );
        }

        return new NumberSyntax(digits, exponent, suffix, tokens.SpanFrom(start));
    }

    // A PDF gives 4 × 10⁻⁵ as 4 × 10−5 and 7 × 10⁷ as 7 × 107, which are sound arithmetic with other values.
    private static void RefuseFlattenedPower(TokenReader tokens)
    {
        var ten = tokens.Current;
        bool isScaled = tokens.Previous.Kind == TokenKind.Times && tokens.Peek(-2).Kind == TokenKind.Number;
        if (IsAtTenMinus(tokens) && (isScaled || IsWholeValue(tokens)))
        {
            var power = tokens.Peek(2);
            throw FlattenedPower(tokens, ten.Span.To(power.Span), "-" + power.Text, $"10 − {power.Text}");
        }

        if (isScaled && ten.Text is ['1', '0', >= '2' and <= '9'] && tokens.Peek(1).Kind != TokenKind.Caret)
            throw FlattenedPower(tokens, ten.Span, ten.Text.Substring(2), $"({ten.Text})");
    }

    /// <summary>Whether the next three tokens are like <c>10−5</c>, without spaces.</summary>
    private static bool IsAtTenMinus(TokenReader tokens) =>
        tokens.Current.Text == "10"
        && tokens.Peek(1) is { Kind: TokenKind.Minus, AfterSpace: false }
        && tokens.Peek(2) is { Kind: TokenKind.Number, AfterSpace: false, Text: [_] or [_, not '.'] };

    /// <summary>Whether those three are all that stands right of an equals sign.</summary>
    private static bool IsWholeValue(TokenReader tokens) =>
        tokens.Previous.Kind == TokenKind.Equals
        && tokens.Peek(3).Kind is TokenKind.End or TokenKind.Comma or TokenKind.String;

    private static SyntaxException FlattenedPower(TokenReader tokens, TextSpan span, string power, string plain) =>
        new(
            Catalog.AmbiguousText,
            span,
            $"'{tokens.Quote(span)}' may be a power that lost its superscript in copying. "
                + $"Write 10^{power}, or {plain} if that is meant."
        );

    /// <summary>Reads <c>× 10^-5</c> or <c>× 10^{-5}</c> after a number, and gives the power.</summary>
    private static string? TakePowerOfTen(TokenReader tokens)
    {
        int start = tokens.Position;
        string? power = AcceptTimesTen(tokens) && tokens.Accept(TokenKind.Caret) ? TakeWholeExponent(tokens) : null;
        if (power is null)
            tokens.Position = start;
        return power;
    }

    private static bool AcceptTimesTen(TokenReader tokens)
    {
        // Tables often print the letter x for the sign.
        var sign = tokens.Next();
        if (sign.Is("x10"))
            return !tokens.IsDeclared(sign);
        bool isTimes = sign.Kind == TokenKind.Times || (sign.Is("x") && !tokens.IsDeclared(sign));
        var ten = tokens.Next();
        return isTimes && ten is { Kind: TokenKind.Number, Text: "10" };
    }

    private static string? TakeWholeExponent(TokenReader tokens)
    {
        bool isBracketed = tokens.Accept(TokenKind.Open);
        bool isNegative = tokens.Accept(TokenKind.Minus);
        if (!isNegative)
            tokens.Accept(TokenKind.Plus);

        var power = tokens.Next();
        string digits = power.Text.TrimEnd('.');
        if (power.Kind != TokenKind.Number || !digits.All(char.IsDigit))
            return null;
        if (isBracketed && !tokens.Accept(TokenKind.Close))
            return null;
        if (tokens.Current.Kind == TokenKind.Caret)
            return null;
        return isNegative ? "-" + digits : digits;
    }
}
