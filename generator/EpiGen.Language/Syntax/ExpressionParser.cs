using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>
/// Recursive descent, from the loosest operator to the tightest. Sums and products stay flat, so only brackets deepen
/// the stack.
/// </summary>
internal sealed class ExpressionParser
{
    private readonly TokenReader _tokens;
    private readonly OperandParser _operands;
    private readonly DerivativeParser _derivatives;
    private int _depth;

    public ExpressionParser(TokenReader reader)
    {
        _tokens = reader;
        _operands = new OperandParser(reader, this);
        _derivatives = new DerivativeParser(reader, _operands);
    }

    private bool IsAtTouchingBracket => _tokens.Current is { Kind: TokenKind.Open, AfterSpace: false };

    public DerivativeSyntax? TryParseDerivative() => _derivatives.TryParse();

    public BracketSyntax ParseBrackets() => _operands.ParseBrackets();

    /// <summary>A condition, or any value: the binder knows which of them belongs here.</summary>
    public ExpressionSyntax ParseCondition() => ParseConnective(TokenKind.Or, "or");

    public ExpressionSyntax ParseSum()
    {
        int start = _tokens.Position;
        var terms = ImmutableArray.CreateBuilder<(ExpressionSyntax Operand, bool IsNegative)>();
        do
        {
            bool isNegative = ParseSigns();
            terms.Add((ParseProduct(), isNegative));
        } while (_tokens.Current.Kind is TokenKind.Plus or TokenKind.Minus);

        return terms is [(var only, false)] ? only : new SumSyntax(terms.ToImmutable(), _tokens.SpanFrom(start));
    }

    private ExpressionSyntax ParseConnective(TokenKind sign, string word)
    {
        int start = _tokens.Position;
        ExpressionSyntax Operand() => sign == TokenKind.Or ? ParseConnective(TokenKind.And, "and") : ParseNegation();
        var first = Operand();
        if (!AcceptConnective(sign, word))
            return first;

        List<ExpressionSyntax> operands = [first, Operand()];
        while (AcceptConnective(sign, word))
            operands.Add(Operand());
        return new LogicalSyntax(sign, [.. operands], _tokens.SpanFrom(start));
    }

    private bool AcceptConnective(TokenKind sign, string word) => _tokens.Accept(sign) || _tokens.AcceptKeyword(word);

    private ExpressionSyntax ParseNegation()
    {
        int start = _tokens.Position;
        if (AcceptConnective(TokenKind.Not, "not"))
            return new LogicalSyntax(TokenKind.Not, [Nested(ParseNegation)], _tokens.SpanFrom(start));

        var first = ParseSum();
        if (!_tokens.Current.IsRelation)
            return first;

        List<ExpressionSyntax> operands = [first];
        List<TokenKind> operators = [];
        while (_tokens.Current.IsRelation)
        {
            if (_tokens.Current.Kind == TokenKind.Approximately)
                throw _tokens.Unexpected("one of <, ≤, >, ≥, == and ≠");
            operators.Add(_tokens.Next().Kind);
            operands.Add(ParseSum());
        }

        return new ComparisonSyntax([.. operands], [.. operators], _tokens.SpanFrom(start));
    }

    // LaTeX repeats the sign on both sides of a line break, and "a − − b" could be that or a double negation.
    private bool ParseSigns()
    {
        bool isNegative = false;
        while (_tokens.Current.Kind is TokenKind.Plus or TokenKind.Minus)
        {
            if (
                _tokens.Current.Kind == TokenKind.Minus
                && _tokens.Previous.Kind == TokenKind.Minus
                && _tokens.IsOnNewLine
            )
            {
                throw new SyntaxException(
                    Catalog.AmbiguousText,
                    _tokens.Current.Span,
                    "A minus sign ends one line and starts the next. "
                        + "Delete one if it is only repeated, or write + if they cancel."
                );
            }

            isNegative ^= _tokens.Next().Kind == TokenKind.Minus;
        }

        return isNegative;
    }

    private ExpressionSyntax ParseProduct()
    {
        int start = _tokens.Position;
        var first = ParseAdjacent();
        if (_tokens.Current.Kind is not (TokenKind.Star or TokenKind.Times or TokenKind.Slash))
            return first;

        List<(ExpressionSyntax, bool)> factors = [(first, false)];
        while (_tokens.Current.Kind is TokenKind.Star or TokenKind.Times or TokenKind.Slash)
        {
            bool isDivisor = _tokens.Next().Kind == TokenKind.Slash;
            int operandStart = _tokens.Position;
            bool isNegative = ParseSigns();
            var operand = ParseAdjacent();
            if (isNegative)
                operand = Negate(operand, operandStart);
            factors.Add((operand, isDivisor));
        }

        return new ProductSyntax([.. factors], _tokens.SpanFrom(start));
    }

