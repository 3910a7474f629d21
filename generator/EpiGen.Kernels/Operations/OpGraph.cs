namespace EpiGen.Kernels;

/// <summary>
/// Builds each operation once, which is what shares subexpressions, and leaves out those that change nothing.
/// </summary>
internal sealed class OpGraph(Budget budget)
{
    private const int NoOperand = -1;

    private readonly Dictionary<double, Op> _literals = [];
    private readonly Dictionary<Slot, Op> _inputs = [];
    private readonly Dictionary<(int Code, int A, int B, int C), Op> _operations = [];

    /// <summary>The algebra writes it as a power, but a processor has an instruction for it.</summary>
    public static ElementaryFunction SquareRoot { get; } = (ElementaryFunction)Builtins.Named("sqrt")!;

    public Op Zero => field ??= Literal(0);

    public Op One => field ??= Literal(1);

    private int NextId => _literals.Count + _inputs.Count + _operations.Count;

    public Op Literal(double value)
    {
        if (_literals.TryGetValue(value, out Op? known))
            return known;
        var literal = new Op(NextId, OpKind.Literal, []) { Value = value };
        _literals.Add(value, literal);
        return literal;
    }

    public Op Input(Slot slot, Reads reads)
    {
        if (_inputs.TryGetValue(slot, out Op? known))
            return known;
        var input = new Op(NextId, OpKind.Input, [], reads) { Slot = slot };
        _inputs.Add(slot, input);
        return input;
    }

    public Op Negate(Op x)
    {
        // Subtracting from zero never gives −0.
        if (x.IsLiteral)
            return Literal(0 - x.Value);
        return x.Kind == OpKind.Negate ? x.Operands[0] : Call(OpKind.Negate, x);
    }

    public Op Add(Op a, Op b)
    {
        if (a.IsZero)
            return b;
        if (b.IsZero)
            return a;
        if (a.IsLiteral && b.IsLiteral)
            return Literal(a.Value + b.Value);
        if (IsNegated(b))
            return Subtract(a, Negate(b));
        if (IsNegated(a))
            return Subtract(b, Negate(a));
        return Call(OpKind.Add, a, b);
    }

    public Op Subtract(Op a, Op b)
    {
        if (b.IsZero)
            return a;
        if (a.IsZero)
            return Negate(b);
        if (IsNegated(b) || (a.IsLiteral && b.IsLiteral))
            return Add(a, Negate(b));
        return Call(OpKind.Subtract, a, b);
    }

    public Op Multiply(Op a, Op b)
    {
        if (a.IsZero || b.IsZero)
            return Zero;
        if (a.IsUnit)
            return a.IsOne ? b : Negate(b);
        if (b.IsUnit)
            return b.IsOne ? a : Negate(a);
        return Call(OpKind.Multiply, a, b);
    }

    public Op Divide(Op a, Op b) => b.IsOne || a.IsZero ? a : Call(OpKind.Divide, a, b);

    public Op MultiplyAdd(Op a, Op b, Op c)
    {
        bool isOneOperation = a.IsZero || b.IsZero || c.IsZero || a.IsUnit || b.IsUnit;
        return isOneOperation ? Add(c, Multiply(a, b)) : Call(OpKind.MultiplyAdd, a, b, c);
    }

    public Op If(Op condition, Op then, Op otherwise)
    {
        if (then == otherwise)
            return then;
        if (condition.IsLiteral)
            return condition.IsZero ? otherwise : then;
        return Call(OpKind.If, condition, then, otherwise);
    }

    /// <summary>The product, but zero where the weight is zero, even if the other factor is not finite.</summary>
    public Op Weigh(Op weight, Op x)
    {
        Op product = Multiply(weight, x);
        return x.IsLiteral ? product : If(weight, product, Zero);
    }

    /// <summary>Adds in pairs, earliest first, so that the additions can overlap.</summary>
    public Op Total(IEnumerable<Op> terms)
    {
        List<Op> level = [.. terms.OrderBy(term => term.Latency)];
        while (level.Count > 1)
            level = AddPairs(level);
        return level.Count == 0 ? Zero : level[0];
    }

    public Op Call(OpKind kind, params Op[] operands) => Intern(kind, null, operands);

    public Op Call(ElementaryFunction function, Op x) => Intern(OpKind.Elementary, function, [x]);

    public Op Ln(Op x) => Call(Builtin.Ln.Elementary()!, x);

    private static bool IsNegated(Op x) => (x.Kind == OpKind.Negate && x.Label is null) || x.Value < 0;

    private List<Op> AddPairs(List<Op> terms)
    {
        List<Op> sums = [];
        for (int i = 0; i < terms.Count; i += 2)
            sums.Add(i + 1 < terms.Count ? Add(terms[i], terms[i + 1]) : terms[i]);
        return sums;
    }

    private Op Intern(OpKind kind, ElementaryFunction? function, Op[] operands)
    {
        budget.Spend();
        int a = operands[0].Id;
        int b = operands.Length > 1 ? operands[1].Id : NoOperand;
        int c = operands.Length > 2 ? operands[2].Id : NoOperand;
        int code = OpTable.CodeOf(kind, function);
        bool commutes = kind is OpKind.Add or OpKind.Multiply or OpKind.MultiplyAdd;
        var key = commutes && b < a ? (code, b, a, c) : (code, a, b, c);
        if (_operations.TryGetValue(key, out Op? known))
            return known;

        var op = new Op(NextId, kind, operands, function: function);
        _operations.Add(key, op);
        return op;
    }
}
