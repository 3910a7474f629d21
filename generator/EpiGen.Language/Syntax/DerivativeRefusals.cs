using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>
/// Names the kinds of derivative that are not supported, so that they are not reported as mere slips of syntax.
/// </summary>
internal static class DerivativeRefusals
{
    /// <summary>Looks at the left side that starts at the reader's position.</summary>
    public static SyntaxException? Find(TokenReader tokens)
    {
        var ahead = Enumerable.Range(0, AssignmentParser.LongestLeftSide).Select(tokens.Peek);
        List<Token> side = [.. ahead.TakeWhile(token => token.Kind is not (TokenKind.Equals or TokenKind.End))];
        if (tokens.Peek(side.Count).Kind != TokenKind.Equals || Has(side, TokenKind.Bad))
            return null;

        var span = tokens.Current.Span.To(tokens.Peek(Math.Max(0, side.Count - 1)).Span);
        if (side is [{ Text: ['d', _, ..] } above, .., { Text: "dt" }] && !Has(side, TokenKind.Slash))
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

    private static bool Has(List<Token> tokens, TokenKind kind) => tokens.Exists(token => token.Kind == kind);

    private static string? Classify(List<Token> side)
    {
        List<Token> plain = side.FindAll(token => token.Kind is not (TokenKind.Open or TokenKind.Close));
        int caret = plain.FindIndex(token => token.Kind == TokenKind.Caret);
        if (caret >= 0 && plain.Exists(IsDifferentialOperator))
        {
            var order = plain.ElementAtOrDefault(caret + 1);
            bool isWhole = order is { Kind: TokenKind.Number, Text: [>= '2' and <= '9'] };
            return isWhole ? Messages.HigherDerivative : Messages.FractionalDerivative;
        }

        if (IsInSpace(side, plain))
            return Messages.Space;

        // A PDF gives d²X/dt² so.
        if (plain is [{ Text: ['d', '2', _, ..] }, { Kind: TokenKind.Slash }, { Text: "dt2" }])
            return Messages.HigherDerivative;
        if (OtherVariable(plain) is not { } variable)
            return null;
        return $"Derivatives with respect to '{variable}' are not supported: "
            + "time, t, is the only independent variable. Use groups for patches or ages.";
    }

    private static bool IsDifferentialOperator(Token token) =>
        token.Kind == TokenKind.Word && token.Text is "d" or "∂" or ['D', '_', ..] or [.., 'D'];

    /// <summary>Whether it is like <c>∂S/∂t + ∂S/∂a</c>, <c>∂S/∂x</c> or <c>∂S(x, t)/∂t</c>.</summary>
    private static bool IsInSpace(List<Token> side, List<Token> plain)
    {
        int partials = plain.Count(token => token.Is("∂"));
        if (partials == 0)
            return false;
        bool hasTwoArguments = Has(side, TokenKind.Comma) && !side.Exists(token => token.Opens('['));
        return partials > 2 || !plain.Last().Is("t") || hasTwoArguments;
    }

    /// <summary>The x of <c>dS/dx</c>.</summary>
    private static char? OtherVariable(List<Token> plain)
    {
        if (plain is not [var first, var second, { Text: ['d', var variable and not 't'] }])
            return null;
        bool isQuotient = first.Text is ['d', ..] && second.Kind == TokenKind.Slash;
        bool isFraction = first.Kind == TokenKind.Fraction && second.Text is ['d', ..];
        return isQuotient || isFraction ? variable : null;
    }
}