    private SumSyntax Negate(ExpressionSyntax operand, int start) => new([(operand, true)], _tokens.SpanFrom(start));

    private ExpressionSyntax ParseAdjacent()
    {
        int start = _tokens.Position;
        var first = ParsePower();
        if (!_operands.IsAtOperand)
            return first;

        List<ExpressionSyntax> items = [first];
        while (_operands.IsAtOperand)
        {
            if (_tokens.Current.Kind == TokenKind.Number && _tokens.Previous.Kind == TokenKind.Number)
            {
                var both = _tokens.Previous.Span.To(_tokens.Current.Span);
                throw new SyntaxException(
                    Catalog.NumberSeparator,
                    both,
                    $"'{_tokens.Quote(both)}' is two numbers side by side. "
                        + "Write one number without separators, or put a comma or * between them."
                );
            }

            items.Add(ParsePower());
        }

        return new AdjacentSyntax([.. items], _tokens.SpanFrom(start));
    }

    private ExpressionSyntax ParsePower()
    {
        int start = _tokens.Position;
        return ParseExponent(_operands.Parse(), start);
    }

    private ExpressionSyntax ParseExponent(ExpressionSyntax operand, int start)
    {
        if (!_tokens.Accept(TokenKind.Caret))
            return operand;

        var raised = _tokens.Current.Opens('{') ? _tokens.Peek(1) : _tokens.Current;
        if (raised.Kind == TokenKind.Star)
        {
            const string Advice = " A name cannot hold a star; in a claim, the equilibrium S* is endemic(S).";
            throw _tokens.Unexpected("an exponent", Advice);
        }

        int exponentStart = _tokens.Position;
        bool isNegative = ParseSigns();
        bool isBare = _tokens.Current.Kind is TokenKind.Word or TokenKind.Number;
        var exponent = Nested(ParseRaised);
        if (isNegative)
            exponent = Negate(exponent, exponentStart);
        if (isBare && _operands.IsAtOperand && CouldExtendExponent(operand, exponent))
            throw AmbiguousExponent(operand, exponent);
        return new PowerSyntax(operand, exponent, isBare, _tokens.SpanFrom(start));
    }

    // Brackets that touch a raised name may be its arguments or indices, so they go with it.
    private ExpressionSyntax ParseRaised()
    {
        int start = _tokens.Position;
        bool isNumber = _tokens.Current.Kind == TokenKind.Number;
        var first = isNumber ? NumberParser.Parse(_tokens, allowsPowerOfTen: false) : _operands.Parse();
        if (first is not WordSyntax || !IsAtTouchingBracket)
            return ParseExponent(first, start);

        List<ExpressionSyntax> items = [first];
        while (IsAtTouchingBracket)
            items.Add(ParseBrackets());
        int last = items.Count - 1;
        items[last] = ParseExponent(items[last], _tokens.Position - 1);
        return new AdjacentSyntax([.. items], _tokens.SpanFrom(start));
    }

    // I^2S and I^p S have one reading in practice. 2^3t, x^0.5y, x^-μ t and any power of e have two.
    private bool CouldExtendExponent(ExpressionSyntax operand, ExpressionSyntax exponent)
    {
        bool isOfE =
            operand is WordSyntax { Word: var word }
            && word.Text.EndsWith("e", StringComparison.Ordinal)
            && !_tokens.IsDeclared(word);
        if (isOfE || exponent is SumSyntax { Terms: [(not NumberSyntax, _)] })
            return true;
        bool isWholePower =
            exponent is NumberSyntax { Suffix: "" } number
            && !number.Digits.Contains('.')
            && operand is not NumberSyntax;
        return !_tokens.Current.AfterSpace && !isWholePower;
    }

    private SyntaxException AmbiguousExponent(ExpressionSyntax operand, ExpressionSyntax exponent)
    {
        var next = Nested(_operands.Parse);
        var span = operand.Span.To(next.Span);
        string low = _tokens.Quote(operand.Span);
        string high = _tokens.Quote(exponent.Span);
        string message = Messages.Exponent(_tokens.Quote(span), low, high, rest: _tokens.Quote(next.Span));
        return new SyntaxException(Catalog.AmbiguousExponent, span, message);
    }

    /// <summary>Parses one level deeper, within the limit on nesting.</summary>
    public T Nested<T>(Func<T> parse)
    {
        if (_depth >= Limits.Nesting)
        {
            throw new SyntaxException(
                Catalog.LimitExceeded,
                _tokens.Current.Span,
                $"Brackets and powers are nested deeper than the limit of {Limits.Nesting}. "
                    + "Name inner parts as definitions."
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
