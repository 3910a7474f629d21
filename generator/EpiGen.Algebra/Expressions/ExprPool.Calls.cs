namespace EpiGen.Algebra;

internal sealed partial class ExprPool
{
    /// <summary>A call of a built-in function, folded where its value is plain.</summary>
    public Expr Call(Builtin function, params IEnumerable<Expr> arguments)
    {
        ImmutableArray<Expr> given = [.. arguments];
        if (function == Builtin.If)
            return If(given[0], given[1], given[2]);
        if (function is Builtin.And or Builtin.Or)
            return Connective(function, given);
        if (function == Builtin.Undefined || given.Any(argument => argument.IsUndefined))
            return Undefined;

        if (function == Builtin.Pi)
            return Pi;
        if (function is Builtin.Min or Builtin.Max)
            return Extreme(function, given);
        if (function.IsComparison())
            return Compare(function, given[0], given[1]);
        return FoldUnary(function, given[0]) ?? InternCall(function, given);
    }

    public Expr If(Expr condition, Expr then, Expr otherwise)
    {
        if (condition is Number number)
            return number.Value.IsZero ? otherwise : then;
        if (condition.IsUndefined)
            return Undefined;
        return then == otherwise ? then : InternCall(Builtin.If, [condition, then, otherwise]);
    }

    private Expr? FoldUnary(Builtin function, Expr x)
    {
        if (function == Builtin.Not)
            return x is Number number ? Truth(number.Value.IsZero) : null;
        ElementaryFunction elementary = function.Elementary() ?? throw Unhandled.Case(function);
        return elementary.ExactValue(x);
    }

    private Expr Compare(Builtin comparison, Expr left, Expr right)
    {
        if (left == right)
            return Truth(comparison.Holds(0));
        if (left is Number a && right is Number b)
            return Truth(comparison.Holds(a.Value.CompareTo(b.Value)));
        return InternCall(comparison, [left, right]);
    }

    /// <summary>A minimum or a maximum, which keeps only the best of its numbers.</summary>
    private Expr Extreme(Builtin function, ImmutableArray<Expr> arguments)
    {
        List<Expr> flat = Flatten(function, arguments);
        List<Number> numbers = [.. flat.OfType<Number>().OrderBy(number => number.Value)];
        if (numbers.Count > 1)
        {
            Number best = function == Builtin.Min ? numbers[0] : numbers[numbers.Count - 1];
            flat.RemoveAll(argument => argument is Number && argument != best);
        }

        return flat.Count == 1 ? flat[0] : InternCall(function, [.. flat]);
    }

    /// <summary>
    /// One true operand decides an "or", and one false operand an "and", even if another is undefined.
    /// </summary>
    private Expr Connective(Builtin function, ImmutableArray<Expr> arguments)
    {
        bool decisive = function == Builtin.Or;
        List<Expr> flat = Flatten(function, arguments);
        if (flat.OfType<Number>().Any(number => IsTrue(number) == decisive))
            return Truth(decisive);

        flat.RemoveAll(argument => argument is Number);
        if (flat.Count == 0)
            return Truth(!decisive);
        if (flat.Contains(Undefined))
            return Undefined;
        return flat.Count == 1 ? flat[0] : InternCall(function, [.. flat]);
    }

    /// <summary>
    /// The arguments without repeats, and with those of nested calls of the same function in their place.
    /// </summary>
    private static List<Expr> Flatten(Builtin function, ImmutableArray<Expr> arguments)
    {
        List<Expr> flat = [];
        foreach (Expr argument in arguments)
        {
            if (argument is Call nested && nested.Function == function)
                flat.AddRange(nested.Arguments);
            else
                flat.Add(argument);
        }

        return [.. flat.Distinct()];
    }

    private static bool IsTrue(Number condition) => !condition.Value.IsZero;

    private Expr Truth(bool holds) => holds ? One : Zero;

    private Expr InternCall(Builtin function, ImmutableArray<Expr> arguments)
    {
        var key = new NodeKey(NodeKind.Call, (int)function, arguments);
        return Find(key, arguments) ?? Remember(key, new Call(this, function, arguments));
    }
}
