using EpiGen.Algebra;
using EpiGen.CompilerServices;
using Interval = EpiGen.CompilerServices.Interval;

namespace EpiGen.Report.Simulating;

/// <summary>Bounds an expression over a span of time, so that the solver finds a window however short it is.</summary>
/// <param name="places">Where each symbol other than time stands among the values.</param>
internal sealed class TimeBounds(Expr root, Symbol time, IReadOnlyDictionary<Symbol, int> places)
{
    private readonly List<Expr> _nodes = root.Nodes();
    private readonly Dictionary<Expr, Interval> _bounds = [];

    public Interval Over(Interval t, ReadOnlySpan<double> values)
    {
        foreach (Expr node in _nodes)
            _bounds[node] =
                node == time ? t
                : node is Symbol symbol ? values[places[symbol]]
                : Combine(node);
        return _bounds[root];
    }

    private Interval Combine(Expr node)
    {
        Interval[] x = [.. node.Operands.Select(operand => _bounds[operand])];
        return node switch
        {
            Number number => number.Value.ToDouble(),
            Sum => x.Aggregate((a, b) => a + b),
            Product product => product.Coefficient.ToDouble() * x.Aggregate((a, b) => a * b),
            Power power => power.Exponent == node.Pool.MinusOne ? 1.0 / x[0] : Functions.Pow(x[0], x[1]),
            _ => Apply(((Call)node).Function, x),
        };
    }

    // Conditions here read switches and parameters only, so their bounds are single values.
    private static Interval Apply(Builtin function, Interval[] x) =>
        function switch
        {
            Builtin.Exp => Functions.Exp(x[0]),
            Builtin.Ln => Functions.Log(x[0]),
            Builtin.Sin => Functions.Sin(x[0]),
            Builtin.Cos => Functions.Cos(x[0]),
            Builtin.Tan => Functions.Tan(x[0]),
            Builtin.Tanh => Functions.Tanh(x[0]),
            Builtin.Abs => Functions.Abs(x[0]),
            Builtin.Min or Builtin.And => x.Aggregate(Functions.Min),
            Builtin.Max or Builtin.Or => x.Aggregate(Functions.Max),
            Builtin.If => Functions.If(x[0], x[1], x[2]),
            Builtin.Not => x[0].Low == 0 ? 1 : 0,
            Builtin.Pi => Math.PI,
            Builtin.Undefined => double.NaN,
            _ => function.Holds(x[0].Low.CompareTo(x[1].Low)) ? 1 : 0,
        };
}
