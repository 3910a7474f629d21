using System.Globalization;
using EpiGen.Systems;

namespace EpiGen.Kernels;

/// <summary>
/// Translates comparisons. Those that can change during a run become switches, each listed before any that reads it.
/// </summary>
internal sealed class SwitchList
{
    private const int MostKinkedArguments = 32;

    private readonly OpGraph _graph;
    private readonly Dictionary<(Op Gap, GapSign OnWhere), Op> _known = [];
    private readonly List<Switch> _items = [];

    /// <param name="definitions">Those that will be needed, each after those that it reads.</param>
    public SwitchList(DynamicalSystem system, IReadOnlyList<Definition> definitions, OpGraph graph)
    {
        _graph = graph;
        AsWritten = new Translator(system, definitions, graph, this);
    }

    /// <summary>
    /// Both sides of a comparison are computed as written, so that <c>t/7 ≥ 1</c> turns true at exactly 7.
    /// </summary>
    public Translator AsWritten { get; }

    /// <summary>False for formulas that no solver runs, in which every comparison is made on the spot.</summary>
    public bool HoldsFixed { get; init; } = true;

    public IReadOnlyList<Switch> Items => _items;

    public Op Compare(Call comparison)
    {
        Op left = AsWritten.Translate(comparison.Arguments[0]);
        Op right = AsWritten.Translate(comparison.Arguments[1]);
        (OpKind kind, GapSign onWhere) = comparison.Function switch
        {
            Builtin.Less => (OpKind.Less, GapSign.Positive),
            Builtin.LessOrEqual => (OpKind.LessOrEqual, GapSign.NonNegative),
            Builtin.Equal or Builtin.NotEqual => (OpKind.Equal, GapSign.Zero),
            _ => throw Unhandled.Case(comparison.Function),
        };

        bool isSwitch = HoldsFixed && !(left.IsConstant && right.IsConstant);
        Op holds = isSwitch
            ? SwitchFor(comparison, onWhere, _graph.Subtract(right, left))
            : _graph.Call(kind, left, right);
        return comparison.Function == Builtin.NotEqual ? _graph.Subtract(_graph.One, holds) : holds;
    }

    /// <summary>
    /// Lists the kinks in time of a call such as <c>abs</c>, <c>min</c> or <c>max</c>. Nothing reads these switches,
    /// but the solver stops there.
    /// </summary>
    public void MarkKinks(Call call, Op[] arguments)
    {
        bool kinksAtZero = call.Function.Elementary() is { HasKinkAtZero: true };
        bool kinksWhereEqual = call.Function is Builtin.Min or Builtin.Max;
        if (!(kinksAtZero || kinksWhereEqual) || !Array.Exists(arguments, argument => argument.ReadsTime))
            return;

        IEnumerable<Op> asWritten = call.Arguments.Select(AsWritten.Translate);
        Op[] sides = [.. asWritten.Where(side => !side.ReadsState).Take(MostKinkedArguments)];
        IEnumerable<Op> gaps = kinksAtZero ? sides : Differences(sides);
        foreach (Op gap in gaps.Where(gap => gap.ReadsTime))
            SwitchFor(call, GapSign.Positive, gap);
    }

    private IEnumerable<Op> Differences(Op[] sides)
    {
        for (int i = 0; i < sides.Length; i++)
        {
            for (int j = 0; j < i; j++)
                yield return _graph.Subtract(sides[i], sides[j]);
        }
    }

    private Op SwitchFor(Call written, GapSign onWhere, Op gap)
    {
        if (_known.TryGetValue((gap, onWhere), out Op? known))
            return known;

        var added = new Switch(written, onWhere, gap);
        Op isOn = _graph.Input(new(Arguments.Constants, _items.Count), Reads.Switch);
        _items.Add(added);
        isOn.Named("switch" + _items.Count.ToString(CultureInfo.InvariantCulture), added.Text);
        _known[(gap, onWhere)] = isOn;
        return isOn;
    }
}
