namespace EpiGen.Algebra;

/// <summary>
/// Expressions compiled for repeated evaluation in double precision, without allocation. Not thread-safe.
/// </summary>
internal sealed class Tape
{
    private readonly TapeInstruction[] _instructions;
    private readonly double[] _slots;
    private readonly int[] _outputs;
    private readonly int _inputCount;

    /// <param name="outputs">What to compute.</param>
    /// <param name="inputs">The symbols whose values are given. Any other symbol is NaN.</param>
    public Tape(IReadOnlyList<Expr> outputs, IReadOnlyList<Symbol> inputs)
    {
        _inputCount = inputs.Count;
        Dictionary<Expr, int> places = [];
        List<double> slots = [.. new double[inputs.Count]];
        List<TapeInstruction> instructions = [];
        for (int i = 0; i < inputs.Count; i++)
            places[inputs[i]] = i;

        List<Expr> nodes = outputs.Nodes();
        if (nodes.Exists(node => StableForms.Of(node) is not null))
        {
            outputs = StableForms.Throughout(outputs);
            nodes = outputs.Nodes();
        }

        foreach (Expr node in nodes)
        {
            if (places.ContainsKey(node))
                continue;
            places[node] = slots.Count;
            slots.Add(ConstantValue(node));
            if (!node.Operands.IsEmpty)
                instructions.Add(new TapeInstruction(node, places));
        }

        _instructions = [.. instructions];
        _slots = [.. slots];
        _outputs = [.. outputs.Select(output => places[output])];
    }

    /// <summary>The number of steps in one evaluation, for charging a <see cref="Budget"/>.</summary>
    public int Length => _instructions.Length;

    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        double[] slots = _slots;
        inputs.Slice(0, _inputCount).CopyTo(slots);
        foreach (TapeInstruction instruction in _instructions)
            slots[instruction.Target] = instruction.Run(slots);
        for (int i = 0; i < _outputs.Length; i++)
            outputs[i] = slots[_outputs[i]];
    }

    public double[] Evaluate(ReadOnlySpan<double> inputs)
    {
        var outputs = new double[_outputs.Length];
        Evaluate(inputs, outputs);
        return outputs;
    }

    /// <summary>NaN for anything but a number or π.</summary>
    private static double ConstantValue(Expr node)
    {
        if (node is Number number)
            return number.Value.ToDouble();
        return node == node.Pool.Pi ? Math.PI : double.NaN;
    }
}
