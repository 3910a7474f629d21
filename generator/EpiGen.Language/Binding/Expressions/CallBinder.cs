using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>Binds built-in names, the file's own functions, and the quantities that claims ask for.</summary>
internal sealed class CallBinder(ExpressionBinder expressions)
{
    private readonly Reporter _reporter = expressions.Context.Reporter;

    /// <summary>Binds a name that must be one state or one parameter.</summary>
    /// <param name="user">What needs the name, as the subject of a message.</param>
    public BoundExpression BindVariable<T>(ExpressionSyntax syntax, string user)
        where T : Variable
    {
        var bound = expressions.Bind(syntax).WithoutParentheses();
        if (bound is BoundError || IsVariable<T>(bound))
            return bound;
        string kind = typeof(T).Name.ToLowerInvariant();
        string message = $"{user} needs a {kind}, and '{_reporter.Quote(syntax.Span)}' is not one.";
        return _reporter.Error(Catalog.WrongKind, syntax.Span, message);
    }

    public BoundExpression BindBuiltin(Piece piece, FactorCursor items)
    {
        if (items.NextBracket is not { } bracket || !IsCall(piece.Letters, bracket))
            return BindValue(piece);
        items.MoveNext();

        // \exp{\left( x \right)}
        var span = piece.Span.To(bracket.Span);
        while (bracket is { Open: '{', Only: BracketSyntax { Open: '(' } inner })
            bracket = inner;

        var call = new Call(piece.Letters, bracket, span);
        if (call.Name == "sum")
            return BindGroupSum(call);
        if (call.Name == "jacobian")
            return BindJacobianEntry(call);
        if (BuiltinNames.Functions.TryGetValue(call.Name, out string? function))
            return BindFunction(function, call);
        return BindQuery(BuiltinNames.Queries[call.Name], call);
    }

    public BoundExpression BindUserCall(DeclaredFunction declared, TextSpan name, BracketSyntax? bracket)
    {
        var function = declared.Function;
        if (bracket is null)
        {
            return _reporter.Error(
                Catalog.WrongArguments,
                name,
                $"'{function.Name}' is a function. "
                    + $"Write it with its arguments, as in {function.Name}({string.Join(", ", function.Arguments)})."
            );
        }

        var call = new Call(function.Name.Text, bracket, name.To(bracket.Span));
        if (function.Body is BoundError && expressions.Place != Place.Equation)
            return _reporter.SilentError(call.Span);
        if (CheckCount(call, function.Arguments.Length) is { } error)
            return error;
        return new BoundUserCall(function, [.. call.Arguments.Select(expressions.BindScalar)], call.Span);
    }

    public BoundExpression BindDerivative(DerivativeSyntax derivative)
    {
        var operand = expressions.BindScalar(derivative.Operand);
        if (operand is BoundError || expressions.Place == Place.Claim || IsVariable<State>(operand))
            return new BoundQuantity(Quantity.TimeDerivative, [operand], derivative.Span);
        return _reporter.Error(
            Catalog.WrongKind,
            derivative.Span,
            $"Outside claims only a state has a derivative, and '{_reporter.Quote(operand.Span)}' is not one. "
                + "Write it with the derivatives of the states."
        );
    }

    private static bool IsVariable<T>(BoundExpression bound) =>
        bound is BoundVariable { Variable: T } or BoundElement { Array.Elements: [T, ..] };

    private static BoundExpression BindValue(Piece piece) =>
        piece.Letters switch
        {
            "t" => new BoundTime(piece.Span),
            "π" or "pi" => new BoundPi(piece.Span),
            _ => new BoundQuantity(BuiltinNames.Values[Name.KeyOf(piece.Letters)], [], piece.Span),
        };

    private bool IsCall(string name, BracketSyntax bracket)
    {
        // jacobian(X, Y) is an entry. Any other brackets multiply the whole matrix.
        if (name == "jacobian" && bracket is not { Open: '(', Only: null })
            return false;
        return BuiltinNames.IsFunction(name, inClaim: expressions.Place == Place.Claim);
    }

    private BoundExpression BindGroupSum(Call call) =>
        CheckCount(call, 2, orMore: true) ?? expressions.Indices.BindGroupSum(call.Arguments, call.Span);

    private BoundExpression BindJacobianEntry(Call call)
    {
        if (CheckCount(call, 2) is { } error)
            return error;
        var states = call.Arguments.Select(argument => BindVariable<State>(argument, "jacobian(X, Y)"));
        return new BoundQuantity(Quantity.JacobianEntry, [.. states], call.Span);
    }

