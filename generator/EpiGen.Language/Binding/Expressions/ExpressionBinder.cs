using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>Where an expression stands, which decides what it may use.</summary>
internal enum Place
{
    Equation,

    /// <summary>A parameter, an initial value, an event or the like.</summary>
    Value,
    Claim,
}

/// <summary>Resolves the names of one statement and checks shapes. Indices stay as written.</summary>
internal sealed class ExpressionBinder
{
    private readonly Reporter _reporter;
    private readonly FactorBinder _factors;

    /// <param name="indices">The indices that the statement's left side brings into scope.</param>
    public ExpressionBinder(BindingContext context, NameTable names, Place place, IEnumerable<IndexVariable> indices)
    {
        Context = context;
        Names = names;
        Place = place;
        Indices = new IndexBinder(this, indices);
        Calls = new CallBinder(this);
        _reporter = context.Reporter;
        _factors = new FactorBinder(this);
    }

    public BindingContext Context { get; }

    public NameTable Names { get; }

    public Place Place { get; }

    public IndexBinder Indices { get; }

    public CallBinder Calls { get; }

    /// <summary>Whether an index that nothing binds repeats the statement, as in a claim, or is a mistake.</summary>
    public bool AllowsFreeIndices { get; init; }

    /// <summary>The expression, or a <see cref="BoundError"/> if any part of it has a mistake.</summary>
    public BoundExpression Bind(ExpressionSyntax syntax)
    {
        Context.Pool.Budget.Spend();
        int before = _reporter.Mistakes;
        var bound = syntax switch
        {
            BracketSyntax bracket => BindBrackets(bracket),
            NumberSyntax or WordSyntax or PowerSyntax or AdjacentSyntax => BindSideBySide(syntax),
            ProductSyntax product => BindProduct(product),
            SumSyntax sum => BindSum(sum),
            FractionSyntax fraction => BindFraction(fraction),
            RootSyntax root => BindRoot(root),
            AbsoluteSyntax absolute => new BoundCall(BuiltinFunction.Abs, [BindScalar(absolute.Operand)], syntax.Span),
            DerivativeSyntax derivative => Calls.BindDerivative(derivative),
            ComparisonSyntax comparison => BindComparison(comparison),
            LogicalSyntax logical => BindLogical(logical),
            InfinitySyntax => RefuseInfinity(syntax.Span),
            ErrorSyntax => _reporter.SilentError(syntax.Span),
            _ => throw Unhandled.Case(syntax),
        };
        return _reporter.Mistakes > before ? new BoundError(syntax.Span) : bound;
    }

    public BoundExpression BindScalar(ExpressionSyntax syntax) => RequireScalar(Bind(syntax));

    public BoundExpression BindCondition(ExpressionSyntax syntax) => _reporter.Require(Bind(syntax), Shape.Condition);

    /// <summary>Binds with a shape in mind, so that <c>[x]</c> can be a matrix and <c>{x}</c> a multiset.</summary>
    public BoundExpression BindAs(ExpressionSyntax syntax, Shape shape) =>
        _reporter.Require(Shapes.Widen(syntax, Bind(syntax), shape), shape);

    /// <summary>The braces of \frac are no brackets of the modeller's, but a sum or a product needs them.</summary>
    public BoundExpression BindGrouped(ExpressionSyntax syntax)
    {
        var bound = Bind(syntax);
        var bare = bound.WithoutParentheses();
        return bare is BoundSum or BoundProduct ? new BoundParentheses(bare, bound.Span) : bare;
    }

    public BoundExpression RequireScalar(BoundExpression bound) => _reporter.Require(bound, Shape.Scalar);

    public BoundExpression RequireFactor(BoundExpression factor) =>
        factor.Shape == Shape.Matrix ? factor : RequireScalar(factor);

    private BoundError RefuseInfinity(TextSpan span) =>
        _reporter.Error(Catalog.UndefinedValue, span, "Infinity can only be the end of a parameter's range.");

    private BoundExpression BindSideBySide(ExpressionSyntax syntax)
    {
        var factors = _factors.Bind(syntax).Select(factor => new BoundFactor(factor, IsDivisor: false));
        return ProductOf([.. factors], syntax.Span);
    }

    private BoundExpression BindFraction(FractionSyntax fraction)
    {
        var numerator = new BoundFactor(BindGrouped(fraction.Numerator), IsDivisor: false);
        var denominator = new BoundFactor(RequireScalar(BindGrouped(fraction.Denominator)), IsDivisor: true);
        return ProductOf([numerator, denominator], fraction.Span);
    }

    private BoundExpression BindRoot(RootSyntax root)
    {
        if (root.Degree is null)
            return new BoundCall(BuiltinFunction.Sqrt, [BindScalar(root.Operand).WithoutParentheses()], root.Span);

        var span = root.Degree.Span;
        var one = new BoundFactor(new BoundNumber(1, "1", 0, span), IsDivisor: false);
        var degree = new BoundFactor(RequireScalar(BindGrouped(root.Degree)), IsDivisor: true);
        var exponent = new BoundParentheses(new BoundProduct([one, degree], span), span);
        return new BoundPower(BindScalar(root.Operand), exponent, root.Span);
    }

