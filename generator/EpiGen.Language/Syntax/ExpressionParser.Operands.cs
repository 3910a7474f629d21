using System.Globalization;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

internal sealed partial class ExpressionParser
{
    public NumberSyntax ParseNumber(bool allowsPowerOfTen = true)
    {
        int start = tokens.Position;
        RefuseFlattenedPower();
        string text = tokens.Expect(TokenKind.Number, "a number").Text;
        int e = text.IndexOfAny(['e', 'E']);
        string digits = (e < 0 ? text : text.Substring(0, e)).TrimEnd('.');
        string power = e >= 0 ? text.Substring(e + 1) : (allowsPowerOfTen ? TakePowerOfTen() : null) ?? "0";
        if (
            digits.Length > Limits.Digits
            || !int.TryParse(power, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int exponent)
            || exponent is > Limits.Digits or < -Limits.Digits
        )
        {
            throw new SyntaxException(
                Catalog.LimitExceeded,
                tokens.SpanFrom(start),
                $"This number is past the limit of {Limits.Digits} digits, and of {Limits.Digits} for its power of ten."
            );
        }

        return new NumberSyntax(digits, exponent, e < 0 ? "" : text.Substring(e), tokens.SpanFrom(start));
    }

    public BracketSyntax ParseBrackets()
    {
        int start = tokens.Position;
        var open = tokens.Next();
        bool inBars = _inBars;
        _inBars = false;
        var rows = tokens.Current.Kind == TokenKind.Close ? [] : Nested(ParseRows);
        _inBars = inBars;

        string close = open.Text switch
        {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };
        if (tokens.Current.Kind == TokenKind.Close && tokens.Current.Text != close)
        {
            throw new SyntaxException(
                Catalog.UnbalancedBracket,
                tokens.Current.Span,
                $"'{tokens.Current.Text}' closes '{open.Text}'. Write '{close}'."
            );
        }

        if (
            tokens.IsAtEnd
            || tokens.Current.Kind == TokenKind.String
            || (tokens.IsAtKeyword && tokens.Peek(1).Kind != TokenKind.Close)
        )
        {
            throw new SyntaxException(
                Catalog.UnbalancedBracket,
                open.Span,
                $"This '{open.Text}' is never closed. Add '{close}' where the group ends."
            );
        }

        tokens.Expect(TokenKind.Close, $"an operator or '{close}'");
        return new BracketSyntax(open.Text[0], rows, tokens.SpanFrom(start));
    }

    private ImmutableArray<ImmutableArray<ExpressionSyntax>> ParseRows()
    {
        var rows = ImmutableArray.CreateBuilder<ImmutableArray<ExpressionSyntax>>(1);
        do
        {
            var row = ImmutableArray.CreateBuilder<ExpressionSyntax>(1);
            do row.Add(ParseCondition());
            while (
                tokens.Accept(TokenKind.Comma)
                && tokens.Current.Kind is not (TokenKind.Close or TokenKind.Semicolon or TokenKind.End)
            );
            rows.Add(row.ToImmutable());
        } while (tokens.Accept(TokenKind.Semicolon) && tokens.Current.Kind is not (TokenKind.Close or TokenKind.End));

        return rows.ToImmutable();
    }

    private ExpressionSyntax ParsePrimary()
    {
        int start = tokens.Position;
        if (TryParseDerivative() is { } derivative)
            return derivative;

        switch (tokens.Current.Kind)
        {
            case TokenKind.Word when tokens.Current.Is("∂"):
                throw new SyntaxException(Catalog.Unsupported, tokens.Current.Span, Messages.Space);
            case TokenKind.Word when !tokens.IsAtKeyword:
                return new WordSyntax(tokens.Next());
            case TokenKind.Number:
                return ParseNumber();
            case TokenKind.Open:
                return ParseBrackets();
            case TokenKind.Infinity:
                return new InfinitySyntax(tokens.Next().Span);
            case TokenKind.Fraction:
                tokens.Next();
                return new FractionSyntax(ParseArgument(), ParseArgument(), tokens.SpanFrom(start));
            case TokenKind.Root:
                return ParseRoot();
            case TokenKind.Bar:
                return ParseBars();
            default:
                throw tokens.Unexpected("a name, a number or a bracket");
        }
    }

    /// <summary>The argument of a LaTeX command: a group, or a single letter or digit.</summary>
    private ExpressionSyntax ParseArgument()
    {
        if (tokens.Current is { Kind: TokenKind.Word or TokenKind.Number, Text.Length: 1 })
            return tokens.Current.Kind == TokenKind.Word
                ? new WordSyntax(tokens.Next())
                : ParseNumber(allowsPowerOfTen: false);
        return tokens.Current.Kind == TokenKind.Open
            ? ParseBrackets()
            : throw tokens.Unexpected("an argument in brackets");
    }

