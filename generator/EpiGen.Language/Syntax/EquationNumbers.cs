using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Recognises the <c>(3)</c> or <c>(2a)</c> that ends a line copied from a paper.</summary>
internal static class EquationNumbers
{
    public static bool IsAt(TokenReader tokens, int position)
    {
        var open = tokens[position];
        var number = tokens[position + 1];
        if (!open.Opens('(') || !open.AfterSpace || number is not { Kind: TokenKind.Number, Text: [not '0', ..] })
            return false;

        var next = tokens[position + 2];
        bool isLetter = next.Text is [>= 'a' and <= 'z'] && !tokens.IsDeclared(next) && !next.Is("t");
        return tokens[isLetter ? position + 3 : position + 2].Kind == TokenKind.Close;
    }

    /// <summary>Refuses one that was just read as a factor, where it would silently scale the last term.</summary>
    public static void RefuseAsFactor(TokenReader tokens)
    {
        int length = tokens.Peek(-2).Kind == TokenKind.Number ? "(2)".Length : "(2a)".Length;
        int open = tokens.Position - length;
        if (!IsAt(tokens, open) || tokens.AfterBrackets(open) != tokens.Position)
            return;

        var before = tokens[open - 1];
        bool isArgument = Keywords.Builtins.Contains(before.Text) && !before.Is("t");
        if (before.IsOperator || isArgument)
            return;

        string number = tokens.Quote(tokens.SpanFrom(open));
        throw new SyntaxException(
            Catalog.AmbiguousText,
            tokens.SpanFrom(open),
            $"'{number}' could be the equation's number in the paper, or a factor. Delete it, or write *{number}."
        );
    }
}