    private BoundSum BindSum(SumSyntax sum)
    {
        var terms = ImmutableArray.CreateRange(sum.Terms, term => new BoundTerm(Bind(term.Operand), term.IsNegative));
        var operands = terms.Select(term => term.Operand);
        var shape = operands.Any(operand => operand.Shape == Shape.Matrix) ? Shape.Matrix : Shape.Scalar;
        var misfit = operands.FirstOrDefault(operand => operand is not BoundError && operand.Shape != shape);
        if (misfit is not null)
            _reporter.Require(misfit, shape);
        return new BoundSum(terms, sum.Span);
    }

    private BoundExpression BindProduct(ProductSyntax product)
    {
        if (StrayDt(product) is { } dt)
        {
            return _reporter.Error(
                Catalog.UnexpectedToken,
                dt.Span,
                "A derivative is written dX/dt, with one name for X. Put a space or * between a factor and the d."
            );
        }

        var factors = ImmutableArray.CreateBuilder<BoundFactor>();
        foreach (var (operand, isDivisor) in product.Factors)
        {
            var parts = _factors.BindSigned(operand);
            if (isDivisor && parts.Count > 1 && !parts.Any(part => part is BoundError))
                ReportAmbiguousDivision(product, operand.Span, secondFactor: parts[1].Span);
            foreach (var part in parts)
                factors.Add(new BoundFactor(isDivisor ? RequireScalar(part) : part, isDivisor));
        }

        return ProductOf(factors.ToImmutable(), product.Span);
    }

    /// <summary>An undeclared divisor <c>dt</c>, which is left of a derivative that was not recognised.</summary>
    private ExpressionSyntax? StrayDt(ProductSyntax product)
    {
        foreach (var (operand, isDivisor) in product.Factors)
        {
            if (isDivisor && operand is WordSyntax { Word.Text: "dt" } && Names.Find("dt") is null)
                return operand;
        }

        return null;
    }

    private void ReportAmbiguousDivision(ProductSyntax product, TextSpan divisor, TextSpan secondFactor)
    {
        string Quote(int start, int end) => _reporter.Quote(TextSpan.FromBounds(start, end));

        string above = Quote(product.Span.Start, divisor.Start).TrimEnd('/', '⁄', '÷', ' ');
        string first = Quote(divisor.Start, secondFactor.Start);
        string rest = Quote(secondFactor.Start, divisor.End);
        var span = TextSpan.FromBounds(product.Span.Start, divisor.End);
        _reporter.Report(
            Catalog.AmbiguousDivision,
            span,
            $"'{_reporter.Quote(span)}' can be read as {above}/({_reporter.Quote(divisor)}) "
                + $"or as ({above}/{first}){rest}. Write the one you mean."
        );
    }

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
            return _reporter.Error(Catalog.UnexpectedToken, bracket.Span, "These brackets are empty.");
        if (Place == Place.Claim && bracket is { Open: '{', Rows: [var elements] })
            return new BoundMultiset([.. elements.Select(BindScalar)], bracket.Span);
        if (Place == Place.Claim && bracket.Open == '[')
            return BindMatrix(bracket);

        if (Lists.CommaInNumber(bracket, _reporter.Text) is { } number)
            return _reporter.Error(Catalog.NumberSeparator, number, Messages.Comma(_reporter.Quote(number)));
        return _reporter.Error(
            Catalog.WrongShape,
            bracket.Span,
            $"'{_reporter.Quote(bracket.Span)}' is a list, but one number belongs here. A list can be the whole "
                + "value of a name with indices, as in N[a] = [1000, 3000], or the arguments of a function."
        );
    }

    private BoundExpression BindMatrix(BracketSyntax bracket)
    {
        var rows = Lists.RowsOf(bracket);
        int columns = rows[0].Length;
        int uneven = rows.FindIndex(row => row.Length != columns);
        if (uneven >= 0)
        {
            string entries = Messages.Count(rows[uneven].Length, "entry", "entries");
            string message = $"Row {uneven + 1} of this matrix has {entries}, and row 1 has {columns}.";
            return _reporter.Error(Catalog.WrongShape, Lists.SpanOf(rows[uneven]), message);
        }

        return new BoundMatrix(rows.Count, columns, [.. rows.SelectMany(row => row).Select(BindScalar)], bracket.Span);
    }

    private BoundLogical BindLogical(LogicalSyntax logical) =>
        new(Operators.ConnectiveOf(logical.Operator), [.. logical.Operands.Select(BindCondition)], logical.Span);

    private BoundExpression BindComparison(ComparisonSyntax chain)
    {
        if (Members.ComparedGroup(chain, Names) is { } group)
            return Indices.BindMemberComparison(chain, group);

        List<BoundExpression> operands = [.. chain.Operands.Select(BindScalar)];
        List<BoundExpression> links = [];
        for (int i = 0; i < chain.Operators.Length; i++)
        {
            var left = operands[i];
            var right = operands[i + 1];
            links.Add(
                new BoundComparison(left, Operators.RelationOf(chain.Operators[i]), right, left.Span.To(right.Span))
            );
        }

        return links is [var only] ? only : new BoundLogical(Connective.And, [.. links], chain.Span);
    }
}
