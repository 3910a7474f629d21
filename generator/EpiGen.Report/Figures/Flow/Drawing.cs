using EpiGen.Algebra;
using EpiGen.Compiler.Printing;

namespace EpiGen.Report.Figures.Flow;

/// <summary>A flow between two boxes, either of which may be <see cref="Outside"/>.</summary>
internal sealed record Arrow(int From, int To, Formula Rate, bool IsUnbalanced)
{
    public const int Outside = -1;

    public bool IsInner => From != Outside && To != Outside;
}

/// <summary>Where every box, arrow and label of a flow diagram goes.</summary>
internal sealed record Drawing(Canvas Canvas, List<(Arrow Arrow, Arc Arc)> Lines)
{
    private const double BoxHeight = 2.1;
    private const double RowHeight = 6;

    // Between unconnected parts, in rows: room for the outflows of one and the inflows of the next.
    private const double PartGap = 1.35;

    /// <summary>The first of ever roomier drawings in which nothing is in the way, or else the tidiest.</summary>
    public static Drawing Of(int boxes, double boxWidth, List<Arrow> arrows)
    {
        Point[] cells = Cells(boxes, arrows.FindAll(arrow => arrow.IsInner));
        (Drawing Drawing, double Cost) best = (null!, double.PositiveInfinity);
        foreach (double spread in new[] { 1, 1.25, 1.55 })
        {
            foreach (bool stubsFirst in new[] { false, true })
            {
                double size = 4 * (spread - 1);
                if (size >= best.Cost)
                    return best.Drawing;
                Drawing drawing = Draw(Place(cells, arrows, boxWidth, spread), arrows, stubsFirst);
                best = drawing.Canvas.Clutter + size < best.Cost ? (drawing, drawing.Canvas.Clutter + size) : best;
            }
        }

        return best.Drawing;
    }

    /// <summary>Lays out each connected part by itself, one below the other. Lone boxes fill rows at the end.</summary>
    private static Point[] Cells(int count, List<Arrow> inner)
    {
        List<int[]> parts = Graphs.Components(count, box =>
            inner.Where(arrow => arrow.From == box || arrow.To == box).Select(arrow => arrow.From + arrow.To - box)
        );
        var cells = new Point[count];
        double top = 0;
        foreach (
            int[] part in parts
                .Where(part => part.Length > 1)
                .Select(part => part.Order().ToArray())
                .OrderBy(part => part[0])
        )
        {
            Point[] own = new GridLayout(
                part.Length,
                [
                    .. inner
                        .Where(arrow => part.Contains(arrow.From))
                        .Select(arrow => (part.IndexOf(arrow.From), part.IndexOf(arrow.To))),
                ]
            ).Place();
            var shift = new Point(-own.Min(cell => cell.X), top - own.Max(cell => cell.Y));
            for (int k = 0; k < part.Length; k++)
                cells[part[k]] = own[k] + shift;
            top = part.Min(box => cells[box].Y) - PartGap;
        }

        foreach ((int k, int box) in parts.Where(part => part.Length == 1).Select(part => part[0]).Order().Index())
            cells[box] = new Point(k % 4, top - PartGap * (k / 4));
        return cells;
    }

    /// <summary>Sets each column far enough from the last for the labels between them.</summary>
    private static List<Box> Place(Point[] cells, List<Arrow> arrows, double width, double spread)
    {
        double[] columns = new double[GridLayout.Columns];
        for (int k = 1; k < columns.Length; k++)
        {
            IEnumerable<Arrow> across = arrows.Where(arrow =>
                arrow.IsInner
                && Math.Min(cells[arrow.From].X, cells[arrow.To].X) == k - 1
                && Math.Max(cells[arrow.From].X, cells[arrow.To].X) == k
            );
            double gap = across
                .Where(arrow => arrow.Rate.Width <= Canvas.WidestLabel)
                .Select(arrow => arrow.Rate.Width + 1)
                .Append((4.2 + width) * spread - width)
                .Max();
            columns[k] = columns[k - 1] + width + gap;
        }

        return
        [
            .. cells.Select(cell => new Box(
                new Point(columns[(int)cell.X], RowHeight * spread * cell.Y),
                width,
                BoxHeight
            )),
        ];
    }

    private static Drawing Draw(List<Box> boxes, List<Arrow> arrows, bool stubsFirst)
    {
        var canvas = new Canvas(boxes);
        List<(Arrow Arrow, Arc Arc)> lines = [],
            stubs = [];
        double Length(Arrow arrow) => (boxes[arrow.To].Center - boxes[arrow.From].Center).Length;
        void Connect(IEnumerable<Arrow> some) =>
            lines.AddRange(
                some.OrderBy(Length)
                    .Select(arrow =>
                        (
                            arrow,
                            canvas.Connect(
                                arrow.From,
                                arrow.To,
                                arrows.Exists(other => other.From == arrow.To && other.To == arrow.From)
                            )
                        )
                    )
            );
        void AddStubs() =>
            stubs.AddRange(
                arrows
                    .Where(arrow => !arrow.IsInner)
                    .OrderBy(arrow => arrow.From == Arrow.Outside)
                    .Select(arrow =>
                        (arrow, canvas.Stub(Math.Max(arrow.From, arrow.To), arrow.From == Arrow.Outside, arrow.Rate))
                    )
            );

        // Arrows with a clear way go straight. Those that must curve come later, and may then go round the stubs.
        ILookup<bool, Arrow> byWay = arrows
            .Where(arrow => arrow.IsInner)
            .ToLookup(arrow => canvas.IsClear(arrow.From, arrow.To));
        Connect(byWay[true]);
        if (stubsFirst)
            AddStubs();
        Connect(byWay[false]);
        lines.ForEach(line => canvas.Label(line.Arc, line.Arrow.Rate));
        if (!stubsFirst)
            AddStubs();
        return new(canvas, [.. lines, .. stubs]);
    }
}
