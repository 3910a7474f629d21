using EpiGen.Compiler.Emit.Code;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Operations;

/// <summary>A comparison of time or states, which the solver watches and holds fixed during a step.</summary>
/// <param name="Comparison">How zero compares with the gap where it holds.</param>
internal sealed record Switch(string Text, OpKind Comparison, Op Gap);

/// <summary>Translates comparisons. Those that can change during a run become switches, each listed before any that reads it.</summary>
internal sealed class SwitchList
{
    private const int MostKinkedArguments = 32;
    private readonly OpGraph _graph;
    private readonly Dictionary<(Op Gap, OpKind Comparison), Op> _known = [];
    private readonly List<Switch> _items = [];

    public SwitchList(DynamicalSystem model, OpGraph graph)
    {
        _graph = graph;
        AsWritten = new Translator(model, graph, this);
    }

    /// <summary>Both sides of a comparison are computed as written, so that <c>t/7 ≥ 1</c> turns true at exactly 7.</summary>
    public Translator AsWritten { get; }

    /// <summary>False for formulas that no solver runs, in which every comparison is made on the spot.</summary>
    public bool HoldsFixed { get; init; } = true;

    public IReadOnlyList<Switch> Items => _items;

    public Op Compare(Call comparison)
    {
        (Op left, Op right) = (
            AsWritten.Translate(comparison.Arguments[0]),
            AsWritten.Translate(comparison.Arguments[1])
        );
        OpKind kind = comparison.Function switch
        {
            Builtin.Less => OpKind.Less,
            Builtin.LessOrEqual => OpKind.LessOrEqual,
            _ => OpKind.Equal,
        };
        Op holds =
            !HoldsFixed || (left.IsConstant && right.IsConstant)
                ? _graph.Call(kind, left, right)
                : SwitchFor(comparison, kind, _graph.Subtract(right, left));
        return comparison.Function == Builtin.NotEqual ? _graph.Subtract(_graph.One, holds) : holds;
    }

    /// <summary>Lists the kinks in time of <c>abs</c>, <c>min</c> or <c>max</c>. Nothing reads these switches, but the solver stops there.</summary>
    public void MarkKinks(Call call, Op[] arguments)
    {
        if (!Array.Exists(arguments, argument => argument.Reads.HasFlag(Reads.Time)))
            return;
        Op[] sides =
        [
            .. call
                .Arguments.Select(AsWritten.Translate)
                .Where(side => !side.Reads.HasFlag(Reads.State))
                .Take(MostKinkedArguments),
        ];
        IEnumerable<Op> gaps =
            call.Function == Builtin.Abs
                ? sides
                : sides.SelectMany((a, i) => sides.Take(i).Select(b => _graph.Subtract(a, b)));
        foreach (Op gap in gaps.Where(gap => gap.Reads.HasFlag(Reads.Time)))
            SwitchFor(call, OpKind.Less, gap);
    }

    private static string Describe(Call call) =>
        call switch
        {
            { Length: > 60 } => "a long condition",
            { Function: Builtin.NotEqual } => $"{call.Arguments[0]} == {call.Arguments[1]}",
            { Function: Builtin.Less or Builtin.LessOrEqual, Arguments: [var lesser, var greater] }
                when greater.Rank > lesser.Rank || lesser.IsConstant =>
                $"{greater} {(call.Function == Builtin.Less ? ">" : "≥")} {lesser}",
            _ => call.ToString(),
        };

    private Op SwitchFor(Call written, OpKind comparison, Op gap)
    {
        if (_known.TryGetValue((gap, comparison), out Op? known))
            return known;
        _items.Add(new Switch(Describe(written), comparison, gap));
        return _known[(gap, comparison)] = _graph
            .Input(new(Arguments.Constants, _items.Count - 1), Reads.Switch)
            .Named("switch" + CSharpText.Integer(_items.Count), _items[_items.Count - 1].Text);
    }
}
