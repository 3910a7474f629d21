using EpiGen.Compiler.Emit.Operations;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>A value that a kernel stores.</summary>
internal sealed record Output(Slot Target, Op Value, string? Comment = null);

/// <summary>One statement, which stores an output or else names a value.</summary>
/// <param name="Uses">The inputs and named values that it reads, from left to right.</param>
/// <param name="Size">The number of operations in it.</param>
internal sealed record Step(Op Value, Slot? Target, string? Comment, List<Op> Uses, int Size);

/// <summary>Cuts a kernel into statements. A value gets one of its own if it has a name, is used twice, or would make a line too long.</summary>
internal sealed class Schedule
{
    private const int LargestStatement = 12;
    private readonly Func<Op, bool> _isInput;
    private readonly HashSet<Op> _named = [],
        _done = [];
    private string? _comment;

    /// <param name="ops">All that the outputs are computed from, each after its operands.</param>
    /// <param name="isInput">Whether the kernel is given a value.</param>
    public Schedule(IReadOnlyList<Output> outputs, List<Op> ops, Func<Op, bool> isInput)
    {
        _isInput = isInput;
        List<Op> computed = ops.FindAll(op => op.Operands.Length > 0 && !isInput(op));
        HashSet<Op> once = [];
        HashSet<Op> twice =
        [
            .. computed
                .SelectMany(op => op.Operands)
                .Concat(outputs.Select(output => output.Value))
                .Where(op => !once.Add(op)),
        ];
        Dictionary<Op, int> sizes = [];
        foreach (Op op in computed)
        {
            int size = 1 + op.Operands.Sum(operand => sizes.TryGetValue(operand, out int inner) ? inner : 0);
            if (
                op.Label is not null
                || size >= LargestStatement
                || (twice.Contains(op) && (op.Kind != OpKind.Negate || size > 1))
            )
                _named.Add(op);
            else
                sizes[op] = size;
        }

        foreach (Op op in computed.Where(op => op.Label is not null))
            Add(op, null, op.Label!.Comment);
        foreach (Output output in outputs)
            Add(output.Value, output.Target, output.Comment);
    }

    public List<Step> Steps { get; } = [];

    private void Add(Op value, Slot? target, string? comment)
    {
        if (target is null && !_done.Add(value))
            return;

        // A comment stands above the first of the statements that its value needs.
        _comment ??= comment;
        List<Op> uses = [];
        int size = target is null ? 1 + value.Operands.Sum(operand => Gather(operand, uses)) : 1 + Gather(value, uses);
        foreach (Op used in uses.Where(_named.Contains))
            Add(used, null, null);
        Steps.Add(new Step(value, target, _comment, uses, size));
        _comment = null;
    }

    private int Gather(Op op, List<Op> uses)
    {
        if (!_isInput(op) && !_named.Contains(op))
            return op.Kind == OpKind.Literal ? 0 : 1 + op.Operands.Sum(operand => Gather(operand, uses));
        uses.Add(op);
        return 0;
    }
}
