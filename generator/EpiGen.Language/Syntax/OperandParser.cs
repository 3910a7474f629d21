using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads what operators join: names, numbers, brackets, fractions, roots and absolute values.</summary>
internal sealed class OperandParser(TokenReader tokens, ExpressionParser expressions)
{
    private bool _inBars;

    public bool IsAtOperand
    {
        get
        {
            var kind = tokens.Current.Kind;
            if (kind == TokenKind.Word)
                return !tokens.IsAtKeyword;
            if (kind == TokenKind.Bar)
                return !_inBars;
            return kind is TokenKind.Number or TokenKind.Open or TokenKind.Fraction or TokenKind.Root or TokenKind.Dot;
        }
    }

    public ExpressionSyntax Parse()
    {
        if (expressions.TryParseDerivative() is { } derivative)
            return derivative;
        if (tokens.Current.Is("∂"))
            throw new SyntaxException(Catalog.Unsupported, tokens.Current.Span, Messages.Space);

        return tokens.Current.Kind switch
        {
            TokenKind.Word when !tokens.IsAtKeyword => new WordSyntax(tokens.Next()),
            TokenKind.Number => NumberParser.Parse(tokens),
            TokenKind.Open => ParseBrackets(),
            TokenKind.Infinity => new InfinitySyntax(tokens.Next().Span),
            TokenKind.Fraction => ParseFraction(),
            TokenKind.Root => ParseRoot(),
            TokenKind.Bar => ParseBars(),
            _ => throw tokens.Unexpected("a name, a number or a bracket"),
        };
    }

    public BracketSyntax ParseBrackets()
    {
        int start = tokens.Position;
        var open = tokens.Next();
        bool wasInBars = _inBars;
        _inBars = false;
        var rows = tokens.Current.Kind == TokenKind.Close ? [] : expressions.Nested(ParseRows);
        _inBars = wasInBars;
        ExpectClose(open);
        return new BracketSyntax(open.Text[0], rows, tokens.SpanFrom(start));
    }

    private void ExpectClose(Token open)
    {
        string close = open.Text switch
        {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };
        var found = tokens.Current;
        if (found.Kind == TokenKind.Close && found.Text != close)
        {
            string message = $"'{found.Text}' closes '{open.Text}'. Write '{close}'.";
            throw new SyntaxException(Catalog.UnbalancedBracket, found.Span, message);
        }

        bool startsClause = tokens.IsAtKeyword && tokens.Peek(1).Kind != TokenKind.Close;
        if (tokens.IsAtEnd || found.Kind == TokenKind.String || startsClause)
        {
            string message = $"This '{open.Text}' is never closed. Add '{close}' where the group ends.";
            throw new SyntaxException(Catalog.UnbalancedBracket, open.Span, message);
        }

        tokens.Expect(TokenKind.Close, $"an operator or '{close}'");
    }

    // A last semicolon or comma is allowed.
    private ImmutableArray<ImmutableArray<ExpressionSyntax>> ParseRows()
    {
        var rows = ImmutableArray.CreateBuilder<ImmutableArray<ExpressionSyntax>>(1);
        rows.Add(ParseRow());
        while (tokens.Accept(TokenKind.Semicolon) && !IsAtEndOfRows())
            rows.Add(ParseRow());
        return rows.ToImmutable();
    }

    private ImmutableArray<ExpressionSyntax> ParseRow()
    {
        var row = ImmutableArray.CreateBuilder<ExpressionSyntax>(1);
        row.Add(expressions.ParseCondition());
        while (tokens.Accept(TokenKind.Comma) && !IsAtEndOfRows() && tokens.Current.Kind != TokenKind.Semicolon)
            row.Add(expressions.ParseCondition());
        return row.ToImmutable();
    }

    private bool IsAtEndOfRows() => tokens.Current.Kind is TokenKind.Close or TokenKind.End;

    private FractionSyntax ParseFraction()
    {
        int start = tokens.Position;
        tokens.Next();
        var numerator = ParseArgument();
        var denominator = ParseArgument();
        return new FractionSyntax(numerator, denominator, tokens.SpanFrom(start));
    }

    /// <summary>The argument of a LaTeX command: a group, or a single letter or digit.</summary>
    private ExpressionSyntax ParseArgument() =>
        tokens.Current switch
        {
            { Kind: TokenKind.Word, Text.Length: 1 } => new WordSyntax(tokens.Next()),
            { Kind: TokenKind.Number, Text.Length: 1 } => NumberParser.Parse(tokens, allowsPowerOfTen: false),
            { Kind: TokenKind.Open } => ParseBrackets(),
            _ => throw tokens.Unexpected("an argument in brackets"),
        };

    private RootSyntax ParseRoot()
    {
        int start = tokens.Position;
        tokens.Next();
        bool hasDegree = tokens.Current.Opens('[') && tokens[tokens.AfterBrackets(tokens.Position)].Opens('{');
        var degree = hasDegree ? ParseBrackets() : null;
        var operand = ParseArgument();
        if (operand is not BracketSyntax && IsAtOperand)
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
        bool wasInBars = _inBars;
        _inBars = true;
        var operand = expressions.Nested(expressions.ParseSum);
        _inBars = wasInBars;
        tokens.Expect(TokenKind.Bar, "the '|' that closes the absolute value");
        return new AbsoluteSyntax(operand, tokens.SpanFrom(start));
    }
}
