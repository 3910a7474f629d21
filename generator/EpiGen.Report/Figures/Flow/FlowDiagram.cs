using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Latex;
using EpiGen.Systems;
using StateFlow = EpiGen.Analysis.Dynamics.Arrow;

namespace EpiGen.Report.Figures.Flow;

/// <summary>The states as boxes and the flows as arrows. In a larger model each array is one box.</summary>
internal sealed class FlowDiagram
{
    private const int MostSeparateStates = 9;
    private const int MostBoxes = 26;
    private const int MostArrows = 60;

    // In ems: two thirds of a page, which leaves room for a long caption.
    private const double Tallest = 42;

    private FlowDiagram(Page page, List<List<State>> boxes, List<Arrow> arrows)
    {
        List<Formula> names = boxes.ConvertAll(states =>
            (states is [var only] ? page.Name(only) : page.Family(states[0])).ShrunkTo(9)
        );
        double width = Math.Max(2.8, names.Max(name => name.Width) + 0.9);
        Drawing = Drawing.Of(boxes.Count, width, arrows);
        Canvas canvas = Drawing.Canvas;
        HashSet<State> infected = [.. page.Threshold.Infected];
        Key = canvas.Key.ConvertAll(page.InLine);
        HasInfected = infected.Count > 0;
        HasUnbalanced = arrows.Exists(arrow => arrow.IsUnbalanced);
        IsCollapsed = boxes.Exists(states => states.Count > 1);
        Picture = Templates.Render(
            "flow",
            new
            {
                Width = LatexNumbers.Plain(width),
                Scale = LatexNumbers.Plain(
                    Math.Min(
                        1,
                        Tallest
                            / (8 + canvas.Nodes.Max(node => node.Center.Y) - canvas.Nodes.Min(node => node.Center.Y))
                    )
                ),
                Nodes = canvas
                    .Nodes.Select(
                        (node, k) =>
                            new
                            {
                                At = node.Center.ToString(),
                                Name = names[k].Tex,
                                IsInfected = boxes[k].Exists(infected.Contains),
                            }
                    )
                    .ToList(),
                Arrows = Drawing.Lines.ConvertAll(line => new { line.Arc.Path, line.Arrow.IsUnbalanced }),
                Labels = canvas.Labels.ConvertAll(label => new { At = label.Box.Center.ToString(), label.Tex }),
            }
        );
    }

    public string Picture { get; }

    /// <summary>The rates whose arrows have numbers.</summary>
    public List<string> Key { get; }

    public bool HasInfected { get; }

    public bool HasUnbalanced { get; }

    public bool IsCollapsed { get; }

    public Drawing Drawing { get; }

    /// <returns>Null if there is nothing to draw, or too much for a page.</returns>
    public static FlowDiagram? Of(Page page, IReadOnlyList<StateFlow> flows)
    {
        // A chain of stages would collapse to a box or two, which shows nothing.
        int families = page.Model.States.DistinctBy(state => (object?)state.Array ?? state).Count();
        bool collapse = page.Model.States.Length > (families == 1 ? MostBoxes : MostSeparateStates);
        List<List<State>> boxes =
        [
            .. page
                .Model.States.GroupBy(state => collapse ? (object?)state.Array ?? state : state)
                .Select(states => states.ToList()),
        ];
        if (boxes.Count > MostBoxes || flows.Count == 0)
            return null;

        Dictionary<State, int> places = boxes
            .Index()
            .SelectMany(box => box.Item.Select(state => (state, box.Index)))
            .ToDictionary();
        int PlaceOf(State? state) => state is null ? Arrow.Outside : places[state];
        List<Arrow> arrows =
        [
            .. from flow in flows
            group flow by (From: PlaceOf(flow.From), To: PlaceOf(flow.To), IsUnbalanced: !flow.IsTransfer) into parallel
            where parallel.Key.From != parallel.Key.To
            select new Arrow(
                parallel.Key.From,
                parallel.Key.To,
                RateOf(page, [.. parallel]),
                parallel.Key.IsUnbalanced
            ),
        ];
        return arrows.Count(arrow => arrow.IsInner) > MostArrows ? null : new(page, boxes, arrows);
    }

    /// <summary>The rate of the first pair of states, with indices if that makes it the rate of the last pair too.</summary>
    private static Formula RateOf(Page page, List<StateFlow> parallel)
    {
        Formula Printed(StateFlow pair, bool indexed)
        {
            Expr rate = page.Model.Pool.Sum(
                parallel.Where(flow => flow.From == pair.From && flow.To == pair.To).Select(flow => flow.Rate)
            );
            Page on =
                indexed && (pair.From?.Array is null ? pair.To : pair.From) is { Array: not null } member
                    ? Members.Indexed(page, member)
                    : page;
            return on.Printer.Of(rate, page.Setter.InLine);
        }

        (StateFlow first, StateFlow last) = (parallel[0], parallel[^1]);
        return Printed(
            first,
            indexed: (first.From, first.To) != (last.From, last.To)
                && Printed(first, true).Tex == Printed(last, true).Tex
        );
    }
}
