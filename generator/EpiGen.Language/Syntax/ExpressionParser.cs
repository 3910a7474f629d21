using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>
/// Recursive descent, from the loosest operator to the tightest. Sums and products stay flat, so only brackets deepen the stack.
/// </summary>
internal sealed partial class ExpressionParser(TokenReader tokens)
{
    private int _depth;
    private bool _inBars;

    public static bool IsRelation(TokenKind kind) => kind is >= TokenKind.Equals and <= TokenKind.Approximately;

    /// <summary>A condition, or any value: the binder knows which of them belongs here.</summary>
    public ExpressionSyntax ParseCondition() => ParseConnective(TokenKind.Or, "or");

    public ExpressionSyntax ParseSum()
    {
        int start = tokens.Position;
        var terms = ImmutableArray.CreateBuilder<(ExpressionSyntax Operand, bool IsNegative)>();
        do
        {
            bool isNegative = ParseSigns();
            terms.Add((ParseProduct(), isNegative));
        } while (tokens.Current.Kind is TokenKind.Plus or TokenKind.Minus);

        return terms is [(var only, false)] ? only : new SumSyntax(terms.ToImmutable(), tokens.SpanFrom(start));
    }

    private ExpressionSyntax ParseConnective(TokenKind sign, string word)
    {
        int start = tokens.Position;
        ExpressionSyntax Operand() => sign == TokenKind.Or ? ParseConnective(TokenKind.And, "and") : ParseNegation();
        var first = Operand();
        if (!AcceptConnective(sign, word))
            return first;

        List<ExpressionSyntax> operands = [first, Operand()];
        while (AcceptConnective(sign, word))
            operands.Add(Operand());
        return new LogicalSyntax(sign, [.. operands], tokens.SpanFrom(start));
    }

    private bool AcceptConnective(TokenKind sign, string word) =>
        tokens.Accept(sign) || (tokens.IsAtKeyword && tokens.Accept(word));

    private ExpressionSyntax ParseNegation()
    {
        int start = tokens.Position;
        if (AcceptConnective(TokenKind.Not, "not"))
            return new LogicalSyntax(TokenKind.Not, [Nested(ParseNegation)], tokens.SpanFrom(start));

        var first = ParseSum();
        if (!IsRelation(tokens.Current.Kind))
            return first;

        List<ExpressionSyntax> operands = [first];
        List<TokenKind> operators = [];
        while (IsRelation(tokens.Current.Kind))
        {
            if (tokens.Current.Kind == TokenKind.Approximately)
                throw tokens.Unexpected("one of <, ≤, >, ≥, == and ≠");
            operators.Add(tokens.Next().Kind);
            operands.Add(ParseSum());
        }

        return new ComparisonSyntax([.. operands], [.. operators], tokens.SpanFrom(start));
    }

    // LaTeX repeats the sign on both sides of a line break, and "a − − b" could be that or a double negation.
    private bool ParseSigns()
    {
        bool isNegative = false;
        while (tokens.Current.Kind is TokenKind.Plus or TokenKind.Minus)
        {
            if (tokens.Current.Kind == TokenKind.Minus && tokens.Previous.Kind == TokenKind.Minus && tokens.IsOnNewLine)
            {
                throw new SyntaxException(
                    Catalog.AmbiguousText,
                    tokens.Current.Span,
                    "A minus sign ends one line and starts the next. Delete one if it is only repeated, or write + if they cancel."
                );
            }

            isNegative ^= tokens.Next().Kind == TokenKind.Minus;
        }

        return isNegative;
    }

    private ExpressionSyntax ParseProduct()
    {
        int start = tokens.Position;
        var first = ParseAdjacent();
        if (tokens.Current.Kind is not (TokenKind.Star or TokenKind.Times or TokenKind.Slash))
            return first;

        List<(ExpressionSyntax, bool)> factors = [(first, false)];
        while (tokens.Current.Kind is TokenKind.Star or TokenKind.Times or TokenKind.Slash)
        {
            bool isDivisor = tokens.Next().Kind == TokenKind.Slash;
            int operandStart = tokens.Position;
            bool isNegative = ParseSigns();
            var operand = ParseAdjacent();
            factors.Add(
                (isNegative ? new SumSyntax([(operand, true)], tokens.SpanFrom(operandStart)) : operand, isDivisor)
            );
        }

        return new ProductSyntax([.. factors], tokens.SpanFrom(start));
    }

