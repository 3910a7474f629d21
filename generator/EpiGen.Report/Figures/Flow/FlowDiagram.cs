using EpiGen.Algebra;
using EpiGen.Compiler.Binding;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Figures.Flow;

internal sealed record StateFlow(State? From, State? To, Expr Rate, bool IsUnbalanced);

/// <summary>The states as boxes and the flows as arrows. In a larger model each array is one box.</summary>
internal sealed class FlowDiagram
{
    private const int MostSeparateStates = 12;
    private const int MostBoxes = 26;
    private const int MostArrows = 60;
    private const int Outside = -1;

    private FlowDiagram(Page page, List<List<State>> boxes, List<Arrow> arrows)
    {
        List<Formula> names = boxes.ConvertAll(states => (states is [var only] ? page.Name(only) : page.Family(states[0])).ShrunkTo(9));
        List<Arrow> inner = arrows.FindAll(arrow => arrow.From != Outside && arrow.To != Outside);
        Point[] cells = new GridLayout(boxes.Count, inner.ConvertAll(arrow => (arrow.From, arrow.To))).Place();
        double width = Math.Max(2.8, names.Max(name => name.Width) + 0.9);
        double[] columns = Columns(cells, inner, width);
        Nodes = [.. cells.Select(cell => new Box(new Point(columns[(int)cell.X], 6 * cell.Y), width, 2.1))];

        // Short arrows are drawn first, since they have the least choice.
        var canvas = new Canvas(Nodes);
        List<(Arrow Arrow, Arc Arc)> drawn =
        [
            .. inner.OrderBy(arrow => (cells[arrow.To] - cells[arrow.From]).Length).Select(arrow =>
                (arrow, canvas.Connect(arrow.From, arrow.To, inner.Exists(other => other.From == arrow.To && other.To == arrow.From)))),
        ];
        drawn.ForEach(line => canvas.Label(line.Arc, line.Arrow.Rate));
        drawn.AddRange(arrows.Except(inner).OrderBy(arrow => arrow.From == Outside)
            .Select(arrow => (arrow, canvas.Stub(Math.Max(arrow.From, arrow.To), arrow.From == Outside, arrow.Rate))));

        HashSet<State> infected = [.. page.Threshold.Infected];
        Labels = canvas.Labels.ConvertAll(label => label.Box);
        Key = canvas.Key.ConvertAll(page.InLine);
        HasInfected = infected.Count > 0;
        HasUnbalanced = arrows.Exists(arrow => arrow.IsUnbalanced);
        IsCollapsed = boxes.Exists(states => states.Count > 1);
        Picture = Templates.Render("flow", new
        {
            Width = LatexNumbers.Plain(width),
            Nodes = Nodes.Select((node, k) => new { At = node.Center.ToString(), Name = names[k].Tex, IsInfected = boxes[k].Exists(infected.Contains) }).ToList(),
            Arrows = drawn.ConvertAll(line => new { line.Arc.Path, line.Arrow.IsUnbalanced }),
            Labels = canvas.Labels.ConvertAll(label => new { At = label.Box.Center.ToString(), label.Tex }),
        });
    }

    public string Picture { get; }

    /// <summary>The rates whose arrows have numbers.</summary>
    public List<string> Key { get; }

    public bool HasInfected { get; }

    public bool HasUnbalanced { get; }

    public bool IsCollapsed { get; }

    public List<Box> Nodes { get; }

    public List<Box> Labels { get; }

    /// <returns>Null if there is nothing to draw, or too much for a page.</returns>
    public static FlowDiagram? Of(Page page, IReadOnlyList<StateFlow> flows)
    {
        bool collapse = page.Model.States.Length > MostSeparateStates;
        List<List<State>> boxes = [.. page.Model.States.GroupBy(state => collapse ? (object?)state.Array ?? state : state).Select(states => states.ToList())];
        if (boxes.Count > MostBoxes || flows.Count == 0)
            return null;

        Dictionary<State, int> places = boxes.Index().SelectMany(box => box.Item.Select(state => (state, box.Index))).ToDictionary();
        int PlaceOf(State? state) => state is null ? Outside : places[state];
        List<Arrow> arrows =
        [
            .. from flow in flows
               group flow by (From: PlaceOf(flow.From), To: PlaceOf(flow.To), flow.IsUnbalanced) into parallel
               where parallel.Key.From != parallel.Key.To
               select new Arrow(parallel.Key.From, parallel.Key.To, RateOf(page, [.. parallel], collapse), parallel.Key.IsUnbalanced),
        ];
        return arrows.Count(arrow => arrow.From != Outside && arrow.To != Outside) > MostArrows ? null : new(page, boxes, arrows);
    }

    private static Formula RateOf(Page page, List<StateFlow> parallel, bool collapse)
    {
        StateFlow first = parallel[0];
        Expr rate = page.Model.Pool.Sum(parallel.Where(flow => flow.From == first.From && flow.To == first.To).Select(flow => flow.Rate));
        Page on = collapse && (first.From?.Array is null ? first.To : first.From) is { Array: not null } member ? Members.Indexed(page, member) : page;
        return rate.Length > 60 ? LatexPrinter.TooLong : on.Printer.Of(rate, page.Setter.InLine);
    }

    /// <summary>Where each column stands: far enough from the last for the labels between them.</summary>
    private static double[] Columns(Point[] cells, List<Arrow> arrows, double nodeWidth)
    {
        double[] columns = new double[GridLayout.Columns];
        for (int k = 1; k < columns.Length; k++)
        {
            IEnumerable<Arrow> across = arrows.Where(arrow => cells[arrow.From].X + cells[arrow.To].X == 2 * k - 1 && Math.Abs(cells[arrow.From].X - cells[arrow.To].X) == 1);
            columns[k] = columns[k - 1] + nodeWidth + across.Select(arrow => arrow.Rate.Width + 1).Where(width => width <= 10).Append(4.2).Max();
        }

        return columns;
    }

    private sealed record Arrow(int From, int To, Formula Rate, bool IsUnbalanced);
}
