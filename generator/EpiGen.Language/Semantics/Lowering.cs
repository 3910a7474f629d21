using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Semantics;

/// <summary>
/// Turns scalars and conditions as written into algebra. Definitions stay symbols; lets and functions are inlined.
/// </summary>
/// <param name="quantity">
/// Gives the value of a scalar quantity, and may call back into the lowering for its arguments.
/// </param>
internal sealed class Lowering(ExprPool pool, Symbol time, Func<BoundQuantity, Expr> quantity)
{
    private readonly Dictionary<LetDefinition, Expr> _lets = [];
    private readonly Dictionary<(UserFunction Function, string Arguments), Expr> _calls = [];
    private int _depth;
    private int _inlined;
    private int _openSwitches;

    public Lowering(Model model, Func<BoundQuantity, Expr> quantity)
        : this(model.Pool, model.Time, quantity) { }

    /// <summary>What <c>new(x)</c> becomes; x itself unless set.</summary>
    public Func<Expr, Expr> Mark { get; init; } = static marked => marked;

    /// <summary>Is told of each power, division and call that is evaluated whichever branch of an <c>if</c> is taken.</summary>
    public Action<Expr>? OnOperation { get; init; }

    public Expr Lower(BoundExpression expression) => Lower(expression, []);

    // Functions that call each other can grow without bound from a few lines.
    private Expr Lower(BoundExpression expression, ImmutableArray<Expr> arguments)
    {
        pool.Budget.Spend();
        if (_depth >= Limits.InlinedDepth)
            throw new BudgetExceededException();
        if (!arguments.IsEmpty)
            CountInlinedNode();
        _depth++;
        try
        {
            return LowerNode(expression, arguments);
        }
        finally
        {
            _depth--;
        }
    }

    private void CountInlinedNode()
    {
        _inlined++;
        if (_inlined > Limits.InlinedSize)
            throw new BudgetExceededException();
    }

    private Expr LowerNode(BoundExpression expression, ImmutableArray<Expr> arguments)
    {
        Expr Of(BoundExpression operand) => Lower(operand, arguments);
        Expr OfTerm(BoundTerm term) => term.IsNegative ? -Of(term.Operand) : Of(term.Operand);
        Expr OfFactor(BoundFactor factor) => factor.IsDivisor ? Noted(Of(factor.Operand).Pow(-1)) : Of(factor.Operand);

        return expression switch
        {
            BoundNumber number => pool.Number(number.Value),
            BoundVariable variable => variable.Variable.Symbol,
            BoundTime => time,
            BoundPi => pool.Pi,
            BoundParentheses group => Of(group.Inner),
            BoundSum sum => pool.Sum([.. sum.Terms.Select(OfTerm)]),
            BoundProduct product => pool.Product([.. product.Factors.Select(OfFactor)]),
            BoundPower power => Noted(pool.Power(Of(power.Base), Of(power.Exponent))),
            BoundCall call => Noted(Call(call, arguments)),
            BoundUserCall call => Inline(call.Function, [.. call.Arguments.Select(Of)]),
            BoundArgument argument => arguments[argument.Position],
            BoundComparison comparison => Compare(Of(comparison.Left), comparison.Relation, Of(comparison.Right)),
            BoundLogical logical => pool.Call(Operator(logical.Connective), [.. logical.Operands.Select(Of)]),
            BoundLet let => Inline(let.Let),
            BoundQuantity asked => quantity(asked),
            _ => throw new ArgumentException(
                $"A {expression.GetType().Name} is not a scalar with its indices filled in.",
                nameof(expression)
            ),
        };
    }

    private Expr Inline(UserFunction function, ImmutableArray<Expr> arguments)
    {
        var key = (function, string.Join(",", arguments.Select(argument => argument.Id)));
        if (!_calls.TryGetValue(key, out var value))
        {
            value = Lower(function.Body, arguments);
            _calls[key] = value;
        }

        return value;
    }

    private Expr Inline(LetDefinition let)
    {
        if (!_lets.TryGetValue(let, out var value))
        {
            value = Lower(let.Value);
            _lets[let] = value;
        }

        return value;
    }

    private Expr Call(BoundCall call, ImmutableArray<Expr> arguments)
    {
        int switches = call.Function == BuiltinFunction.If ? 1 : 0;
        _openSwitches += switches;
        ImmutableArray<Expr> values = [.. call.Arguments.Select(argument => Lower(argument, arguments))];
        _openSwitches -= switches;
        return call.Function == BuiltinFunction.New
            ? Mark(values[0])
            : Builtins.Named(call.Function)!.Apply(pool, values);
    }

    private Expr Noted(Expr operation)
    {
        bool holdsSwitch =
            OnOperation is not null && operation.Nodes().Exists(node => node is Call { Function: Builtin.If });
        if (_openSwitches == 0 && !holdsSwitch)
            OnOperation?.Invoke(operation);
        return operation;
    }

    private Expr Compare(Expr left, Relation relation, Expr right) =>
        relation switch
        {
            Relation.Less => pool.Call(Builtin.Less, left, right),
            Relation.LessOrEqual => pool.Call(Builtin.LessOrEqual, left, right),
            Relation.Greater => pool.Call(Builtin.Less, right, left),
            Relation.GreaterOrEqual => pool.Call(Builtin.LessOrEqual, right, left),
            Relation.NotEqual => pool.Call(Builtin.NotEqual, left, right),
            Relation.Equal or Relation.Approximately => pool.Call(Builtin.Equal, left, right),
        };

    private static Builtin Operator(Connective connective) =>
        connective switch
        {
            Connective.And => Builtin.And,
            Connective.Or => Builtin.Or,
            Connective.Not => Builtin.Not,
        };
}
