using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>What every kind of statement checks where it, or one of its values, should end.</summary>
internal static class StatementEnds
{
    /// <summary>Requires the end of the statement, after any closing punctuation.</summary>
    public static void ExpectEnd(this TokenReader tokens)
    {
        tokens.RefuseCommaInNumber();
        tokens.SkipPunctuation();
        if (tokens.IsAtEnd)
            return;

        var found = tokens.Current;
        if (found.Kind == TokenKind.Close)
            throw new SyntaxException(Catalog.UnbalancedBracket, found.Span, $"This '{found.Text}' closes no bracket.");
        throw tokens.Unexpected("the end of the statement", AdviceOn(found));
    }

    /// <summary>Refuses <c>0,5</c> and <c>1,000,000</c>, once the digits before the first comma are read.</summary>
    public static void RefuseCommaInNumber(this TokenReader tokens)
    {
        if (!IsAtCommaInNumber(tokens))
            return;
        int start = tokens.Position - 1;
        while (IsAtCommaInNumber(tokens))
            tokens.Position += 2;
        var number = tokens.SpanFrom(start);
        throw new SyntaxException(Catalog.NumberSeparator, number, Messages.Comma(tokens.Quote(number)));
    }

    public static void SkipPunctuation(this TokenReader tokens)
    {
        while (tokens.Current.IsPunctuation)
            tokens.Next();
    }

    private static bool IsAtCommaInNumber(TokenReader tokens) =>
        tokens.Previous.Kind == TokenKind.Number
        && tokens.Current is { Kind: TokenKind.Comma, AfterSpace: false }
        && tokens.Peek(1) is { Kind: TokenKind.Number, AfterSpace: false };

    private static string AdviceOn(Token found)
    {
        if (found.Kind == TokenKind.Equals)
            return " Each statement has one '=': start a new line, or put a comma before the next name.";
        if (found.Kind == TokenKind.Percent)
            return " Write a percentage as a fraction, such as 0.05; a comment starts with #.";
        if (found.Kind == TokenKind.PlusMinus)
            return " Only a claim with ≈ has a margin.";
        return found.IsRelation ? " A condition goes inside if(condition, a, b)." : "";
    }
}
