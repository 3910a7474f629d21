using EpiGen.Compiler.Emit.Code;

namespace EpiGen.Compiler.Emit.Operations;

/// <summary>From <see cref="If"/> to <see cref="Abs"/>, the names are those of the runtime's functions. Its tables use the same numbers.</summary>
internal enum OpKind
{
    Literal,
    Input,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Less,
    LessOrEqual,
    Equal,
    MultiplyAdd,

    /// <summary>The second operand where the first is not zero, and else the third.</summary>
    If,
    Min,
    Max,
    Pow,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Tanh,
    Abs,
}

/// <summary>What a value depends on, besides parameters.</summary>
[Flags]
internal enum Reads
{
    ParametersOnly = 0,
    Switch = 1,
    Time = 2,
    State = 4,

    /// <summary>A direction or a weight of a derivative.</summary>
    Seed = 8,
}

/// <summary>An element of one of a kernel's spans, or without an index one of its numbers.</summary>
internal readonly record struct Slot(string Argument, int? Index = null)
{
    public override string ToString() => Index is { } index ? $"{Argument}[{CSharpText.Integer(index)}]" : Argument;
}

/// <summary>The modeller's name for a value, and the equation to quote above it.</summary>
internal sealed record Label(string Name, string? Comment = null);

/// <summary>One machine operation on doubles. Unlike an <see cref="Expr"/>, it fixes the order of the arithmetic and so its rounding.</summary>
internal sealed class Op
{
    public Op(int id, OpKind kind, Op[] operands, Reads reads = Reads.ParametersOnly)
    {
        (Id, Kind, Operands, Reads) = (id, kind, operands, reads);
        foreach (Op operand in operands)
            (Reads, Latency) = (Reads | operand.Reads, Math.Max(Latency, operand.Latency));
        Latency = IsConstant
            ? 0
            : Latency
                + kind switch
                {
                    <= OpKind.Negate => 1,
                    OpKind.Divide or OpKind.Sqrt => 14,
                    >= OpKind.Pow and < OpKind.Abs => 40,
                    _ => 4,
                };
    }

    /// <summary>The order of creation: every operand has a smaller one.</summary>
    public int Id { get; }

    public OpKind Kind { get; }

    public Op[] Operands { get; }

    public Reads Reads { get; }

    /// <summary>About how many cycles pass before its value is ready, once work on parameters is out of the time loop.</summary>
    public int Latency { get; }

    /// <summary>For a literal; otherwise NaN.</summary>
    public double Value { get; init; } = double.NaN;

    /// <summary>For an input.</summary>
    public Slot Slot { get; init; }

    public Label? Label { get; private set; }

    public bool IsConstant => Reads == Reads.ParametersOnly;

    public bool IsZero => Value == 0;

    public bool IsOne => Value == 1;

    /// <summary>The roots and all that they are computed from, each after its operands. It does not look inside what is known.</summary>
    public static List<Op> Below(IEnumerable<Op> roots, Func<Op, bool>? isKnown = null)
    {
        HashSet<Op> seen = [];
        List<Op> found = [.. roots.Where(seen.Add)];
        for (int i = 0; i < found.Count; i++)
        {
            foreach (Op operand in isKnown?.Invoke(found[i]) is true ? [] : found[i].Operands)
            {
                if (seen.Add(operand))
                    found.Add(operand);
            }
        }

        found.Sort((a, b) => a.Id - b.Id);
        return found;
    }

    /// <summary>Gives it a name, unless it has one or is too plain to need one.</summary>
    public Op Named(string name, string? comment = null)
    {
        if (Kind != OpKind.Literal)
            Label ??= new Label(name, comment);
        return this;
    }

    public override int GetHashCode() => Id;
}
