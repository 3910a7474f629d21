namespace EpiGen.Compiler.Emit.Operations;

/// <summary>Builds each operation once, which is what shares subexpressions, and leaves out those that change nothing.</summary>
internal sealed class OpGraph(Budget budget)
{
    private readonly Dictionary<double, Op> _literals = [];
    private readonly Dictionary<Slot, Op> _inputs = [];
    private readonly Dictionary<(int Kind, int A, int B, int C), Op> _operations = [];
    private int _count;

    public Budget Budget => budget;

    public Op Zero => field ??= Literal(0);

    public Op One => field ??= Literal(1);

    public Op Literal(double value) =>
        _literals.TryGetValue(value, out Op? known)
            ? known
            : _literals[value] = new(_count++, OpKind.Literal, []) { Value = value };

    public Op Input(Slot slot, Reads reads) =>
        _inputs.TryGetValue(slot, out Op? known)
            ? known
            : _inputs[slot] = new(_count++, OpKind.Input, [], reads) { Slot = slot };

    public Op Negate(Op x) =>
        x.Kind switch
        {
            OpKind.Literal => Literal(0 - x.Value),
            OpKind.Negate => x.Operands[0],
            _ => Call(OpKind.Negate, x),
        };

    public Op Add(Op a, Op b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : a.Kind == OpKind.Literal && b.Kind == OpKind.Literal ? Literal(a.Value + b.Value)
        : IsNegated(b) ? Subtract(a, Negate(b))
        : IsNegated(a) ? Subtract(b, Negate(a))
        : Call(OpKind.Add, a, b);

    public Op Subtract(Op a, Op b) =>
        b.IsZero ? a
        : a.IsZero ? Negate(b)
        : IsNegated(b) || (a.Kind == OpKind.Literal && b.Kind == OpKind.Literal) ? Add(a, Negate(b))
        : Call(OpKind.Subtract, a, b);

    public Op Multiply(Op a, Op b) =>
        a.IsZero || b.IsZero ? Zero
        : IsUnit(a) ? (a.IsOne ? b : Negate(b))
        : IsUnit(b) ? Multiply(b, a)
        : Call(OpKind.Multiply, a, b);

    public Op Divide(Op a, Op b) => b.IsOne || a.IsZero ? a : Call(OpKind.Divide, a, b);

    public Op MultiplyAdd(Op a, Op b, Op c) =>
        a.IsZero || b.IsZero || c.IsZero || IsUnit(a) || IsUnit(b)
            ? Add(c, Multiply(a, b))
            : Call(OpKind.MultiplyAdd, a, b, c);

    public Op If(Op condition, Op then, Op otherwise) =>
        then == otherwise ? then
        : condition.Kind == OpKind.Literal ? (condition.IsZero ? otherwise : then)
        : Call(OpKind.If, condition, then, otherwise);

    /// <summary>The product, but zero where the weight is zero, even if the other factor is not finite.</summary>
    public Op Weigh(Op weight, Op x) =>
        x.Kind == OpKind.Literal ? Multiply(weight, x) : If(weight, Multiply(weight, x), Zero);

    /// <summary>Adds in pairs, earliest first, so that the additions can overlap.</summary>
    public Op Total(IEnumerable<Op> terms)
    {
        List<Op> level = [.. terms.OrderBy(term => term.Latency)];
        while (level.Count > 1)
            level =
            [
                .. Enumerable
                    .Range(0, (level.Count + 1) / 2)
                    .Select(i => 2 * i + 1 < level.Count ? Add(level[2 * i], level[2 * i + 1]) : level[2 * i]),
            ];
        return level.Count == 0 ? Zero : level[0];
    }

    public Op Call(OpKind kind, params Op[] operands)
    {
        budget.Spend();
        int a = operands[0].Id,
            b = operands.Length > 1 ? operands[1].Id : -1,
            c = operands.Length > 2 ? operands[2].Id : -1;
        var key =
            kind is OpKind.Add or OpKind.Multiply or OpKind.MultiplyAdd && b < a
                ? ((int)kind, b, a, c)
                : ((int)kind, a, b, c);
        return _operations.TryGetValue(key, out Op? known) ? known : _operations[key] = new(_count++, kind, operands);
    }

    private static bool IsNegated(Op x) => (x.Kind == OpKind.Negate && x.Label is null) || x.Value < 0;

    private static bool IsUnit(Op x) => Math.Abs(x.Value) == 1;
}
