using EpiGen.Algebra;
using EpiGen.CompilerServices;
using EpiGen.Kernels;
using Interval = EpiGen.CompilerServices.Interval;

namespace EpiGen.Report.Simulating;

/// <summary>
/// Bounds a switch's gap over a span of time, so that the solver finds a window however short it is. As in generated
/// code, only what reads the time is an interval, and the rest stays a number.
/// </summary>
internal sealed class TimeBounds
{
    private static readonly Lazy<Dictionary<ElementaryFunction, Func<Interval, Interval>>> s_functions = new(() =>
        FunctionTable.Elementary.ToDictionary(function => function, OverloadForIntervals)
    );

    private readonly Op _gap;
    private readonly List<Op> _fixed;
    private readonly List<Op> _moving;
    private readonly InterpretedKernel _fixedValues;
    private readonly Dictionary<Op, Interval> _bounds = [];

    /// <param name="gap">It reads no state.</param>
    public TimeBounds(Op gap, IReadOnlyDictionary<Op, Slot> hoisted)
    {
        List<Op> operations = Op.Below([gap], op => !op.ReadsTime);
        _gap = gap;
        _fixed = operations.FindAll(op => !op.ReadsTime);
        _moving = operations.FindAll(op => op.ReadsTime);
        _fixedValues = new InterpretedKernel(_fixed, hoisted);
    }

    public Interval Over(Interval t, ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        double[] values = _fixedValues.Evaluate(0, [], p, c);
        for (int i = 0; i < _fixed.Count; i++)
            _bounds[_fixed[i]] = values[i];
        foreach (Op op in _moving)
            _bounds[op] = BoundsOf(op, t);
        return _bounds[_gap];
    }

    public static Interval Of(ElementaryFunction function, Interval x) => s_functions.Value[function](x);

    private static Func<Interval, Interval> OverloadForIntervals(ElementaryFunction function) =>
        typeof(Functions).GetMethod(function.Kernel, [typeof(Interval)])!.CreateDelegate<Func<Interval, Interval>>();

    private Interval BoundsOf(Op op, Interval t)
    {
        return op.Kind switch
        {
            OpKind.Input => t,
            OpKind.Negate => -X(0),
            OpKind.Add => X(0) + X(1),
            OpKind.Subtract => X(0) - X(1),
            OpKind.Multiply => X(0) * X(1),
            OpKind.Divide => X(0) / X(1),
            OpKind.MultiplyAdd => Functions.MultiplyAdd(X(0), X(1), X(2)),
            OpKind.If => Functions.If(X(0), X(1), X(2)),
            OpKind.Min => Functions.Min(X(0), X(1)),
            OpKind.Max => Functions.Max(X(0), X(1)),
            OpKind.Pow => Functions.Pow(X(0), X(1)),
            OpKind.Elementary => Of(op.Function!, X(0)),

            // These never read the time, since a comparison that does is a switch.
            OpKind.Literal or OpKind.Less or OpKind.LessOrEqual or OpKind.Equal => throw Unhandled.Case(op.Kind),
        };

        Interval X(int position) => _bounds[op.Operands[position]];
    }
}
