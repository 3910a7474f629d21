using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Semantics;

/// <summary>Turns scalars and conditions as written into algebra. Definitions stay symbols; lets and functions are inlined.</summary>
/// <param name="quantity">Gives the value of a scalar quantity, and may call back into the lowering for its arguments.</param>
internal sealed class Lowering(ExprPool pool, Symbol time, Func<BoundQuantity, Expr> quantity)
{
    private readonly Dictionary<LetDefinition, Expr> _lets = [];
    private readonly Dictionary<(UserFunction Function, string Arguments), Expr> _calls = [];
    private int _depth;
    private int _inlined;

    public Lowering(Model model, Func<BoundQuantity, Expr> quantity)
        : this(model.Pool, model.Time, quantity) { }

    /// <summary>What <c>new(x)</c> becomes; x itself unless set.</summary>
    public Func<Expr, Expr> Mark { get; init; } = static marked => marked;

    public Expr Lower(BoundExpression expression) => Lower(expression, []);

    // Functions that call each other can grow without bound from a few lines.
    private Expr Lower(BoundExpression expression, ImmutableArray<Expr> arguments)
    {
        pool.Budget.Spend();
        if (_depth >= Limits.InlinedDepth || (!arguments.IsEmpty && ++_inlined > Limits.InlinedSize))
            throw new BudgetExceededException();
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

    private Expr LowerNode(BoundExpression expression, ImmutableArray<Expr> arguments)
    {
        Expr Of(BoundExpression operand) => Lower(operand, arguments);
        return expression switch
        {
            BoundNumber number => pool.Number(number.Value),
            BoundVariable variable => variable.Variable.Symbol,
            BoundTime => time,
            BoundPi => pool.Pi,
            BoundParentheses group => Of(group.Inner),
            BoundSum sum => pool.Sum([
                .. sum.Terms.Select(term => term.IsNegative ? -Of(term.Operand) : Of(term.Operand)),
            ]),
            BoundProduct product => pool.Product([
                .. product.Factors.Select(f => f.IsDivisor ? Of(f.Operand).Pow(-1) : Of(f.Operand)),
            ]),
            BoundPower power => pool.Power(Of(power.Base), Of(power.Exponent)),
            BoundCall call => Call(call.Function, [.. call.Arguments.Select(Of)]),
            BoundUserCall call => Inline(call.Function, [.. call.Arguments.Select(Of)]),
            BoundArgument argument => arguments[argument.Position],
            BoundComparison comparison => Compare(Of(comparison.Left), comparison.Relation, Of(comparison.Right)),
            BoundLogical logical => pool.Call(Operator(logical.Connective), [.. logical.Operands.Select(Of)]),
            BoundLet let => _lets.TryGetValue(let.Let, out var known) ? known : _lets[let.Let] = Lower(let.Let.Value),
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
        return _calls.TryGetValue(key, out var known) ? known : _calls[key] = Lower(function.Body, arguments);
    }

    private Expr Call(string function, ImmutableArray<Expr> arguments) =>
        function == BuiltinFunction.New ? Mark(arguments[0]) : Builtins.Named(function)!.Apply(pool, arguments);

    private Expr Compare(Expr left, Relation relation, Expr right) =>
        relation switch
        {
            Relation.Less => pool.Call(Builtin.Less, left, right),
            Relation.LessOrEqual => pool.Call(Builtin.LessOrEqual, left, right),
            Relation.Greater => pool.Call(Builtin.Less, right, left),
            Relation.GreaterOrEqual => pool.Call(Builtin.LessOrEqual, right, left),
            Relation.NotEqual => pool.Call(Builtin.NotEqual, left, right),
            _ => pool.Call(Builtin.Equal, left, right),
        };

    private static Builtin Operator(Connective connective) =>
        connective switch
        {
            Connective.And => Builtin.And,
            Connective.Or => Builtin.Or,
            _ => Builtin.Not,
        };
}
