namespace EpiGen.Kernels;

/// <summary>
/// One machine operation on doubles. Unlike an <see cref="Expr"/>, it fixes the order of the arithmetic and so its
/// rounding.
/// </summary>
internal sealed class Op
{
    public Op(
        int id,
        OpKind kind,
        Op[] operands,
        Reads reads = Reads.ParametersOnly,
        ElementaryFunction? function = null
    )
    {
        Id = id;
        Kind = kind;
        Operands = operands;
        Function = function;
        Reads = reads;

        int operandsReady = 0;
        foreach (Op operand in operands)
        {
            Reads |= operand.Reads;
            operandsReady = Math.Max(operandsReady, operand.Latency);
        }

        Latency = IsConstant ? 0 : operandsReady + Cycles;
    }

    /// <summary>The order of creation: every operand has a smaller one.</summary>
    public int Id { get; }

    public OpKind Kind { get; }

    /// <summary>For an elementary function; otherwise null.</summary>
    public ElementaryFunction? Function { get; }

    public Op[] Operands { get; }

    public Reads Reads { get; }

    /// <summary>
    /// About how many cycles pass before its value is ready, once work on parameters is out of the time loop.
    /// </summary>
    public int Latency { get; }

    /// <summary>For a literal; otherwise NaN.</summary>
    public double Value { get; init; } = double.NaN;

    /// <summary>For an input.</summary>
    public Slot Slot { get; init; }

    public Label? Label { get; private set; }

    public bool IsLiteral => Kind == OpKind.Literal;

    public bool IsConstant => Reads == Reads.ParametersOnly;

    public bool ReadsTime => (Reads & Reads.Time) != 0;

    public bool ReadsState => (Reads & Reads.State) != 0;

    public bool IsZero => Value == 0;

    public bool IsOne => Value == 1;

    /// <summary>Whether it is the literal 1 or −1.</summary>
    public bool IsUnit => Math.Abs(Value) == 1;

    private int Cycles =>
        Kind switch
        {
            OpKind.Literal or OpKind.Input or OpKind.Negate => 1,
            OpKind.Add or OpKind.Subtract or OpKind.Multiply or OpKind.MultiplyAdd => 4,
            OpKind.Less or OpKind.LessOrEqual or OpKind.Equal or OpKind.If or OpKind.Min or OpKind.Max => 4,
            OpKind.Divide => 14,
            OpKind.Pow => 40,
            OpKind.Elementary => Function!.Cycles,
        };

    /// <summary>
    /// The roots and all that they are computed from, each after its operands. It does not look inside what is known.
    /// </summary>
    public static List<Op> Below(IEnumerable<Op> roots, Func<Op, bool>? isKnown = null)
    {
        List<Op> found = [.. roots.Distinct()];
        HashSet<Op> seen = [.. found];
        for (int i = 0; i < found.Count; i++)
        {
            if (isKnown is not null && isKnown(found[i]))
                continue;
            foreach (Op operand in found[i].Operands)
            {
                if (seen.Add(operand))
                    found.Add(operand);
            }
        }

        found.Sort((a, b) => a.Id - b.Id);
        return found;
    }

    /// <summary>Where a kernel is given this value; null if the kernel computes it.</summary>
    /// <param name="hoisted">The values that were taken out of the time loop, and where they are kept.</param>
    public Slot? SourceGiven(IReadOnlyDictionary<Op, Slot> hoisted)
    {
        if (Kind == OpKind.Input)
            return Slot;
        return hoisted.TryGetValue(this, out Slot slot) ? slot : null;
    }

    /// <summary>Gives it a name, unless it has one or is too plain to need one.</summary>
    public Op Named(string name, string? comment = null)
    {
        if (!IsLiteral)
            Label ??= new Label(name, comment);
        return this;
    }

    public override int GetHashCode() => Id;
}
