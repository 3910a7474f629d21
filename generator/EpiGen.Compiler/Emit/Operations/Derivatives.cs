namespace EpiGen.Compiler.Emit.Operations;

/// <summary>
/// Algorithmic differentiation (Griewank and Walther, 2008): a few operations for each operation, so a derivative is as large as the
/// kernel and no larger. At a kink it follows the branch that is taken.
/// </summary>
internal sealed class Derivatives(OpGraph graph)
{
    /// <summary>The derivatives along the direction that a tangent kernel is given, with the switches fixed.</summary>
    public List<Op> Tangents(IReadOnlyList<Op> roots)
    {
        Dictionary<Op, Op> changes = [];
        Func<Op, Op> changeOf = operand => changes[operand];
        foreach (Op op in Op.Below(roots))
        {
            Op change = changes[op] =
                op.Kind == OpKind.Input && op.Reads != Reads.Switch
                    ? graph.Input(op.Slot with { Argument = Arguments.ChangeOf(op.Slot.Argument) }, Reads.Seed)
                    : Chain(op, changeOf);
            if (op.Label is { } label)
                change.Named("d" + label.Name);
        }

        return [.. roots.Select(changeOf)];
    }

    /// <summary>For each root, its nonzero derivatives by the states, in their order. Null where that takes more than the given steps.</summary>
    public List<List<(int State, Op Slope)>>? ByStates(IReadOnlyList<Op> roots, long mostSteps)
    {
        Dictionary<Op, SortedList<int, Op>> slopes = [];
        foreach (Op op in Op.Below(roots).Where(op => op.Reads.HasFlag(Reads.State)))
        {
            SortedList<int, Op> own = slopes[op] =
                op.Kind == OpKind.Input ? new() { [op.Slot.Index!.Value] = graph.One } : [];
            foreach (
                int state in op
                    .Operands.Where(slopes.ContainsKey)
                    .SelectMany(operand => slopes[operand].Keys)
                    .Distinct()
                    .OrderBy(state => state)
            )
            {
                if (--mostSteps < 0)
                    return null;
                Op SlopeOf(Op operand) =>
                    slopes.TryGetValue(operand, out var known) && known.TryGetValue(state, out Op? slope)
                        ? slope
                        : graph.Zero;
                if (Chain(op, SlopeOf) is { IsZero: false } result)
                    own.Add(state, result);
            }
        }

        return
        [
            .. roots.Select(root =>
                slopes.TryGetValue(root, out var row) ? row.Select(entry => (entry.Key, entry.Value)).ToList() : []
            ),
        ];
    }

    /// <summary>The derivatives of the sum of the roots, each times its element of the weights, by the first elements of the parameters.</summary>
    public Op[] Gradient(IReadOnlyList<Op> roots, int count)
    {
        List<Op> ops = Op.Below(roots);
        bool mayMeetInfinity = ops.Exists(op => op.Kind is >= OpKind.If and <= OpKind.Sqrt);
        Dictionary<Op, List<Op>> shares = ops.ToDictionary(op => op, _ => new List<Op>(1));
        for (int i = 0; i < roots.Count; i++)
            shares[roots[i]].Add(graph.Input(new(Arguments.Weights, i), Reads.Seed));

        Op[] gradient = [.. Enumerable.Repeat(graph.Zero, count)];
        foreach (Op op in Enumerable.Reverse(ops).Where(op => op.Kind != OpKind.Literal))
        {
            Op weight = graph.Total(shares[op]);
            if (op.Kind == OpKind.Input)
                gradient[op.Slot.Index!.Value] = weight;
            foreach (Op operand in op.Operands.Distinct().Where(operand => operand.Kind != OpKind.Literal))
            {
                Op slope = Chain(op, other => other == operand ? graph.One : graph.Zero);
                shares[operand].Add(mayMeetInfinity ? graph.Weigh(weight, slope) : graph.Multiply(weight, slope));
            }
        }

        return gradient;
    }

    /// <summary>The change of one operation, given those of its operands.</summary>
    private Op Chain(Op op, Func<Op, Op> changeOf)
    {
        if (op.Operands.Length == 0)
            return graph.Zero;
        (Op a, Op b) = (op.Operands[0], op.Operands.Length > 1 ? op.Operands[1] : graph.Zero);
        (Op da, Op db) = (changeOf(a), op.Operands.Length > 1 ? changeOf(b) : graph.Zero);
        Op dc = op.Operands.Length > 2 ? changeOf(op.Operands[2]) : graph.Zero;
        return da.IsZero && db.IsZero && dc.IsZero
            ? graph.Zero
            : op.Kind switch
            {
                OpKind.Negate => graph.Negate(da),
                OpKind.Add => graph.Add(da, db),
                OpKind.Subtract => graph.Subtract(da, db),
                OpKind.Multiply or OpKind.MultiplyAdd => graph.MultiplyAdd(a, db, graph.MultiplyAdd(da, b, dc)),
                OpKind.Divide => graph.Divide(graph.Subtract(da, graph.Multiply(op, db)), b),
                OpKind.If => graph.If(a, db, dc),
                OpKind.Min => graph.If(graph.Call(OpKind.LessOrEqual, a, b), da, db),
                OpKind.Max => graph.If(graph.Call(OpKind.LessOrEqual, b, a), da, db),
                OpKind.Abs => graph.If(graph.Call(OpKind.Less, a, graph.Zero), graph.Negate(da), da),
                OpKind.Pow => OfPower(op, da, db),
                OpKind.Sqrt => graph.Weigh(da, graph.Divide(graph.Literal(0.5), op)),
                OpKind.Exp => graph.Multiply(op, da),
                OpKind.Log => graph.Divide(da, a),
                OpKind.Sin => graph.Multiply(graph.Call(OpKind.Cos, a), da),
                OpKind.Cos => graph.Negate(graph.Multiply(graph.Call(OpKind.Sin, a), da)),
                OpKind.Tan => graph.Multiply(graph.MultiplyAdd(op, op, graph.One), da),
                OpKind.Tanh => graph.Multiply(graph.Subtract(graph.One, graph.Multiply(op, op)), da),
                _ => graph.Zero,
            };
    }

    // Written as p x^(p − 1), not p x^p / x, and with the limit of x^p ln x, so that both are finite at x = 0.
    private Op OfPower(Op power, Op baseChange, Op exponentChange)
    {
        (Op x, Op p) = (power.Operands[0], power.Operands[1]);
        return graph.Add(
            graph.Weigh(baseChange, graph.Weigh(p, graph.Call(OpKind.Pow, x, graph.Subtract(p, graph.One)))),
            graph.Weigh(exponentChange, graph.Weigh(power, graph.Call(OpKind.Log, x)))
        );
    }
}
