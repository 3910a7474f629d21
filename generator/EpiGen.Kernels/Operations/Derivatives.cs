namespace EpiGen.Kernels;

/// <summary>A derivative by the state of this index.</summary>
internal readonly record struct Partial(int State, Op Slope);

/// <summary>
/// Algorithmic differentiation (Griewank and Walther, 2008): a few operations for each operation, so a derivative is as
/// large as the kernel and no larger. At a kink it follows the branch that is taken.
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
            bool isSeeded = op.Kind == OpKind.Input && op.Reads != Reads.Switch;
            Op change = isSeeded ? SeedOf(op.Slot) : Chain(op, changeOf);
            changes[op] = change;
            if (op.Label is { } label)
                change.Named("d" + label.Name);
        }

        return [.. roots.Select(changeOf)];
    }

    /// <summary>
    /// For each root, its nonzero derivatives by the states, in their order. Null where that takes more than the given
    /// steps.
    /// </summary>
    public List<List<Partial>>? ByStates(IReadOnlyList<Op> roots, long mostSteps)
    {
        Dictionary<Op, SortedList<int, Op>> slopes = [];
        long steps = 0;
        foreach (Op op in Op.Below(roots).Where(op => op.ReadsState))
        {
            SortedList<int, Op> own = [];
            if (op.Kind == OpKind.Input)
                own.Add(op.Slot.Index!.Value, graph.One);
            foreach (int state in StatesBelow(op))
            {
                steps++;
                if (steps > mostSteps)
                    return null;
                Op slope = Chain(op, operand => SlopeOf(operand, state));
                if (!slope.IsZero)
                    own.Add(state, slope);
            }

            slopes[op] = own;
        }

        return [.. roots.Select(RowOf)];

        SortedSet<int> StatesBelow(Op op) =>
            [.. op.Operands.Where(slopes.ContainsKey).SelectMany(operand => slopes[operand].Keys)];

        Op SlopeOf(Op op, int state) =>
            slopes.TryGetValue(op, out var row) && row.TryGetValue(state, out Op? slope) ? slope : graph.Zero;

        List<Partial> RowOf(Op root) =>
            slopes.TryGetValue(root, out var row) ? [.. row.Select(entry => new Partial(entry.Key, entry.Value))] : [];
    }

    /// <summary>
    /// The derivatives of the sum of the roots, each times its element of the weights, by the first elements of the
    /// parameters. This is the reverse mode: each operation hands its weight on to its operands.
    /// </summary>
    public Op[] Gradient(IReadOnlyList<Op> roots, int count)
    {
        List<Op> ops = Op.Below(roots);
        bool mayMeetInfinity = ops.Exists(MayHideInfinity);
        Dictionary<Op, List<Op>> shares = ops.ToDictionary(op => op, _ => new List<Op>(1));
        for (int i = 0; i < roots.Count; i++)
            shares[roots[i]].Add(graph.Input(new(Arguments.Weights, i), Reads.Seed));

        Op[] gradient = [.. Enumerable.Repeat(graph.Zero, count)];
        foreach (Op op in Enumerable.Reverse(ops).Where(op => !op.IsLiteral))
        {
            Op weight = graph.Total(shares[op]);
            if (op.Kind == OpKind.Input)
                gradient[op.Slot.Index!.Value] = weight;
            foreach (Op operand in op.Operands.Distinct().Where(operand => !operand.IsLiteral))
            {
                Op slope = Chain(op, other => other == operand ? graph.One : graph.Zero);
                shares[operand].Add(mayMeetInfinity ? graph.Weigh(weight, slope) : graph.Multiply(weight, slope));
            }
        }

        return gradient;
    }

    /// <summary>Whether its value can be finite while a slope is not: in a branch not taken, or a root of 0.</summary>
    private static bool MayHideInfinity(Op op) =>
        op.Kind is OpKind.If or OpKind.Min or OpKind.Max or OpKind.Pow || op.Function == OpGraph.SquareRoot;

    private Op SeedOf(Slot slot) => graph.Input(slot with { Argument = Arguments.ChangeOf(slot.Argument) }, Reads.Seed);

    /// <summary>The change of one operation, given those of its operands.</summary>
    private Op Chain(Op op, Func<Op, Op> changeOf)
    {
        Op[] x = op.Operands;
        Op da = x.Length > 0 ? changeOf(x[0]) : graph.Zero;
        Op db = x.Length > 1 ? changeOf(x[1]) : graph.Zero;
        Op dc = x.Length > 2 ? changeOf(x[2]) : graph.Zero;
        if (da.IsZero && db.IsZero && dc.IsZero)
            return graph.Zero;

        return op.Kind switch
        {
            OpKind.Literal or OpKind.Input or OpKind.Less or OpKind.LessOrEqual or OpKind.Equal => graph.Zero,
            OpKind.Negate => graph.Negate(da),
            OpKind.Add => graph.Add(da, db),
            OpKind.Subtract => graph.Subtract(da, db),
            OpKind.Multiply or OpKind.MultiplyAdd => graph.MultiplyAdd(x[0], db, graph.MultiplyAdd(da, x[1], dc)),
            OpKind.Divide => graph.Divide(graph.Subtract(da, graph.Multiply(op, db)), x[1]),
            OpKind.If => graph.If(x[0], db, dc),
            OpKind.Min => graph.If(graph.Call(OpKind.LessOrEqual, x[0], x[1]), da, db),
            OpKind.Max => graph.If(graph.Call(OpKind.LessOrEqual, x[1], x[0]), da, db),
            OpKind.Pow => OfPower(op, da, db),
            OpKind.Elementary => OpOperand.Chain(graph, op, da),
        };
    }

    // Written as p x^(p − 1), not p x^p / x, and with the limit of x^p ln x, so that both are finite at x = 0.
    private Op OfPower(Op power, Op baseChange, Op exponentChange)
    {
        Op x = power.Operands[0];
        Op p = power.Operands[1];
        Op lowerPower = graph.Call(OpKind.Pow, x, graph.Subtract(p, graph.One));
        Op byBase = graph.Weigh(baseChange, graph.Weigh(p, lowerPower));
        Op byExponent = graph.Weigh(exponentChange, graph.Weigh(power, graph.Ln(x)));
        return graph.Add(byBase, byExponent);
    }
}