    private ExpressionSyntax ParseAdjacent()
    {
        int start = tokens.Position;
        var first = ParsePower();
        if (!StartsOperand())
            return first;

        List<ExpressionSyntax> items = [first];
        while (StartsOperand())
        {
            if (tokens.Current.Kind == TokenKind.Number && tokens.Previous.Kind == TokenKind.Number)
            {
                var both = tokens.Previous.Span.To(tokens.Current.Span);
                throw new SyntaxException(
                    Catalog.NumberSeparator,
                    both,
                    $"'{tokens.Quote(both)}' is two numbers side by side. "
                        + "Write one number without separators, or put a comma or * between them."
                );
            }

            items.Add(ParsePower());
        }

        return new AdjacentSyntax([.. items], tokens.SpanFrom(start));
    }

    private bool StartsOperand() =>
        tokens.Current.Kind switch
        {
            TokenKind.Word => !tokens.IsAtKeyword,
            TokenKind.Bar => !_inBars,
            TokenKind.Number or TokenKind.Open or TokenKind.Fraction or TokenKind.Root or TokenKind.Dot => true,
            _ => false,
        };

    private ExpressionSyntax ParsePower()
    {
        int start = tokens.Position;
        return ParseExponent(ParsePrimary(), start);
    }

    private ExpressionSyntax ParseExponent(ExpressionSyntax operand, int start)
    {
        if (!tokens.Accept(TokenKind.Caret))
            return operand;
        if (
            tokens.Current.Kind == TokenKind.Star
            || (tokens.Current.Opens('{') && tokens.Peek(1).Kind == TokenKind.Star)
        )
            throw tokens.Unexpected(
                "an exponent",
                " A name cannot hold a star; in a claim, the equilibrium S* is endemic(S)."
            );

        int exponentStart = tokens.Position;
        bool isNegative = ParseSigns();
        bool isBare = tokens.Current.Kind is TokenKind.Word or TokenKind.Number;
        var exponent = Nested(ParseRaised);
        if (isNegative)
            exponent = new SumSyntax([(exponent, true)], tokens.SpanFrom(exponentStart));
        if (isBare && StartsOperand() && CouldExtendExponent(operand, exponent))
            throw AmbiguousExponent(operand, exponent);
        return new PowerSyntax(operand, exponent, isBare, tokens.SpanFrom(start));
    }

    // Brackets that touch a raised name may be its arguments or indices, so they go with it.
    private ExpressionSyntax ParseRaised()
    {
        int start = tokens.Position;
        List<ExpressionSyntax> items =
        [
            tokens.Current.Kind == TokenKind.Number ? ParseNumber(allowsPowerOfTen: false) : ParsePrimary(),
        ];
        while (items[0] is WordSyntax && tokens.Current is { Kind: TokenKind.Open, AfterSpace: false })
            items.Add(ParseBrackets());

        items[items.Count - 1] = ParseExponent(items[items.Count - 1], items.Count == 1 ? start : tokens.Position - 1);
        return items.Count == 1 ? items[0] : new AdjacentSyntax([.. items], tokens.SpanFrom(start));
    }

    // I^2S and I^p S have one reading in practice. 2^3t, x^0.5y, x^-μ t and any power of e have two.
    private bool CouldExtendExponent(ExpressionSyntax operand, ExpressionSyntax exponent)
    {
        bool isOfE =
            operand is WordSyntax { Word: var word }
            && word.Text.EndsWith("e", StringComparison.Ordinal)
            && !tokens.IsDeclared(word);
        if (isOfE || exponent is SumSyntax { Terms: [(not NumberSyntax, _)] })
            return true;
        bool isWholePower =
            exponent is NumberSyntax { Suffix: "" } number
            && !number.Digits.Contains('.')
            && operand is not NumberSyntax;
        return !tokens.Current.AfterSpace && !isWholePower;
    }

    private SyntaxException AmbiguousExponent(ExpressionSyntax operand, ExpressionSyntax exponent)
    {
        var next = Nested(ParsePrimary);
        var (low, high, rest) = (tokens.Quote(operand.Span), tokens.Quote(exponent.Span), tokens.Quote(next.Span));
        var span = operand.Span.To(next.Span);
        return new SyntaxException(
            Catalog.AmbiguousExponent,
            span,
            Messages.Exponent(tokens.Quote(span), low, high, rest)
        );
    }

    private T Nested<T>(Func<T> parse)
    {
        if (_depth >= Limits.Nesting)
        {
            throw new SyntaxException(
                Catalog.LimitExceeded,
                tokens.Current.Span,
                $"Brackets and powers are nested deeper than the limit of {Limits.Nesting}. Name inner parts as definitions."
            );
        }

        _depth++;
        try
        {
            return parse();
        }
        finally
        {
            _depth--;
        }
    }
}
