namespace EpiGen.Algebra;

/// <summary>
/// Evaluates expressions with certainty: exactly where they are rational, and within about 70 digits elsewhere.
/// Keep one for a point: it remembers the nodes that it has met.
/// </summary>
/// <param name="valueOf">The value of each symbol, or null where it has none.</param>
internal sealed class IntervalEvaluator(Func<Symbol, Interval?> valueOf)
{
    private const int CostOfSeries = 10_000;
    private readonly Dictionary<Expr, Interval?> _values = [];

    /// <summary>The value, or null where it is undefined, or cannot be told from undefined. A condition is exactly one or zero.</summary>
    public Interval? Evaluate(Expr node)
    {
        if (_values.TryGetValue(node, out Interval? value))
            return value;
        value = node switch
        {
            Number number => number.Value,
            Symbol symbol => valueOf(symbol),
            Sum sum => Fold(sum, 0, (a, b) => a + b),
            Product product => Fold(product, product.Coefficient, (a, b) => a * b),
            Power power => Evaluate(power.Base) is { } x && Evaluate(power.Exponent) is { } y
                ? Raise(x, y, node.Pool)
                : null,
            _ => EvaluateCall((Call)node),
        };
        node.Pool.Budget.Spend((1 + node.Operands.Length) * (4 + (value?.Lower.BitLength ?? 0) / 16));
        return _values[node] = value;
    }

    /// <summary>The signs that the value may have; <see cref="Sign.Any"/> where it is undefined.</summary>
    public Sign SignOf(Expr node) => Evaluate(node)?.Sign ?? Sign.Any;

    private static Interval? Raise(Interval x, Interval y, ExprPool pool)
    {
        pool.Budget.Spend(y.IsExact && y.Lower.Denominator <= 2 ? 0 : 2 * CostOfSeries);
        return IntervalFunctions.Pow(x, y);
    }

    private Interval? Fold(Expr node, Interval? seed, Func<Interval, Interval, Interval> combine)
    {
        foreach (Expr operand in node.Operands)
        {
            if (Evaluate(operand) is not { } value)
                return null;
            seed = seed is { } before ? combine(before, value) : value;
        }

        return seed;
    }

    private Interval? EvaluateCall(Call call)
    {
        if (call.Arguments.IsEmpty)
            return call.Function == Builtin.Pi ? IntervalFunctions.Pi : null;
        if (call.Function is Builtin.Min or Builtin.And)
            return Fold(call, null, (a, b) => new(Rational.Min(a.Lower, b.Lower), Rational.Min(a.Upper, b.Upper)));
        if (call.Function is Builtin.Max or Builtin.Or)
            return Fold(call, null, (a, b) => new(Rational.Max(a.Lower, b.Lower), Rational.Max(a.Upper, b.Upper)));
        if (Evaluate(call.Arguments[0]) is not { } x)
            return null;
        if (call.Function.IsComparison())
            return Evaluate(call.Arguments[1]) is { } y && call.Function.Holds((x - y).Sign) is { } holds
                ? (holds ? 1 : 0)
                : null;

        ElementaryFunction? elementary = call.Function.Elementary();
        call.Pool.Budget.Spend(elementary is { IsTranscendental: true } ? CostOfSeries : 0);
        if (elementary is not null)
            return elementary.Enclose(x);
        return call.Function switch
        {
            Builtin.Not => 1 - x,
            Builtin.If => x.IsExact ? Evaluate(call.Arguments[x.Lower.IsZero ? 2 : 1]) : null,
            _ => throw Unhandled.Case(call.Function),
        };
    }
}
