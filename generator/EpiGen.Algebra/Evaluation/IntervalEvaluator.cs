namespace EpiGen.Algebra;

/// <summary>
/// Evaluates expressions with certainty: exactly where they are rational, and within about 70 digits elsewhere.
/// Keep one for a point: it remembers the nodes that it has met.
/// </summary>
/// <param name="valueOf">The value of each symbol, or null where it has none.</param>
internal sealed class IntervalEvaluator(Func<Symbol, Interval?> valueOf)
{
    private const int CostOfSeries = 10_000;
    private const int CostOfOperation = 4;
    private const int BitsPerCost = 16;

    private readonly Dictionary<Expr, Interval?> _values = [];

    /// <summary>
    /// The value, or null where it is undefined, or cannot be told from undefined. A condition is exactly one or zero.
    /// </summary>
    public Interval? Evaluate(Expr node)
    {
        if (_values.TryGetValue(node, out Interval? known))
            return known;

        Interval? value = node switch
        {
            Number number => number.Value,
            Symbol symbol => valueOf(symbol),
            Sum sum => Fold(sum, 0, (a, b) => a + b),
            Product product => Fold(product, product.Coefficient, (a, b) => a * b),
            Power power => EvaluatePower(power),
            Call call => EvaluateCall(call),
            _ => throw Unhandled.Case(node),
        };
        long bits = value?.Lower.BitLength ?? 0;
        node.Pool.Budget.Spend((1 + node.Operands.Length) * (CostOfOperation + bits / BitsPerCost));
        _values[node] = value;
        return value;
    }

    /// <summary>The signs that the value may have; <see cref="Sign.Any"/> where it is undefined.</summary>
    public Sign SignOf(Expr node) => Evaluate(node)?.Sign ?? Sign.Any;

    private static Interval Smaller(Interval a, Interval b) =>
        new(Rational.Min(a.Lower, b.Lower), Rational.Min(a.Upper, b.Upper));

    private static Interval Larger(Interval a, Interval b) =>
        new(Rational.Max(a.Lower, b.Lower), Rational.Max(a.Upper, b.Upper));

    private Interval? EvaluatePower(Power power)
    {
        if (Evaluate(power.Base) is not { } x || Evaluate(power.Exponent) is not { } y)
            return null;

        // Any other power may take a logarithm and an exponential.
        bool isWholeOrSquareRoot = y.IsExact && y.Lower.Denominator <= 2;
        power.Pool.Budget.Spend(isWholeOrSquareRoot ? 0 : 2 * CostOfSeries);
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
        if (call.Function.Elementary() is { } elementary)
            return EvaluateElementary(call, elementary);
        if (call.Function.IsComparison())
            return Compare(call);

        return call.Function switch
        {
            Builtin.Pi => IntervalFunctions.Pi,
            Builtin.Undefined => null,
            Builtin.Min or Builtin.And => Fold(call, null, Smaller),
            Builtin.Max or Builtin.Or => Fold(call, null, Larger),
            Builtin.Not => 1 - Evaluate(call.Arguments[0]),
            Builtin.If => Choose(call.Arguments[0], call.Arguments[1], call.Arguments[2]),
            _ => throw Unhandled.Case(call.Function),
        };
    }

    private Interval? EvaluateElementary(Call call, ElementaryFunction function)
    {
        if (Evaluate(call.Arguments[0]) is not { } x)
            return null;
        call.Pool.Budget.Spend(function.IsTranscendental ? CostOfSeries : 0);
        return function.Enclose(x);
    }

    private Interval? Compare(Call comparison)
    {
        if (Evaluate(comparison.Arguments[0]) is not { } left || Evaluate(comparison.Arguments[1]) is not { } right)
            return null;
        if (comparison.Function.Holds((left - right).Sign) is not { } holds)
            return null;
        return holds ? 1 : 0;
    }

    private Interval? Choose(Expr condition, Expr then, Expr otherwise)
    {
        if (Evaluate(condition) is not { IsExact: true } truth)
            return null;
        return Evaluate(truth.Lower.IsZero ? otherwise : then);
    }
}
