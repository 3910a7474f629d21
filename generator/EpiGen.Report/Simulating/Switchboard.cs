using EpiGen.Algebra;
using EpiGen.CompilerServices;
using EpiGen.Systems;

namespace EpiGen.Report.Simulating;

/// <summary>Puts a switch in place of each comparison of time or states, which the solver holds fixed during a step.</summary>
internal sealed class Switchboard
{
    private readonly DynamicalSystem _model;
    private readonly Substitution _switched;
    private readonly Dictionary<Expr, Reads> _reads = [];
    private readonly Dictionary<(Expr Gap, Gap Holds), Symbol> _known = [];

    public Switchboard(DynamicalSystem model)
    {
        _model = model;
        _switched = new Substitution(Replace);
    }

    [Flags]
    private enum Reads
    {
        Nothing = 0,
        Time = 1,
        State = 2,
    }

    /// <summary>Each comes before any that reads its switch.</summary>
    public List<(Symbol Switch, Expr Gap, ConditionInfo Info)> Conditions { get; } = [];

    /// <summary>The expression over time, states, parameters and switches.</summary>
    public Expr Apply(Expr expression) => _switched.Apply(_model.Inline(expression));

    public bool ReadsTime(Expr switched) => ReadsOf(switched).HasFlag(Reads.Time);

    private Expr? Replace(Expr node)
    {
        if (
            node is not Call call
            || !(call.Function.IsComparison() || call.Function is Builtin.Abs or Builtin.Min or Builtin.Max)
        )
            return null;

        Expr[] arguments = [.. call.Arguments.Select(_switched.Apply)];
        Expr rebuilt = node.Pool.Call(call.Function, arguments);
        if (!call.Function.IsComparison())
        {
            // Nothing reads these switches, but the solver stops at the kink.
            IEnumerable<Expr> kinks =
                call.Function == Builtin.Abs
                    ? arguments
                    : arguments.SelectMany((a, i) => arguments.Take(i).Select(b => a - b));
            foreach (Expr kink in kinks.Where(kink => ReadsOf(kink) == Reads.Time))
                SwitchFor(kink, Gap.Positive, node);
            return rebuilt;
        }

        Expr gap = arguments[1] - arguments[0];
        return ReadsOf(gap) == Reads.Nothing
            ? node.Pool.Call(call.Function, node.Pool.Zero, gap)
            : call.Function switch
            {
                Builtin.Less => SwitchFor(gap, Gap.Positive, node),
                Builtin.LessOrEqual => SwitchFor(gap, Gap.NonNegative, node),
                Builtin.Equal => SwitchFor(gap, Gap.Zero, node),
                _ => node.Pool.Call(Builtin.Not, SwitchFor(gap, Gap.Zero, node)),
            };
    }

    private Symbol SwitchFor(Expr gap, Gap holds, Expr written)
    {
        if (!_known.TryGetValue((gap, holds), out Symbol? symbol))
        {
            _known[(gap, holds)] = symbol = gap.Pool.Symbol("switch");
            Conditions.Add(
                (
                    symbol,
                    gap,
                    new ConditionInfo(
                        written.Length < 40 ? written.ToString() : "a condition",
                        holds,
                        ReadsOf(gap).HasFlag(Reads.State)
                    )
                )
            );
        }

        return symbol;
    }

    private Reads ReadsOf(Expr node)
    {
        if (!_reads.TryGetValue(node, out Reads reads))
        {
            _reads[node] = reads =
                node == _model.Time ? Reads.Time
                : node is Symbol symbol && _model.VariableOf(symbol) is State ? Reads.State
                : node.Operands.Aggregate(Reads.Nothing, (all, operand) => all | ReadsOf(operand));
        }

        return reads;
    }
}
