using EpiGen.Algebra;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Figures.Flow;

/// <summary>Decides where every box, arrow and label of a flow diagram goes.</summary>
internal static class Drawing
{
    private const double BoxHeight = 2.1;
    private const double RowHeight = 6;
    private const double ColumnGap = 4.2;
    private const int LoneBoxesPerRow = 4;
    private const double CostOfSpread = 4;

    // Between unconnected parts, in rows: room for the outflows of one and the inflows of the next.
    private const double PartGap = 1.35;

    private static readonly double[] Spreads = [1, 1.25, 1.55];
    private static readonly bool[] StubsFirst = [false, true];

    /// <summary>The first of ever roomier drawings in which nothing is in the way, or else the tidiest.</summary>
    public static Canvas Of(int boxes, double boxWidth, List<Arrow> arrows)
    {
        Point[] cells = Cells(boxes, arrows.FindAll(arrow => arrow.IsInner));
        Canvas? best = null;
        double leastCost = double.PositiveInfinity;
        foreach (double spread in Spreads)
        {
            double costOfSize = CostOfSpread * (spread - 1);
            foreach (bool stubsFirst in StubsFirst)
            {
                if (costOfSize >= leastCost)
                    return best!;
                Canvas canvas = Draw(Place(cells, arrows, boxWidth, spread), arrows, stubsFirst);
                double cost = canvas.Clutter + costOfSize;
                if (cost < leastCost)
                {
                    best = canvas;
                    leastCost = cost;
                }
            }
        }

        return best!;
    }

    /// <summary>Lays out each connected part by itself, one below the other. Lone boxes fill rows at the end.</summary>
    private static Point[] Cells(int count, List<Arrow> inner)
    {
        IEnumerable<int> Neighbours(int box) =>
            inner
                .Where(arrow => arrow.From == box || arrow.To == box)
                .Select(arrow => arrow.From == box ? arrow.To : arrow.From);

        IEnumerable<int[]> components = Graphs.Components(count, Neighbours).Select(part => part.Order().ToArray());
        List<int[]> parts = [.. components.OrderBy(part => part[0])];
        var cells = new Point[count];
        double top = 0;
        foreach (int[] part in parts.Where(part => part.Length > 1))
        {
            IEnumerable<(int, int)> arrows = inner
                .Where(arrow => part.Contains(arrow.From))
                .Select(arrow => (part.IndexOf(arrow.From), part.IndexOf(arrow.To)));
            Point[] own = new GridLayout(part.Length, [.. arrows]).Place();
            var shift = new Point(-own.Min(cell => cell.X), top - own.Max(cell => cell.Y));
            for (int k = 0; k < part.Length; k++)
                cells[part[k]] = own[k] + shift;
            top = part.Min(box => cells[box].Y) - PartGap;
        }

        foreach ((int k, int[] lone) in parts.Where(part => part.Length == 1).Index())
        {
            (int row, int column) = Math.DivRem(k, LoneBoxesPerRow);
            cells[lone[0]] = new Point(column, top - PartGap * row);
        }

        return cells;
    }

    /// <summary>Sets each column far enough from the last for the labels between them.</summary>
    private static List<Box> Place(Point[] cells, List<Arrow> arrows, double width, double spread)
    {
        double[] columns = new double[GridLayout.Columns];
        for (int k = 1; k < columns.Length; k++)
        {
            double gap = (ColumnGap + width) * spread - width;
            foreach (Arrow arrow in arrows)
            {
                if (JoinsColumns(arrow, cells, k - 1, k) && arrow.Size.Width <= Canvas.WidestLabel)
                    gap = Math.Max(gap, arrow.Size.Width + 1);
            }

            columns[k] = columns[k - 1] + width + gap;
        }

        IEnumerable<Point> centers = cells.Select(cell => new Point(columns[(int)cell.X], RowHeight * spread * cell.Y));
        return [.. centers.Select(center => new Box(center, width, BoxHeight))];
    }

    private static bool JoinsColumns(Arrow arrow, Point[] cells, int left, int right) =>
        arrow.IsInner
        && Math.Min(cells[arrow.From].X, cells[arrow.To].X) == left
        && Math.Max(cells[arrow.From].X, cells[arrow.To].X) == right;

    private static Canvas Draw(List<Box> boxes, List<Arrow> arrows, bool stubsFirst)
    {
        var canvas = new Canvas(boxes);

        // Arrows with a clear way go straight. Those that must curve come later, and may then go round the stubs.
        ILookup<bool, Arrow> byClearWay = arrows.Where(arrow => arrow.IsInner).ToLookup(canvas.IsClear);
        List<(Arrow Arrow, Arc Arc)> lines = Connect(canvas, byClearWay[true], arrows);
        if (stubsFirst)
            AddStubs(canvas, arrows);
        lines.AddRange(Connect(canvas, byClearWay[false], arrows));
        foreach ((Arrow arrow, Arc arc) in lines)
            canvas.Label(arrow, arc);
        if (!stubsFirst)
            AddStubs(canvas, arrows);
        return canvas;
    }

    /// <summary>Draws some of the arrows, shortest first.</summary>
    private static List<(Arrow Arrow, Arc Arc)> Connect(Canvas canvas, IEnumerable<Arrow> some, List<Arrow> all)
    {
        double Length(Arrow arrow) => (canvas.Nodes[arrow.To].Center - canvas.Nodes[arrow.From].Center).Length;

        List<(Arrow Arrow, Arc Arc)> lines = [];
        foreach (Arrow arrow in some.OrderBy(Length))
        {
            bool isPaired = all.Exists(other => other.From == arrow.To && other.To == arrow.From);
            Arc arc = canvas.Connect(arrow, isPaired);
            lines.Add((arrow, arc));
        }

        return lines;
    }

    private static void AddStubs(Canvas canvas, List<Arrow> arrows)
    {
        foreach (Arrow arrow in arrows.Where(arrow => !arrow.IsInner).OrderBy(arrow => arrow.IsInflow))
            canvas.Stub(arrow);
    }
}
