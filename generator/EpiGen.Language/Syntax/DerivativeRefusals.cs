using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Names the kinds of derivative that are not supported, so that they are not reported as mere slips of syntax.</summary>
internal static class DerivativeRefusals
{
    private const int LongestLeftSide = 40;

    /// <summary>Looks at the left side that starts at the reader's position.</summary>
    public static SyntaxException? Find(TokenReader tokens)
    {
        List<Token> side =
        [
            .. Enumerable
                .Range(0, LongestLeftSide)
                .Select(tokens.Peek)
                .TakeWhile(t => t.Kind is not (TokenKind.Equals or TokenKind.End)),
        ];
        if (tokens.Peek(side.Count).Kind != TokenKind.Equals || side.Any(token => token.Kind == TokenKind.Bad))
            return null;
        var span = tokens.Current.Span.To(tokens.Peek(Math.Max(0, side.Count - 1)).Span);
        if (
            side is [{ Text: ['d', _, ..] } above, .., { Text: "dt" }]
            && !side.Any(token => token.Kind == TokenKind.Slash)
        )
        {
            return new SyntaxException(
                Catalog.UnexpectedToken,
                span,
                "The fraction bar is missing, as happens when copying from a PDF. "
                    + $"Write {above.Spelling}/dt, and restore any fractions on the right too."
            );
        }

        return Classify(side) is { } message ? new SyntaxException(Catalog.Unsupported, span, message) : null;
    }

    private static string? Classify(List<Token> side)
    {
        List<Token> plain = [.. side.Where(token => token.Kind is not (TokenKind.Open or TokenKind.Close))];
        int caret = plain.FindIndex(token => token.Kind == TokenKind.Caret);
        if (
            caret >= 0
            && plain.Any(token =>
                token.Kind == TokenKind.Word && token.Text is "d" or "∂" or "D" or ['D', '_', ..] or [.., 'D']
            )
        )
        {
            bool isWhole =
                caret + 1 < plain.Count
                && plain[caret + 1].Kind == TokenKind.Number
                && plain[caret + 1].Text is [>= '2' and <= '9'];
            return isWhole ? Messages.HigherDerivative : Messages.FractionalDerivative;
        }

        if (
            plain.Count(token => token.Is("∂")) > 2
            || (plain.Any(token => token.Is("∂")) && !plain[plain.Count - 1].Is("t"))
        )
            return Messages.Space;
        if (
            side.Any(token => token.Kind == TokenKind.Comma)
            && side.Any(token => token.Is("∂"))
            && !side.Any(token => token.Opens('['))
        )
            return Messages.Space;
        if (plain is [{ Text: ['d', '2', _, ..] }, { Kind: TokenKind.Slash }, { Text: "dt2" }])
            return Messages.HigherDerivative;
        return
            plain
                is [{ Text: ['d', ..] }, { Kind: TokenKind.Slash }, { Text: ['d', _] and not "dt" }]
                    or [{ Kind: TokenKind.Fraction }, { Text: ['d', ..] }, { Text: ['d', _] and not "dt" }]
            ? $"Derivatives with respect to '{plain[2].Text[1]}' are not supported: time, t, is the only independent variable. "
                + "Use groups for patches or ages."
            : null;
    }
}