    private BoundExpression BindFunction(string function, Call call)
    {
        // new(…) takes one argument, and is not in the algebra's table.
        NamedFunction? entry = Builtins.Named(function);
        if (CheckCount(call, entry?.Arity ?? 1, orMore: entry?.TakesMore ?? false) is { } error)
            return error;
        if (function == BuiltinFunction.New && expressions.Place != Place.Equation)
        {
            return _reporter.Error(
                Catalog.MisplacedNew,
                call.Span,
                "new(…) marks a term of an equation as a new infection, and means nothing here."
            );
        }

        expressions.Context.MarksNewInfections |= function == BuiltinFunction.New;
        var arguments = ImmutableArray.CreateBuilder<BoundExpression>(call.Arguments.Length);
        foreach (var argument in call.Arguments)
        {
            bool isCondition = function == BuiltinFunction.If && arguments.Count == 0;
            arguments.Add(isCondition ? expressions.BindCondition(argument) : expressions.BindScalar(argument));
        }

        return new BoundCall(function, arguments.MoveToImmutable(), call.Span);
    }

    private BoundExpression BindQuery(Quantity quantity, Call call)
    {
        // det[a, b; c, d]
        if (TakesMatrix(quantity) && call.Bracket is { Open: '[', Only: null })
            return new BoundQuantity(quantity, [expressions.BindAs(call.Bracket, Shape.Matrix)], call.Span);
        if (CheckCount(call, 1) is { } error)
            return error;
        if (quantity == Quantity.EndemicCount)
            return BindEndemicCount(call);

        var argument = BindQueryArgument(quantity, call);
        return argument is BoundError ? argument : new BoundQuantity(quantity, [argument], call.Span);
    }

    private BoundExpression BindEndemicCount(Call call)
    {
        var counted = call.Arguments[0];
        if (counted is WordSyntax { Word.Text: "endemic" })
            return new BoundQuantity(Quantity.EndemicCount, [], call.Span);
        return _reporter.Error(Catalog.WrongArguments, counted.Span, "Only equilibria are counted: count(endemic).");
    }

    private static bool TakesMatrix(Quantity quantity) =>
        quantity is Quantity.Inverse or Quantity.Det or Quantity.Trace or Quantity.Eigenvalues;

    private BoundExpression BindQueryArgument(Quantity quantity, Call call)
    {
        var syntax = call.Arguments[0];
        return quantity switch
        {
            Quantity.Sensitivity or Quantity.Critical or Quantity.ManifoldA or Quantity.ManifoldB =>
                BindVariable<Parameter>(syntax, $"{call.Name}(p)"),
            Quantity.Dfe or Quantity.Endemic => BindUnlessCondition(syntax),
            Quantity.Initial or Quantity.Final or Quantity.Peak or Quantity.PeakTime => expressions.BindScalar(syntax),
            _ when TakesMatrix(quantity) => expressions.BindAs(syntax, Shape.Matrix),
            _ => throw Unhandled.Case(quantity),
        };
    }

    private BoundExpression BindUnlessCondition(ExpressionSyntax syntax)
    {
        var bound = expressions.Bind(syntax);
        return bound.Shape == Shape.Condition ? expressions.RequireScalar(bound) : bound;
    }

    /// <summary>Null if the call has the right number of arguments; otherwise it is reported.</summary>
    private BoundError? CheckCount(Call call, int count, bool orMore = false)
    {
        int given = call.Arguments.Length;
        bool hasSemicolons = call.Bracket.Rows.Length > 1;
        if (!hasSemicolons && (given == count || (orMore && given > count)))
            return null;

        if (given > count && Lists.CommaInNumber(call.Bracket, _reporter.Text) is { } number)
        {
            _reporter.Report(Catalog.NumberSeparator, number, Messages.Comma(_reporter.Quote(number)));
            return new BoundError(call.Span);
        }

        string wanted = (orMore ? "at least " : "") + Messages.Count(count, "argument");
        string message = hasSemicolons
            ? $"The arguments of '{call.Name}' are parted by commas, not semicolons."
            : $"'{call.Name}' takes {wanted}, and has {given} here.";
        return _reporter.Error(Catalog.WrongArguments, call.Span, message);
    }

    private sealed record Call(string Name, BracketSyntax Bracket, TextSpan Span)
    {
        public ImmutableArray<ExpressionSyntax> Arguments => Bracket.Rows.IsEmpty ? [] : Bracket.Rows[0];
    }
}
