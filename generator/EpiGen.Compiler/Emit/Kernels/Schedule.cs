using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>One statement, which stores an output or else names a value.</summary>
/// <param name="Uses">The inputs and named values that it reads, from left to right.</param>
/// <param name="Size">The number of operations in it.</param>
internal sealed record Step(Op Value, Slot? Target, string? Comment, List<Op> Uses, int Size)
{
    /// <summary>Whether it names a value.</summary>
    public bool IsLocal => Target is null;
}

/// <summary>
/// Cuts a kernel into statements. A value gets one of its own if it has a name, is used twice, or would make a line too
/// long.
/// </summary>
internal sealed class Schedule
{
    private const int LargestStatement = 12;

    private readonly Func<Op, bool> _isInput;
    private readonly HashSet<Op> _locals;
    private readonly HashSet<Op> _declared = [];
    private string? _pendingComment;

    /// <param name="ops">All that the outputs are computed from, each after its operands.</param>
    /// <param name="isInput">Whether the kernel is given a value.</param>
    public Schedule(IReadOnlyList<Output> outputs, List<Op> ops, Func<Op, bool> isInput)
    {
        List<Op> computed = ops.FindAll(op => op.Operands.Length > 0 && !isInput(op));
        _isInput = isInput;
        _locals = ChooseLocals(computed, UsedTwice(computed, outputs));

        foreach (Op op in computed.Where(op => op.Label is not null))
            Declare(op, op.Label!.Comment);
        foreach (Output output in outputs)
            AddStep(output.Value, output.Target, output.Comment, [output.Value]);
    }

    public List<Step> Steps { get; } = [];

    private static HashSet<Op> UsedTwice(List<Op> computed, IReadOnlyList<Output> outputs)
    {
        HashSet<Op> once = [];
        HashSet<Op> twice = [];
        foreach (Op used in computed.SelectMany(op => op.Operands).Concat(outputs.Select(output => output.Value)))
        {
            if (!once.Add(used))
                twice.Add(used);
        }

        return twice;
    }

    private static HashSet<Op> ChooseLocals(List<Op> computed, HashSet<Op> usedTwice)
    {
        HashSet<Op> locals = [];
        Dictionary<Op, int> inlineSizes = [];
        foreach (Op op in computed)
        {
            int size = 1 + op.Operands.Sum(operand => inlineSizes.TryGetValue(operand, out int inner) ? inner : 0);
            bool isBareNegation = op.Kind == OpKind.Negate && size == 1;
            bool isWorthSharing = usedTwice.Contains(op) && !isBareNegation;
            if (op.Label is not null || size >= LargestStatement || isWorthSharing)
                locals.Add(op);
            else
                inlineSizes[op] = size;
        }

        return locals;
    }

    private void Declare(Op local, string? comment)
    {
        if (_declared.Add(local))
            AddStep(local, null, comment, local.Operands);
    }

    /// <param name="parts">What the statement writes out, besides its own operation or store.</param>
    private void AddStep(Op value, Slot? target, string? comment, Op[] parts)
    {
        // A comment stands above the first of the statements that its value needs.
        _pendingComment ??= comment;
        List<Op> uses = [];
        int size = 1 + GatherUses(parts, uses);
        foreach (Op used in uses.Where(_locals.Contains))
            Declare(used, null);
        Steps.Add(new Step(value, target, _pendingComment, uses, size));
        _pendingComment = null;
    }

    /// <summary>Lists the inputs and locals that these read, and counts the operations that are written out.</summary>
    private int GatherUses(Op[] ops, List<Op> uses)
    {
        int size = 0;
        foreach (Op op in ops)
        {
            if (_isInput(op) || _locals.Contains(op))
                uses.Add(op);
            else if (!op.IsLiteral)
                size += 1 + GatherUses(op.Operands, uses);
        }

        return size;
    }
}
