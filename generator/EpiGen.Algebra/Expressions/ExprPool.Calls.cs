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

        return function switch
        {
            Builtin.Pi => Pi,
            Builtin.Min or Builtin.Max => Extreme(function, given),
            _ when function.IsComparison() => Compare(function, given[0], given[1]),
            _ => FoldUnary(function, given[0]) ?? InternCall(function, given),
        };
    }

    public Expr If(Expr condition, Expr then, Expr otherwise) =>
        condition switch
        {
            Number number => number.Value.IsZero ? otherwise : then,
            { IsUndefined: true } => Undefined,
            _ => then == otherwise ? then : InternCall(Builtin.If, [condition, then, otherwise]),
        };

    private Expr? FoldUnary(Builtin function, Expr x)
    {
        if (function == Builtin.Not)
            return x is Number number ? Truth(number.Value.IsZero) : null;
        ElementaryFunction elementary = function.Elementary() ?? throw Unhandled.Case(function);
        return elementary.ExactValue(x);
    }

    private Expr Compare(Builtin comparison, Expr left, Expr right) =>
        left == right ? Truth(comparison.Holds(0))
        : left is Number a && right is Number b ? Truth(comparison.Holds(a.Value.CompareTo(b.Value)))
        : InternCall(comparison, [left, right]);

    private Expr Extreme(Builtin function, ImmutableArray<Expr> arguments)
    {
        List<Expr> flat = [.. Flatten(function, arguments)];
        if (flat.OfType<Number>().OrderBy(number => number.Value).ToList() is { Count: > 1 } numbers)
            flat.RemoveAll(argument =>
                argument is Number && argument != numbers[function == Builtin.Min ? 0 : numbers.Count - 1]
            );
        return flat.Count == 1 ? flat[0] : InternCall(function, [.. flat]);
    }

    private Expr Connective(Builtin function, ImmutableArray<Expr> arguments)
    {
        bool decisive = function == Builtin.Or;
        List<Expr> flat = [.. Flatten(function, arguments)];
        if (flat.Any(argument => argument is Number number && !number.Value.IsZero == decisive))
            return Truth(decisive);
        flat.RemoveAll(argument => argument is Number);
        return flat.Count switch
        {
            0 => Truth(!decisive),
            1 => flat[0],
            _ => flat.Contains(Undefined) ? Undefined : InternCall(function, [.. flat]),
        };
    }

    private static IEnumerable<Expr> Flatten(Builtin function, ImmutableArray<Expr> arguments) =>
        arguments
            .SelectMany(argument => argument is Call call && call.Function == function ? call.Arguments : [argument])
            .Distinct();

    private Expr Truth(bool holds) => holds ? One : Zero;

    private Expr InternCall(Builtin function, ImmutableArray<Expr> arguments) =>
        Intern(Kind.FirstBuiltin + (int)function, null, arguments);
}
