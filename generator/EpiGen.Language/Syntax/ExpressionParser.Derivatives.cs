using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

// The notations for a time derivative. Each is recognised by looking ahead, before anything is read.
internal sealed partial class ExpressionParser
{
    private bool IsAtTime =>
        tokens.Current.Opens('(') && tokens.Peek(1).Is("t") && tokens.Peek(2).Kind == TokenKind.Close;

    public DerivativeSyntax? TryParseDerivative()
    {
        int start = tokens.Position;
        var operand = tokens.Current.Kind switch
        {
            TokenKind.Dot => ParseDotted(),
            TokenKind.Word => TryParseQuotient(start, isFraction: false) ?? TryParsePrimed(),
            TokenKind.Open => TryParseQuotient(start, isFraction: false),
            TokenKind.Fraction => TryParseQuotient(start + 1, isFraction: true),
            _ => null,
        };
        return operand is null ? null : new DerivativeSyntax(operand, tokens.SpanFrom(start));
    }

    private static bool StartsWithD(Token token) =>
        token.Kind == TokenKind.Word
        && token.Spelling[0] is 'd' or '∂'
        && (token.Text.Length == 1 || token.Starts[1] >= 0 || token.Text[1] == '_');

    // dX/dt, d X/d t, dX[a](t)/dt, d(X + Y)/dt, (dX)/(dt), d/dt X, and the same with \frac.
    private ExpressionSyntax? TryParseQuotient(int position, bool isFraction)
    {
        int opened = CountBrackets(position, TokenKind.Open);
        int d = position + opened;
        if (!StartsWithD(tokens[d]))
            return null;

        int end = d + (tokens[d].Text.Length == 1 && tokens[d + 1].Kind == TokenKind.Word ? 2 : 1);
        for (int i = 0; i < 3 && tokens[end].Kind == TokenKind.Open; i++)
            end = tokens.AfterBrackets(end);
        int below = end + opened;
        if (
            end < 0
            || CountBrackets(end, TokenKind.Close) < opened
            || (!isFraction && tokens[below++].Kind != TokenKind.Slash)
        )
            return null;

        // Where dose and dt are both declared, dose/dt is a quotient.
        int after = AfterDt(below);
        if (
            after < 0
            || (
                tokens[d].Text.Length > 1
                && tokens.IsDeclared(tokens[d])
                && tokens.IsDeclared(tokens[after - 1])
                && !tokens.IsDeclared(tokens[d].Rest())
            )
        )
        {
            return null;
        }

        bool isOperator = end == d + 1 && tokens[d].Text.Length == 1;
        tokens.Position = isOperator ? after : d + 1;
        var operand =
            isOperator || tokens[d].Text.Length == 1
                ? ParseDifferentiated()
                : WithBrackets(new WordSyntax(tokens[d].Rest()), int.MaxValue);
        if (!isOperator && tokens.Position != end)
            throw tokens.Unexpected("'/dt'");
        tokens.Position = Math.Max(tokens.Position, after);
        if (IsAtTime)
            tokens.Position += 3;
        return operand;
    }

    private int CountBrackets(int position, TokenKind kind)
    {
        int count = 0;
        while (count < 3 && tokens[position + count].Kind == kind)
            count++;
        return count;
    }

    private int AfterDt(int position)
    {
        int opened = CountBrackets(position, TokenKind.Open);
        int d = position + opened;
        int end =
            tokens[d].Is("dt") ? d + 1
            : (tokens[d].Is("d") || tokens[d].Is("∂")) && tokens[d + 1].Is("t") ? d + 2
            : -1;
        return end >= 0 && CountBrackets(end, TokenKind.Close) >= opened ? end + opened : -1;
    }

    private ExpressionSyntax ParseDotted()
    {
        tokens.Next();
        return ParseDifferentiated();
    }

    // X', X'(t), X[a]', X'[a] and X'_h.
    private ExpressionSyntax? TryParsePrimed()
    {
        int prime = tokens.Position + 1;
        for (int i = 0; i < 2 && tokens[prime].Kind == TokenKind.Open; i++)
            prime = tokens.AfterBrackets(prime);
        if (tokens[prime].Kind != TokenKind.Prime)
            return null;

        var word = tokens.Next();
        var operand = WithBrackets(new WordSyntax(word), int.MaxValue);
        tokens.Next();
        if (tokens.Current.Kind == TokenKind.Prime)
            throw new SyntaxException(
                Catalog.Unsupported,
                word.Span.To(tokens.Current.Span),
                Messages.HigherDerivative
            );
        if (operand is WordSyntax && tokens.Current is { Kind: TokenKind.Word, AfterSpace: false, Text: ['_', ..] })
            operand = new WordSyntax(word.Join(tokens.Next()));
        return WithIndicesAndTime(operand);
    }

    private ExpressionSyntax ParseDifferentiated()
    {
        if (tokens.Current.Kind != TokenKind.Open)
            return WithIndicesAndTime(new WordSyntax(tokens.Expect(TokenKind.Word, "the name to differentiate")));

        ExpressionSyntax operand = ParseBrackets();
        while (operand is BracketSyntax { Only: { } inner })
            operand = inner;
        return operand is WordSyntax ? WithIndicesAndTime(operand) : operand;
    }

    private ExpressionSyntax WithIndicesAndTime(ExpressionSyntax operand)
    {
        if (tokens.Current.Opens('[') && !tokens.Current.AfterSpace)
            operand = WithBrackets(operand, 1);
        return IsAtTime ? WithBrackets(operand, 1) : operand;
    }

    private ExpressionSyntax WithBrackets(ExpressionSyntax operand, int most)
    {
        List<ExpressionSyntax> items = operand is AdjacentSyntax adjacent ? [.. adjacent.Items] : [operand];
        for (int i = 0; i < most && (tokens.Current.Opens('(') || tokens.Current.Opens('[')); i++)
            items.Add(ParseBrackets());
        return items.Count == 1 ? operand : new AdjacentSyntax([.. items], operand.Span.To(tokens.Previous.Span));
    }
}
