using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

internal sealed partial class ExpressionBinder
{
    /// <summary>Binds a name that must be one state or one parameter.</summary>
    public BoundExpression BindVariable<T>(ExpressionSyntax syntax, string user)
        where T : Variable
    {
        var bound = Bare(Bind(syntax));
        return bound is BoundError || Names<T>(bound)
            ? bound
            : Error(
                Catalog.WrongKind,
                syntax.Span,
                $"{user} needs a {typeof(T).Name.ToLowerInvariant()}, and '{_reporter.Quote(syntax.Span)}' is not one."
            );
    }

    private static bool Names<T>(BoundExpression bound) =>
        bound is BoundVariable { Variable: T } or BoundElement { Array.Elements: [T, ..] };

    private BoundExpression BindBuiltin(Piece piece, FactorCursor items)
    {
        bool isCall = BuiltinNames.IsFunction(piece.Letters, place == Place.Claim);
        if (
            !isCall
            || items.TakeBracket(b => piece.Letters != "jacobian" || b is { Open: '(', Only: null }) is not { } bracket
        )
        {
            return piece.Letters switch
            {
                "t" => new BoundTime(piece.Span),
                "π" or "pi" => new BoundPi(piece.Span),
                _ => new BoundQuantity(BuiltinNames.Values[Name.KeyOf(piece.Letters)], [], piece.Span),
            };
        }

        // \exp{\left( x \right)}
        var span = piece.Span.To(bracket.Span);
        while (bracket is { Open: '{', Only: BracketSyntax { Open: '(' } inner })
            bracket = inner;
        var call = new Call(piece.Letters, bracket, span);
        return piece.Letters switch
        {
            "sum" => BindGroupSum(call),
            "jacobian" => Has(call, 2)
                ? new BoundQuantity(
                    Quantity.JacobianEntry,
                    [.. call.Arguments.Select(a => BindVariable<State>(a, "jacobian(X, Y)"))],
                    span
                )
                : new BoundError(span),
            _ when BuiltinNames.Functions.TryGetValue(piece.Letters, out var function) => BindFunction(function, call),
            _ => BindQuery(BuiltinNames.Queries[piece.Letters], call),
        };
    }

    private BoundExpression BindFunction(string function, Call call)
    {
        // new(…) takes one argument, and is not in the algebra's table.
        NamedFunction? entry = Builtins.Named(function);
        if (!Has(call, entry?.Arity ?? 1, orMore: entry?.TakesMore ?? false))
            return new BoundError(call.Span);
        if (function == BuiltinFunction.New && place != Place.Equation)
            return Error(
                Catalog.MisplacedNew,
                call.Span,
                "new(…) marks a term of an equation as a new infection, and means nothing here."
            );

        context.MarksNewInfections |= function == BuiltinFunction.New;
        var arguments = call.Arguments.Select(
            (argument, i) => function == BuiltinFunction.If && i == 0 ? BindCondition(argument) : BindScalar(argument)
        );
        return new BoundCall(function, [.. arguments], call.Span);
    }

    private BoundExpression BindQuery(Quantity quantity, Call call)
    {
        // det[a, b; c, d]
        bool takesMatrix = quantity >= Quantity.Inverse;
        if (takesMatrix && call.Bracket is { Open: '[', Only: null })
            return new BoundQuantity(quantity, [BindAs(call.Bracket, Shape.Matrix)], call.Span);
        if (!Has(call, 1))
            return new BoundError(call.Span);

        var argument = quantity switch
        {
            <= Quantity.ManifoldB => BindVariable<Parameter>(call.Arguments[0], $"{call.Name}(p)"),
            Quantity.Dfe or Quantity.Endemic => Bind(call.Arguments[0]) is var any && any.Shape == Shape.Condition
                ? Require(any, Shape.Scalar)
                : any,
            _ => BindAs(call.Arguments[0], takesMatrix ? Shape.Matrix : Shape.Scalar),
        };
        return argument is BoundError ? argument : new BoundQuantity(quantity, [argument], call.Span);
    }

    private BoundExpression BindUserCall(DeclaredFunction declared, TextSpan name, BracketSyntax? bracket)
    {
        var function = declared.Function;
        if (bracket is null)
        {
            return Error(
                Catalog.WrongArguments,
                name,
                $"'{function.Name}' is a function. "
                    + $"Write it with its arguments, as in {function.Name}({string.Join(", ", function.Arguments)})."
            );
        }

        var call = new Call(function.Name.Text, bracket, name.To(bracket.Span));
        if (function.Body is BoundError && place != Place.Equation)
            return Silent(call.Span);
        return Has(call, function.Arguments.Length)
            ? new BoundUserCall(function, [.. call.Arguments.Select(BindScalar)], call.Span)
            : new BoundError(call.Span);
    }

    private BoundExpression BindDerivative(DerivativeSyntax derivative)
    {
        var operand = BindScalar(derivative.Operand);
        return operand is BoundError || place == Place.Claim || Names<State>(operand)
            ? new BoundQuantity(Quantity.TimeDerivative, [operand], derivative.Span)
            : Error(
                Catalog.WrongKind,
                derivative.Span,
                $"Outside claims only a state has a derivative, and '{_reporter.Quote(operand.Span)}' is not one. "
                    + "Write it with the derivatives of the states."
            );
    }

    private bool Has(Call call, int count, bool orMore = false)
    {
        int given = call.Arguments.Length;
        if (call.Bracket.Rows.Length <= 1 && (given == count || (orMore && given > count)))
            return true;

        if (given > count && Lists.CommaInNumber(call.Bracket, _reporter.Text) is { } number)
            Error(Catalog.NumberSeparator, number, Messages.Comma(_reporter.Quote(number)));
        else if (call.Bracket.Rows.Length > 1)
            Error(
                Catalog.WrongArguments,
                call.Span,
                $"The arguments of '{call.Name}' are parted by commas, not semicolons."
            );
        else
            Error(
                Catalog.WrongArguments,
                call.Span,
                $"'{call.Name}' takes {(orMore ? "at least " : "")}{Messages.Count(count, "argument")}, and has {given} here."
            );
        return false;
    }

    private sealed record Call(string Name, BracketSyntax Bracket, TextSpan Span)
    {
        public ImmutableArray<ExpressionSyntax> Arguments => Bracket.Rows.IsEmpty ? [] : Bracket.Rows[0];
    }
}
