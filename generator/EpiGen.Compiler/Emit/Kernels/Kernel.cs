using EpiGen.Compiler.Emit.Code;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>A value that a kernel stores.</summary>
internal sealed record Output(Slot Target, Op Value, string? Comment = null);

/// <summary>The body of one generated method.</summary>
/// <param name="Name">What its parts or its table are named after.</param>
internal sealed record Kernel(string Name, IReadOnlyList<Output> Outputs)
{
    /// <summary>Fills a whole span, from its first element.</summary>
    public Kernel(string name, string span, IEnumerable<Op> values, Func<int, string?>? comment = null)
        : this(name, [.. values.Select((value, i) => new Output(new(span, i), value, comment?.Invoke(i)))]) { }

    public ValueKind Kind { get; init; } = ValueKind.Scalar;

    /// <summary>The values that were taken out of the time loop, and where the kernel finds them.</summary>
    public IReadOnlyDictionary<Op, Slot> Hoisted { get; init; } = ImmutableDictionary<Op, Slot>.Empty;

    /// <summary>Whether its speed is worth a long build.</summary>
    public bool IsHot { get; init; }

    /// <summary>Whether the states and the rates are the runtime's <c>Registers</c>, and not spans.</summary>
    public bool InRegisters { get; init; }

    public List<Op> Values => [.. Outputs.Select(output => output.Value)];

    public string Print(Slot slot) =>
        InRegisters && slot is { Argument: Arguments.States or Arguments.Rates, Index: { } index }
            ? $"{slot.Argument}.V{CSharpText.Integer(index)}"
            : slot.ToString();

    /// <summary>All that the outputs are computed from, each after its operands.</summary>
    public List<Op> Operations() => Op.Below(Values, Hoisted.ContainsKey);

    /// <summary>About how many operations it takes, with loads and stores.</summary>
    public int Size() => Operations().Count + Outputs.Count;

    /// <summary>Where the kernel is given a value; null for one that it computes.</summary>
    public Slot? SourceOf(Op op) => op.SourceGiven(Hoisted);

    public List<Step> Steps(List<Op> operations) =>
        new Schedule(Outputs, operations, op => SourceOf(op) is not null).Steps;
}
