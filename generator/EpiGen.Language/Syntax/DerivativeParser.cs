using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>
/// The notations for a time derivative. Each is recognised by looking ahead, before anything is read.
/// </summary>
internal sealed class DerivativeParser(TokenReader tokens, OperandParser operands)
{
    private const int MostBrackets = 3;

    private bool IsAtTime =>
        tokens.Current.Opens('(') && tokens.Peek(1).Is("t") && tokens.Peek(2).Kind == TokenKind.Close;

    public DerivativeSyntax? TryParse()
    {
        int start = tokens.Position;
        var operand = TryParseOperand();
        return operand is null ? null : new DerivativeSyntax(operand, tokens.SpanFrom(start));
    }

    private ExpressionSyntax? TryParseOperand()
    {
        int start = tokens.Position;
        var kind = tokens.Current.Kind;
        if (tokens.Accept(TokenKind.Dot))
            return ParseDifferentiated();
        if (kind == TokenKind.Word)
            return TryParseQuotient(start, isFraction: false) ?? TryParsePrimed();
        if (kind == TokenKind.Open)
            return TryParseQuotient(start, isFraction: false);
        return kind == TokenKind.Fraction ? TryParseQuotient(start + 1, isFraction: true) : null;
    }

    private static bool StartsWithD(Token token) =>
        token.Kind == TokenKind.Word && token.Spelling[0] is 'd' or '∂' && (token.CanPartAt(1) || token.Text[1] == '_');

    // dX/dt, d X/d t, dX[a](t)/dt, d(X + Y)/dt, (dX)/(dt), d/dt X, and the same with \frac.
    private ExpressionSyntax? TryParseQuotient(int position, bool isFraction)
    {
        if (FindQuotient(position, isFraction) is not { } quotient)
            return null;

        var d = tokens[quotient.D];
        bool isLoneD = d.Text.Length == 1;
        bool isOperator = isLoneD && quotient.AfterNumerator == quotient.D + 1;
        tokens.Position = isOperator ? quotient.AfterDt : quotient.D + 1;
        var operand = isLoneD ? ParseDifferentiated() : WithBrackets(new WordSyntax(d.Rest()));
        if (!isOperator && tokens.Position != quotient.AfterNumerator)
            throw tokens.Unexpected("'/dt'");

        tokens.Position = Math.Max(tokens.Position, quotient.AfterDt);
        if (IsAtTime)
            tokens.Position += "(t)".Length;
        return operand;
    }

    private Quotient? FindQuotient(int position, bool isFraction)
    {
        int opened = CountBrackets(position, TokenKind.Open);
        int d = position + opened;
        if (!StartsWithD(tokens[d]))
            return null;

        bool isNameApart = tokens[d].Text.Length == 1 && tokens[d + 1].Kind == TokenKind.Word;
        int afterNumerator = tokens.AfterBrackets(isNameApart ? d + 2 : d + 1, MostBrackets);
        if (afterNumerator < 0 || CountBrackets(afterNumerator, TokenKind.Close) < opened)
            return null;

        int bar = afterNumerator + opened;
        if (!isFraction && tokens[bar].Kind != TokenKind.Slash)
            return null;
        if (AfterDt(isFraction ? bar : bar + 1) is not { } afterDt || IsPlainQuotient(tokens[d], tokens[afterDt - 1]))
            return null;
        return new Quotient(d, afterNumerator, afterDt);
    }

    // Where dose and dt are both declared, dose/dt is a quotient.
    private bool IsPlainQuotient(Token above, Token below) =>
        above.Text.Length > 1
        && tokens.IsDeclared(above)
        && tokens.IsDeclared(below)
        && !tokens.IsDeclared(above.Rest());

    private int CountBrackets(int position, TokenKind kind)
    {
        int count = 0;
        while (count < MostBrackets && tokens[position + count].Kind == kind)
            count++;
        return count;
    }

    private int? AfterDt(int position)
    {
        int opened = CountBrackets(position, TokenKind.Open);
        int d = position + opened;
        bool isApart = (tokens[d].Is("d") || tokens[d].Is("∂")) && tokens[d + 1].Is("t");
        if (!isApart && !tokens[d].Is("dt"))
            return null;
        int end = isApart ? d + 2 : d + 1;
        return CountBrackets(end, TokenKind.Close) >= opened ? end + opened : null;
    }

    // X', X'(t), X[a]', X'[a] and X'_h.
    private ExpressionSyntax? TryParsePrimed()
    {
        if (tokens[tokens.AfterName].Kind != TokenKind.Prime)
            return null;

        var word = tokens.Next();
        var operand = WithBrackets(new WordSyntax(word));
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

        ExpressionSyntax operand = operands.ParseBrackets();
        while (operand is BracketSyntax { Only: { } inner })
            operand = inner;
        return operand is WordSyntax ? WithIndicesAndTime(operand) : operand;
    }

    private ExpressionSyntax WithIndicesAndTime(ExpressionSyntax operand)
    {
        if (tokens.Current.Opens('[') && !tokens.Current.AfterSpace)
            operand = WithBrackets(operand, most: 1);
        return IsAtTime ? WithBrackets(operand, most: 1) : operand;
    }

    private ExpressionSyntax WithBrackets(ExpressionSyntax operand, int most = int.MaxValue)
    {
        List<ExpressionSyntax> items = operand is AdjacentSyntax adjacent ? [.. adjacent.Items] : [operand];
        for (int i = 0; i < most && (tokens.Current.Opens('(') || tokens.Current.Opens('[')); i++)
            items.Add(operands.ParseBrackets());
        return items.Count == 1 ? operand : new AdjacentSyntax([.. items], operand.Span.To(tokens.Previous.Span));
    }

    /// <summary>Positions of tokens in <c>dX/dt</c>: the one with the first d, and those after each part.</summary>
    private readonly record struct Quotient(int D, int AfterNumerator, int AfterDt);
}
