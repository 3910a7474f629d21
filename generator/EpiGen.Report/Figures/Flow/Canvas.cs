using EpiGen.Compiler.Printing;

namespace EpiGen.Report.Figures.Flow;

/// <summary>Draws arrows and labels between fixed nodes, each where it is least in the way. Lengths are in ems.</summary>
internal sealed class Canvas(IReadOnlyList<Box> nodes)
{
    public const double WidestLabel = 12;

    private const double LabelScale = 0.93;
    private const double StubLength = 1.7;

    private static readonly double[] Bends = [0, 2.2, -2.2, 3.4, -3.4, 4.8, -4.8, 6.5, -6.5, 8.5, -8.5];
    private static readonly double[] Stations = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

    // Outflows point down where they can, and inflows come from the left.
    private static readonly Point[] Outward =
    [
        new(0, -1),
        new(0, 1),
        new(1, 0),
        new(0.7, -0.7),
        new(0.7, 0.7),
        new(-0.7, -0.7),
        new(-0.7, 0.7),
        new(-1, 0),
    ];
    private static readonly Point[] Inward =
    [
        new(-1, 0),
        new(0, 1),
        new(0, -1),
        new(-0.7, 0.7),
        new(-0.7, -0.7),
        new(0.7, 0.7),
        new(0.7, -0.7),
        new(1, 0),
    ];

    private readonly List<Arc> _arcs = [];

    public IReadOnlyList<Box> Nodes => nodes;

    /// <summary>How untidy the drawing is: it grows with each detour, crossing and label that had to give way.</summary>
    public double Clutter { get; private set; }

    public List<(Box Box, string Tex)> Labels { get; } = [];

    /// <summary>The rates that found no room. Their arrows have numbers instead, from 1.</summary>
    public List<Formula> Key { get; } = [];

    public bool IsClear(int from, int to) =>
        Arc.Between(nodes[from].Center, nodes[to].Center) is var line
        && !nodes.Where((_, k) => k != from && k != to).Any(node => line.Touches(node, 0.3));

    /// <param name="isPaired">Whether an arrow runs the other way too, so that each keeps to its side.</param>
    public Arc Connect(int from, int to, bool isPaired)
    {
        Point aside = (isPaired ? 0.4 : 0) * (nodes[to].Center - nodes[from].Center).Normal;
        (Arc Arc, double Cost) best = (null!, double.PositiveInfinity);
        foreach (double bend in Bends.TakeWhile(bend => 0.3 * Math.Abs(bend) < best.Cost))
        {
            Arc arc = Arc.Between(nodes[from].Center + aside, nodes[to].Center + aside, bend)
                .Outside(nodes[from], nodes[to]);
            IEnumerable<Box> others = nodes.Where((_, k) => k != from && k != to);
            double cost =
                0.3 * Math.Abs(bend)
                + others.Sum(node =>
                    arc.Touches(node, 0.3) ? 100
                    : arc.Touches(node, 1.3) ? 1
                    : 0
                )
                + 2 * _arcs.Sum(arc.Crowding)
                + 6 * Labels.Count(label => arc.Touches(label.Box, 0.1));

            // Of two curves that are as good, the upper one leaves the space below for the outflows.
            cost += arc.At(0.5).Y < Math.Min(arc.Start.Y, arc.End.Y) - 0.5 ? 0.1 : 0;
            best = cost < best.Cost ? (arc, cost) : best;
        }

        _arcs.Add(best.Arc);
        Clutter += best.Cost / 4;
        return best.Arc;
    }

    /// <summary>A short arrow between a node and the outside, with its label at the free end.</summary>
    public Arc Stub(int node, bool isInflow, Formula rate)
    {
        Box box = nodes[node];
        Arc Line(Point direction)
        {
            Point foot =
                box.Center + new Point(Math.Sign(direction.X) * box.Width / 2, Math.Sign(direction.Y) * box.Height / 2);
            return Arc.Between(foot, foot + StubLength * direction);
        }

        Point[] directions = isInflow ? Inward : Outward;
        (Arc Line, double Crowding)[] lines = [.. directions.Select(Line).Select(line => (line, Crowding(line)))];
        int chosen = Write(rate, (width, height) =>
            directions.Select(
                (direction, k) =>
                    (
                        Box.Beside(
                            lines[k].Line.End,
                            new Point(Math.Sign(direction.X) * (direction.Y == 0 ? 1 : 0), Math.Sign(direction.Y)),
                            width,
                            height
                        )
                            is var end
                        && direction.X * direction.Y != 0
                            ? end with
                            {
                                Center = end.Center + new Point(0.3 * width * Math.Sign(direction.X), 0),
                            }
                            : end,
                        0.1 * k + 10 * lines[k].Crowding
                    )
            )
        );
        _arcs.Add(isInflow ? Arc.Between(lines[chosen].Line.End, lines[chosen].Line.Start) : lines[chosen].Line);
        return _arcs[^1];
    }

    public void Label(Arc arc, Formula rate) =>
        Write(rate, (width, height) =>
            from station in Stations
            from side in new[] { 1, -1 }
            let normal = side * arc.NormalAt(station)
            let box = Box.Beside(arc.At(station) + 0.1 * normal, normal, width, height)
            select (
                box,
                3 * Math.Abs(station - 0.5)
                    + (normal.Y < -0.1 || (normal.Y < 0.1 && normal.X < 0) ? 0.2 : 0)
                    + _arcs.Count(other => other != arc && other.Touches(box, 0.45))
            )
        );

    private double Crowding(Arc line) => _arcs.Sum(line.Crowding) + Labels.Count(label => line.Touches(label.Box, 0.1));

    /// <summary>Writes a rate at the best of its places, or a number in its stead if all are taken.</summary>
    /// <returns>Which place it took.</returns>
    private int Write(Formula rate, Func<double, double, IEnumerable<(Box Box, double Cost)>> places)
    {
        const double Blocked = 5;
        (int Index, Box Box, double Cost) Best(double width, double height) =>
            places(width, height)
                .Select(
                    (place, k) =>
                        (
                            k,
                            place.Box,
                            Cost: place.Cost
                                + (IsTaken(place.Box) ? 1000 : 0)
                                + Blocked * _arcs.Count(arc => arc.Touches(place.Box, -0.05))
                        )
                )
                .MinBy(place => place.Cost);

        (int index, Box box, double cost) = Best(LabelScale * rate.Width + 0.3, rate.Height > 0 ? 1.45 : 1.25);
        string tex = $"${rate.Tex}$";
        if (cost >= Blocked || rate.Width > WidestLabel)
        {
            Clutter += rate.Width > WidestLabel ? 0 : 3;
            Key.Add(rate);
            tex = $"({Latex.Page.Count(Key.Count)})";
            (index, box, cost) = Best(0.47 * tex.Length, 1.2);
        }

        Clutter += Math.Min(cost, 2 * Blocked) / 2;

        // Only in a dense tangle is there no room even for a number. It then moves to the nearest free spot.
        Box wanted = box;
        for (int step = 0; IsTaken(box); step++)
            box = wanted with
            {
                Center = wanted.Center + 0.4 * (1 + step / Outward.Length) * Outward[step % Outward.Length],
            };
        Labels.Add((box, tex));
        return index;
    }

    private bool IsTaken(Box box) =>
        nodes.Any(node => node.Overlaps(box, 0.05)) || Labels.Exists(label => label.Box.Overlaps(box, 0.1));
}
