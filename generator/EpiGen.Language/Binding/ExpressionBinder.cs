using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Where an expression stands, which decides what it may use.</summary>
internal enum Place
{
    Equation,

    /// <summary>A parameter, an initial value, an event or the like.</summary>
    Value,
    Claim,
}

/// <summary>Resolves the names of one statement and checks shapes. Indices stay as written.</summary>
/// <param name="indices">The indices that the statement's left side brings into scope.</param>
internal sealed partial class ExpressionBinder(
    BindingContext context,
    NameTable names,
    Place place,
    IEnumerable<IndexVariable> indices
)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly List<IndexVariable> _inScope = [.. indices];

    /// <summary>If set, collects the indices that nothing binds, for which the statement is then repeated.</summary>
    public List<IndexVariable>? FreeIndices { get; init; }

    /// <summary>The expression, or a <see cref="BoundError"/> if any part of it has a mistake.</summary>
    public BoundExpression Bind(ExpressionSyntax syntax)
    {
        context.Pool.Budget.Spend();
        int before = _reporter.Mistakes;
        var bound = syntax switch
        {
            BracketSyntax bracket => BindBrackets(bracket),
            NumberSyntax or WordSyntax or PowerSyntax or AdjacentSyntax => ProductOf(
                [.. BindFactors(syntax).Select(f => new BoundFactor(f, false))],
                syntax.Span
            ),
            ProductSyntax product => BindProduct(product),
            SumSyntax sum => BindSum(sum),
            FractionSyntax fraction => ProductOf(
                [
                    new(BindGrouped(fraction.Numerator), false),
                    new(Require(BindGrouped(fraction.Denominator), Shape.Scalar), true),
                ],
                syntax.Span
            ),
            RootSyntax root => BindRoot(root),
            AbsoluteSyntax absolute => new BoundCall(BuiltinFunction.Abs, [BindScalar(absolute.Operand)], syntax.Span),
            DerivativeSyntax derivative => BindDerivative(derivative),
            ComparisonSyntax comparison => BindComparison(comparison),
            LogicalSyntax logical => new BoundLogical(
                ConnectiveOf(logical.Operator),
                [.. logical.Operands.Select(BindCondition)],
                syntax.Span
            ),
            InfinitySyntax => Error(
                Catalog.UndefinedValue,
                syntax.Span,
                "Infinity can only be the end of a parameter's range."
            ),
            _ => Silent(syntax.Span),
        };
        return _reporter.Mistakes > before ? new BoundError(syntax.Span) : bound;
    }

    public BoundExpression BindScalar(ExpressionSyntax syntax) => Require(Bind(syntax), Shape.Scalar);

    public BoundExpression BindCondition(ExpressionSyntax syntax) => Require(Bind(syntax), Shape.Condition);

    /// <summary>Binds with a shape in mind, so that <c>[x]</c> can be a matrix and <c>{x}</c> a multiset.</summary>
    public BoundExpression BindAs(ExpressionSyntax syntax, Shape shape) =>
        Require(Widen(syntax, Bind(syntax), shape), shape);

    public static BoundExpression Widen(ExpressionSyntax syntax, BoundExpression bound, Shape shape) =>
        (syntax, bound, shape) switch
        {
            (BracketSyntax { Open: '[' }, BoundParentheses { Shape: Shape.Scalar } one, Shape.Matrix) =>
                new BoundMatrix(1, 1, [one.Inner], one.Span),
            (BracketSyntax { Open: '{' }, BoundParentheses { Shape: Shape.Scalar } one, Shape.Multiset) =>
                new BoundMultiset([one.Inner], one.Span),
            _ => bound,
        };

    public BoundExpression Require(BoundExpression bound, Shape shape)
    {
        if (bound is BoundError || bound.Shape == shape)
            return bound;
        string advice = (bound.Shape, shape) switch
        {
            (Shape.Condition, Shape.Scalar) => " Write if(condition, 1, 0) for its value.",
            (Shape.Scalar, Shape.Condition) => " Compare it with something, as in x > 0.",
            (_, Shape.Matrix) => " A matrix is written [a, b; c, d].",
            (_, Shape.Multiset) => " A multiset is written {a, b}.",
            _ => "",
        };
        return Error(
            Catalog.WrongShape,
            bound.Span,
            $"'{_reporter.Quote(bound.Span)}' is {Describe(bound.Shape)}, but {Describe(shape)} belongs here.{advice}"
        );
    }

    public static Relation RelationOf(TokenKind sign) =>
        sign switch
        {
            TokenKind.NotEquals => Relation.NotEqual,
            TokenKind.Less => Relation.Less,
            TokenKind.LessOrEqual => Relation.LessOrEqual,
            TokenKind.Greater => Relation.Greater,
            TokenKind.GreaterOrEqual => Relation.GreaterOrEqual,
            TokenKind.Approximately => Relation.Approximately,
            _ => Relation.Equal,
        };

    private static string Describe(Shape shape) =>
        shape == Shape.Scalar ? "a number" : "a " + shape.ToString().ToLowerInvariant();

    private static Connective ConnectiveOf(TokenKind sign) =>
        sign == TokenKind.And ? Connective.And
        : sign == TokenKind.Or ? Connective.Or
        : Connective.Not;

    private static BoundExpression Bare(BoundExpression bound) =>
        bound is BoundParentheses group ? Bare(group.Inner) : bound;

    private BoundError Error(DiagnosticDescriptor problem, TextSpan span, string message)
    {
        _reporter.Report(problem, span, message);
        return new BoundError(span);
    }

    private BoundError Silent(TextSpan span)
    {
        _reporter.Fail();
        return new BoundError(span);
    }

    private BoundExpression BindNumber(NumberSyntax number)
    {
        if (number.Suffix.Length > 1 && char.IsDigit(number.Suffix[1]) && names.Find(number.Suffix) is { } declared)
            return AmbiguousNumber(number, $"{number.Digits}·{declared.Name}");
        return new BoundNumber(number.Value, number.Digits, number.Exponent, number.Span);
    }

    private BoundError AmbiguousNumber(NumberSyntax number, string other) =>
        Error(
            Catalog.AmbiguousText,
            number.Span,
            FormattableString.Invariant(
                $"'{_reporter.Quote(number.Span)}' can be read as {number.Digits} × 10^{number.Exponent} or as {other}. Write the one you mean."
            )
        );

    // The braces of \frac are no brackets of the modeller's, but a sum or a product still needs them.
    private BoundExpression BindGrouped(ExpressionSyntax syntax)
    {
        var bound = Bind(syntax);
        return Bare(bound) is BoundSum or BoundProduct ? new BoundParentheses(Bare(bound), bound.Span) : Bare(bound);
    }

    private BoundExpression BindRoot(RootSyntax root)
    {
        if (root.Degree is null)
            return new BoundCall(BuiltinFunction.Sqrt, [Bare(BindScalar(root.Operand))], root.Span);
        var span = root.Degree.Span;
        var inverse = new BoundProduct(
            [new(new BoundNumber(1, "1", 0, span), false), new(Require(BindGrouped(root.Degree), Shape.Scalar), true)],
            span
        );
        return new BoundPower(BindScalar(root.Operand), new BoundParentheses(inverse, span), root.Span);
    }

    private BoundSum BindSum(SumSyntax sum)
    {
        ImmutableArray<BoundTerm> terms =
        [
            .. sum.Terms.Select(term => new BoundTerm(Bind(term.Operand), term.IsNegative)),
        ];
        var shape = terms.Any(term => term.Operand.Shape == Shape.Matrix) ? Shape.Matrix : Shape.Scalar;
        if (
            terms.FirstOrDefault(term => term.Operand is not BoundError && term.Operand.Shape != shape).Operand is
            { } misfit
        )
            Require(misfit, shape);
        return new BoundSum(terms, sum.Span);
    }

    private BoundExpression BindProduct(ProductSyntax product)
    {
        if (
            product.Factors.FirstOrDefault(factor => factor is (WordSyntax { Word.Text: "dt" }, true)).Operand is { } dt
            && names.Find("dt") is null
        )
        {
            return Error(
                Catalog.UnexpectedToken,
                dt.Span,
                "A derivative is written dX/dt, with one name for X. Put a space or * between a factor and the d."
            );
        }

        var factors = ImmutableArray.CreateBuilder<BoundFactor>();
        foreach (var (operand, isDivisor) in product.Factors)
        {
            var parts = BindSignedFactors(operand);
            if (isDivisor && parts.Count > 1 && !parts.Any(part => part is BoundError))
            {
                string above = _reporter
                    .Quote(TextSpan.FromBounds(product.Span.Start, operand.Span.Start))
                    .TrimEnd('/', '⁄', '÷', ' ');
                string first = _reporter.Quote(TextSpan.FromBounds(operand.Span.Start, parts[1].Span.Start));
                string rest = _reporter.Quote(TextSpan.FromBounds(parts[1].Span.Start, operand.Span.End));
                var span = TextSpan.FromBounds(product.Span.Start, operand.Span.End);
                Error(
                    Catalog.AmbiguousDivision,
                    span,
                    $"'{_reporter.Quote(span)}' can be read as {above}/({_reporter.Quote(operand.Span)}) or as ({above}/{first}){rest}. "
                        + "Write the one you mean."
                );
            }

            factors.AddRange(
                parts.Select(part => new BoundFactor(isDivisor ? Require(part, Shape.Scalar) : part, isDivisor))
            );
        }

        return ProductOf(factors.ToImmutable(), product.Span);
    }

    private List<BoundExpression> BindSignedFactors(ExpressionSyntax syntax)
    {
        if (syntax is not SumSyntax { Terms: [var negated] })
            return BindFactors(syntax);
        var parts = BindFactors(negated.Operand);
        var span = syntax.Span with { Length = Math.Max(0, parts[0].Span.End - syntax.Span.Start) };
        if (parts[0] is not BoundError)
            parts[0] = new BoundParentheses(new BoundSum([new BoundTerm(RequireFactor(parts[0]), true)], span), span);
        return parts;
    }

    private BoundExpression RequireFactor(BoundExpression factor) =>
        factor.Shape == Shape.Matrix ? factor : Require(factor, Shape.Scalar);

    private BoundExpression ProductOf(ImmutableArray<BoundFactor> factors, TextSpan span)
    {
        if (factors is [var only])
            return only.Operand;
        foreach (var factor in factors)
            RequireFactor(factor.Operand);
        return new BoundProduct(factors, span);
    }

    private BoundExpression BindBrackets(BracketSyntax bracket)
    {
        if (bracket.Only is { } only)
            return new BoundParentheses(Bind(only), bracket.Span);
        if (bracket.Rows.IsEmpty)
            return Error(Catalog.UnexpectedToken, bracket.Span, "These brackets are empty.");
        if (place == Place.Claim && bracket is { Open: '{', Rows: [var elements] })
            return new BoundMultiset([.. elements.Select(BindScalar)], bracket.Span);
        if (place == Place.Claim && bracket.Open == '[')
            return BindMatrix(bracket);

        if (Lists.CommaInNumber(bracket, _reporter.Text) is { } number)
            return Error(Catalog.NumberSeparator, number, Messages.Comma(_reporter.Quote(number)));
        return Error(
            Catalog.WrongShape,
            bracket.Span,
            $"'{_reporter.Quote(bracket.Span)}' is a list, but one number belongs here. "
                + "A list can be the whole value of a name with indices, as in N[a] = [1000, 3000], or the arguments of a function."
        );
    }

    private BoundExpression BindMatrix(BracketSyntax bracket)
    {
        var rows = Lists.RowsOf(bracket);
        if (rows.FindIndex(row => row.Length != rows[0].Length) is >= 0 and var uneven)
        {
            return Error(
                Catalog.WrongShape,
                rows[uneven][0].Span.To(rows[uneven].Last().Span),
                $"Row {uneven + 1} of this matrix has {Messages.Count(rows[uneven].Length, "entry", "entries")}, and row 1 has "
                    + $"{rows[0].Length}."
            );
        }

        return new BoundMatrix(
            rows.Count,
            rows[0].Length,
            [.. rows.SelectMany(row => row).Select(BindScalar)],
            bracket.Span
        );
    }

    private BoundExpression BindComparison(ComparisonSyntax chain)
    {
        if (TryBindMemberComparison(chain) is { } members)
            return members;
        List<BoundExpression> operands = [.. chain.Operands.Select(BindScalar)];
        ImmutableArray<BoundExpression> links =
        [
            .. chain.Operators.Select(
                (sign, i) =>
                    new BoundComparison(
                        operands[i],
                        RelationOf(sign),
                        operands[i + 1],
                        operands[i].Span.To(operands[i + 1].Span)
                    )
            ),
        ];
        return links is [var only] ? only : new BoundLogical(Connective.And, links, chain.Span);
    }
}
