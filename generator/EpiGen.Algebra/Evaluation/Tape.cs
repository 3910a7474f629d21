namespace EpiGen.Algebra;

/// <summary>Expressions compiled for repeated evaluation in double precision, without allocation. Not thread-safe.</summary>
internal sealed class Tape
{
    private readonly Instruction[] _instructions;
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
        List<Instruction> instructions = [];
        for (int i = 0; i < inputs.Count; i++)
            places[inputs[i]] = i;

        List<Expr> nodes = outputs.Nodes();
        if (nodes.Exists(node => StableForms.Of(node) is not null))
            nodes = (outputs = StableForms.Throughout(outputs)).Nodes();
        foreach (Expr node in nodes.Where(node => !places.ContainsKey(node)))
        {
            places[node] = slots.Count;
            if (!node.Operands.IsEmpty)
                instructions.Add(
                    new Instruction(
                        node,
                        [.. (StableForms.BesideOne(node) ?? [.. node.Operands]).Select(operand => places[operand])],
                        slots.Count
                    )
                );
            slots.Add(
                node is Number number ? number.Value.ToDouble()
                : node == node.Pool.Pi ? Math.PI
                : double.NaN
            );
        }

        _instructions = [.. instructions];
        _slots = [.. slots];
        _outputs = [.. outputs.Select(output => places[output])];
    }

    private enum Operation
    {
        Sum,
        Product,
        Reciprocal,
        Square,
        SquareRoot,
        Power,
        LogBesideOne,
        Call,
    }

    /// <summary>The number of steps in one evaluation, for charging a <see cref="Budget"/>.</summary>
    public int Length => _instructions.Length;

    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        double[] slots = _slots;
        inputs.Slice(0, _inputCount).CopyTo(slots);
        foreach (Instruction instruction in _instructions)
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

    private sealed class Instruction(Expr node, int[] operands, int target)
    {
        private readonly double _coefficient = node is Product product ? product.Coefficient.ToDouble() : 1;
        private readonly Builtin _function = node is Call call ? call.Function : default;

        private readonly Operation _operation = node switch
        {
            Sum => Operation.Sum,
            Product => Operation.Product,
            Power { Exponent: Number n } when n.Value == -1 => Operation.Reciprocal,
            Power { Exponent: Number n } when n.Value == 2 => Operation.Square,
            Power { Exponent: Number n } when n.Value == Rational.Half => Operation.SquareRoot,
            Power => Operation.Power,
            _ => StableForms.BesideOne(node) is null ? Operation.Call : Operation.LogBesideOne,
        };

        public int Target => target;

        public double Run(double[] slots)
        {
            double x = slots[operands[0]];
            switch (_operation)
            {
                case Operation.Sum or Operation.LogBesideOne:
                    for (int i = 1; i < operands.Length; i++)
                        x += slots[operands[i]];
                    return _operation == Operation.Sum
                        ? x
                        : Math.Log(1 + x) + (Math.Abs(x) < 0.5 ? (x - (1 + x - 1)) / (1 + x) : 0);
                case Operation.Product:
                    for (int i = 1; i < operands.Length; i++)
                        x *= slots[operands[i]];
                    return _coefficient * x;
                case Operation.Reciprocal:
                    return 1 / x;
                case Operation.Square:
                    return x * x;
                case Operation.SquareRoot:
                    return Math.Sqrt(x);
                case Operation.Power:
                    return Math.Pow(x, slots[operands[1]]);
                default:
                    return RunCall(x, slots);
            }
        }

        private double RunCall(double x, double[] slots)
        {
            if (_function is Builtin.Min or Builtin.Max or Builtin.And or Builtin.Or)
            {
                for (int i = 1; i < operands.Length; i++)
                    x = _function is Builtin.Min or Builtin.And
                        ? Math.Min(x, slots[operands[i]])
                        : Math.Max(x, slots[operands[i]]);
                return x;
            }

            if (double.IsNaN(x))
                return x;
            if (_function.IsComparison())
                return slots[operands[1]] is var y && double.IsNaN(y) ? y
                    : _function.Holds(x.CompareTo(y)) ? 1
                    : 0;
            return _function switch
            {
                Builtin.Not => x == 0 ? 1 : 0,
                Builtin.If => slots[operands[x != 0 ? 1 : 2]],
                _ => _function.Elementary()!.Evaluate(x),
            };
        }
    }
}

internal static class Doubles
{
    /// <summary>The value in double precision; NaN or infinite where it is undefined.</summary>
    public static double Evaluate(this Expr root, Func<Symbol, double> value) => Evaluate([root], value)[0];

    public static double[] Evaluate(this IReadOnlyList<Expr> roots, Func<Symbol, double> value)
    {
        List<Symbol> symbols = roots.Symbols();
        return new Tape(roots, symbols).Evaluate(symbols.Select(value).ToArray());
    }
}
