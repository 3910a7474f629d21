using EpiGen.Algebra;
using EpiGen.Compiler;
using EpiGen.Report.Documents;
using EpiGen.Systems;
using StateFlow = EpiGen.Analysis.Dynamics.Arrow;

namespace EpiGen.Report.Figures.Flow;

/// <summary>The states as boxes and the flows as arrows. In a larger model each array is one box.</summary>
internal sealed class FlowDiagrams(ModelAnalysis analysis, IMathMeasure measure)
{
    private const int MostSeparateStates = 9;
    private const int MostBoxes = 26;
    private const int MostArrows = 60;
    private const double NarrowestBox = 2.8;
    private const double BoxPadding = 0.9;

    private readonly List<List<State>> _boxes = BoxesOf(analysis.Model.States);

    /// <summary>Whether some box stands for several states.</summary>
    public bool IsCollapsed => _boxes.Exists(states => states.Count > 1);

    /// <returns>Null if there is nothing to draw, or too much for a page.</returns>
    public FlowDiagram? Draw()
    {
        IReadOnlyList<StateFlow> flows = analysis.Dynamics?.Arrows ?? [];
        if (_boxes.Count > MostBoxes || flows.Count == 0)
            return null;
        List<Arrow> arrows = ArrowsOf(flows);
        if (arrows.Count(arrow => arrow.IsInner) > MostArrows)
            return null;

        List<MathNode> names = _boxes.ConvertAll(NameOf);
        double widestName = Math.Min(FlowDiagram.WidestName, names.Max(name => measure.InLine(name).Width));
        Canvas canvas = Drawing.Of(_boxes.Count, Math.Max(NarrowestBox, widestName + BoxPadding), arrows);

        List<Compartment> compartments = [];
        foreach ((int place, Box box) in canvas.Nodes.Index())
        {
            bool isInfected = _boxes[place].Intersect(analysis.Threshold.Infected).Any();
            compartments.Add(new(box, names[place], isInfected));
        }

        return new(compartments, canvas.Arrows, canvas.Labels);
    }

    private static List<List<State>> BoxesOf(IReadOnlyList<State> states)
    {
        // A chain of stages would collapse to a box or two, which shows nothing.
        List<List<State>> families = Names.Families(states);
        int mostSeparate = families.Count == 1 ? MostBoxes : MostSeparateStates;
        return states.Count > mostSeparate ? families : [.. states.Select(state => new List<State> { state })];
    }

    private static MathNode NameOf(List<State> box) =>
        box is [var only] ? new VariableMath(only) : Names.OfFamily(box[0]);

    /// <summary>One arrow for all the flows of one kind between two boxes.</summary>
    private List<Arrow> ArrowsOf(IReadOnlyList<StateFlow> flows)
    {
        Dictionary<State, int> places = [];
        foreach ((int place, List<State> box) in _boxes.Index())
        {
            foreach (State state in box)
                places[state] = place;
        }

        int PlaceOf(State? state) => state is null ? Arrow.Outside : places[state];

        List<Arrow> arrows = [];
        foreach (var parallel in flows.GroupBy(flow => (PlaceOf(flow.From), PlaceOf(flow.To), flow.IsTransfer)))
        {
            (int from, int to, bool isTransfer) = parallel.Key;
            if (from == to)
                continue;
            MathNode rate = RateOf([.. parallel]);
            arrows.Add(new(from, to, rate, measure.InLine(rate), IsUnbalanced: !isTransfer));
        }

        return arrows;
    }

    /// <summary>The rate of the first pair of states, with indices if that makes it the last pair's too.</summary>
    private MathNode RateOf(List<StateFlow> parallel)
    {
        StateFlow first = parallel[0];
        StateFlow last = parallel[^1];
        MathNode rate = TotalBetween(first, parallel);
        if (HaveSameEnds(first, last))
            return rate;

        MathNode indexed = Indexed(first, rate);
        MathNode indexedLast = Indexed(last, TotalBetween(last, parallel));
        return measure.Appearance(indexed).Equals(measure.Appearance(indexedLast)) ? indexed : rate;
    }

    private ExprMath TotalBetween(StateFlow pair, List<StateFlow> parallel)
    {
        IEnumerable<Expr> rates = parallel.Where(flow => HaveSameEnds(flow, pair)).Select(flow => flow.Rate);
        return new(analysis.Model.Pool.Sum(rates));
    }

    private static bool HaveSameEnds(StateFlow a, StateFlow b) => a.From == b.From && a.To == b.To;

    private static MathNode Indexed(StateFlow pair, MathNode rate)
    {
        State? end = pair.From?.Array is null ? pair.To : pair.From;
        return end?.Array is null ? rate : new AnyMemberMath(end, rate);
    }
}