    private RootSyntax ParseRoot()
    {
        int start = tokens.Position;
        tokens.Next();
        bool hasDegree = tokens.Current.Opens('[') && tokens[tokens.AfterBrackets(tokens.Position)].Opens('{');
        var degree = hasDegree ? ParseBrackets() : null;
        var operand = ParseArgument();
        if (operand is not BracketSyntax && StartsOperand())
        {
            throw new SyntaxException(
                Catalog.AmbiguousText,
                tokens.SpanFrom(start),
                "It is not clear where this root ends. Put its argument in brackets."
            );
        }

        return new RootSyntax(operand, degree, tokens.SpanFrom(start));
    }

    private AbsoluteSyntax ParseBars()
    {
        int start = tokens.Position;
        tokens.Next();
        bool inBars = _inBars;
        _inBars = true;
        var operand = Nested(ParseSum);
        _inBars = inBars;
        tokens.Expect(TokenKind.Bar, "the '|' that closes the absolute value");
        return new AbsoluteSyntax(operand, tokens.SpanFrom(start));
    }

    // A PDF gives 4 × 10⁻⁵ as 4 × 10−5 and 7 × 10⁷ as 7 × 107, which are sound arithmetic with other values.
    private void RefuseFlattenedPower()
    {
        bool isScaled = tokens.Previous.Kind == TokenKind.Times && tokens.Peek(-2).Kind == TokenKind.Number;
        bool isNegative =
            tokens.Current.Text == "10"
            && tokens.Peek(1) is { Kind: TokenKind.Minus, AfterSpace: false }
            && tokens.Peek(2) is { Kind: TokenKind.Number, AfterSpace: false, Text: [_] or [_, not '.'] }
            && (
                isScaled
                || (
                    tokens.Previous.Kind == TokenKind.Equals
                    && tokens.Peek(3).Kind is TokenKind.End or TokenKind.Comma or TokenKind.String
                )
            );
        if (
            !isNegative
            && !(
                isScaled
                && tokens.Current.Text is ['1', '0', >= '2' and <= '9']
                && tokens.Peek(1).Kind != TokenKind.Caret
            )
        )
            return;

        var span = tokens.Current.Span.To(tokens.Peek(isNegative ? 2 : 0).Span);
        var (power, plain) = isNegative
            ? ("-" + tokens.Peek(2).Text, $"10 − {tokens.Peek(2).Text}")
            : (tokens.Current.Text.Substring(2), $"({tokens.Current.Text})");
        throw new SyntaxException(
            Catalog.AmbiguousText,
            span,
            $"'{tokens.Quote(span)}' may be a power that lost its superscript in copying. Write 10^{power}, or {plain} if that is meant."
        );
    }

    /// <summary>Reads <c>× 10^-5</c> or <c>× 10^{-5}</c> after a number, and gives the power.</summary>
    private string? TakePowerOfTen()
    {
        // Tables often print the letter x for the sign.
        bool isLetter =
            tokens.Current is { Kind: TokenKind.Word, Text: "x" or "x10" } && !tokens.IsDeclared(tokens.Current);
        int caret =
            isLetter && tokens.Current.Text == "x10" ? 1
            : (isLetter || tokens.Current.Kind == TokenKind.Times)
            && tokens.Peek(1) is { Kind: TokenKind.Number, Text: "10" }
                ? 2
            : 0;
        if (caret == 0 || tokens.Peek(caret).Kind != TokenKind.Caret)
            return null;

        bool isBracketed = tokens.Peek(caret + 1).Kind == TokenKind.Open;
        int ahead = caret + (isBracketed ? 2 : 1);
        string sign = tokens.Peek(ahead).Kind == TokenKind.Minus ? "-" : "";
        ahead += tokens.Peek(ahead).Kind is TokenKind.Minus or TokenKind.Plus ? 1 : 0;
        var power = tokens.Peek(ahead++);
        if (
            power.Kind != TokenKind.Number
            || !power.Text.TrimEnd('.').All(char.IsDigit)
            || (isBracketed && tokens.Peek(ahead++).Kind != TokenKind.Close)
            || tokens.Peek(ahead).Kind == TokenKind.Caret
        )
        {
            return null;
        }

        tokens.Position += ahead;
        return sign + power.Text.TrimEnd('.');
    }
}
