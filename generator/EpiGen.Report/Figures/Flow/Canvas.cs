using System.Globalization;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Figures.Flow;

/// <summary>
/// Draws arrows and labels between fixed nodes, each where it is least in the way. Lengths are in ems. Each choice has
/// a cost, of which only the order of size means anything: under 1 is a matter of taste, and 5 spoils the picture.
/// </summary>
internal sealed class Canvas(IReadOnlyList<Box> nodes)
{
    public const double WidestLabel = 12;

    private const double LabelScale = 0.93;
    private const double LabelPadding = 0.3;
    private const double PlainLabelHeight = 1.25;
    private const double TallLabelHeight = 1.45;
    private const double NumberHeight = 1.2;
    private const double DigitWidth = 0.47;
    private const double StubLength = 1.7;
    private const double PairOffset = 0.4;
    private const double Nudge = 0.4;

    // How near an arc may come to a node or a label before it counts as hitting or grazing it.
    private const double NodeMargin = 0.3;
    private const double GrazingMargin = 1.3;
    private const double LabelMargin = 0.1;
    private const double NeighbourMargin = 0.45;

    private const double CostPerBend = 0.3;
    private const double CostOfHittingNode = 100;
    private const double CostOfGrazingNode = 1;
    private const double CostOfHittingLabel = 6;
    private const double CostOfSagging = 0.1;
    private const double CostOfWorseSide = 0.2;
    private const double CostOfNumbering = 3;
    private const double CostOfBlockedLabel = 5;
    private const double CostOfTakenPlace = 1000;

    private static readonly double[] Bends = [0, 2.2, -2.2, 3.4, -3.4, 4.8, -4.8, 6.5, -6.5, 8.5, -8.5];
    private static readonly double[] Stations = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
    private static readonly int[] Sides = [1, -1];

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
    private readonly List<FlowArrow> _connections = [];
    private readonly List<FlowArrow> _stubs = [];
    private readonly List<FlowLabel> _labels = [];
    private int _numbered;

    /// <summary>The places that a label of a size could take.</summary>
    private delegate IEnumerable<Place> Places(double width, double height);

    public IReadOnlyList<Box> Nodes => nodes;

    public IReadOnlyList<FlowArrow> Arrows => [.. _connections, .. _stubs];

    public IReadOnlyList<FlowLabel> Labels => _labels;

    /// <summary>
    /// How untidy the drawing is: it grows with each detour, crossing and label that had to give way.
    /// </summary>
    public double Clutter { get; private set; }

    /// <summary>Whether a straight line would miss all other nodes.</summary>
    public bool IsClear(Arrow arrow)
    {
        var line = Arc.Between(nodes[arrow.From].Center, nodes[arrow.To].Center);
        return !Bystanders(arrow).Any(node => line.Touches(node, NodeMargin));
    }

    /// <param name="isPaired">Whether an arrow runs the other way too, so that each keeps to its side.</param>
    public Arc Connect(Arrow arrow, bool isPaired)
    {
        Box from = nodes[arrow.From];
        Box to = nodes[arrow.To];
        Point aside = (isPaired ? PairOffset : 0) * (to.Center - from.Center).Normal();
        Arc? best = null;
        double leastCost = double.PositiveInfinity;
        foreach (double bend in Bends)
        {
            if (CostPerBend * Math.Abs(bend) >= leastCost)
                break;
            Arc arc = Arc.Between(from.Center + aside, to.Center + aside, bend).Outside(from, to);
            double cost = CostOfArc(arrow, arc, bend);
            if (cost < leastCost)
            {
                best = arc;
                leastCost = cost;
            }
        }

        _arcs.Add(best!);
        _connections.Add(new(best!.Curve, arrow.IsUnbalanced));
        Clutter += leastCost / 4;
        return best;
    }

    /// <summary>A short arrow between a node and the outside, with its label at the free end.</summary>
    public void Stub(Arrow arrow)
    {
        Box node = nodes[arrow.IsInflow ? arrow.To : arrow.From];
        Point[] directions = arrow.IsInflow ? Inward : Outward;
        Arc[] lines = Array.ConvertAll(directions, direction => LineFrom(node, direction));
        double[] costs = [.. lines.Select((line, k) => 0.1 * k + 10 * Crowding(line))];

        IEnumerable<Place> AtEnds(double width, double height) =>
            lines.Select((line, k) => new Place(BoxAtEnd(line.End, directions[k], width, height), costs[k]));

        Arc chosen = lines[Write(arrow, AtEnds)];
        Arc arc = arrow.IsInflow ? Arc.Between(chosen.End, chosen.Start) : chosen;
        _arcs.Add(arc);
        _stubs.Add(new(arc.Curve, arrow.IsUnbalanced));
    }

    public void Label(Arrow arrow, Arc arc) => Write(arrow, (width, height) => PlacesAlong(arc, width, height));

    private static Arc LineFrom(Box node, Point direction)
    {
        var toEdge = new Point(Math.Sign(direction.X) * node.Width / 2, Math.Sign(direction.Y) * node.Height / 2);
        Point foot = node.Center + toEdge;
        return Arc.Between(foot, foot + StubLength * direction);
    }

    /// <summary>
    /// Beside the end of a level stub, and above or below any other. On a diagonal it leans outwards.
    /// </summary>
    private static Box BoxAtEnd(Point end, Point direction, double width, double height)
    {
        bool isLevel = direction.Y == 0;
        var side = new Point(isLevel ? Math.Sign(direction.X) : 0, Math.Sign(direction.Y));
        var box = Box.Beside(end, side, width, height);
        if (isLevel || direction.X == 0)
            return box;
        return box with { Center = box.Center + new Point(0.3 * width * Math.Sign(direction.X), 0) };
    }

    private static double CostOfPassing(Arc arc, Box node)
    {
        if (arc.Touches(node, NodeMargin))
            return CostOfHittingNode;
        return arc.Touches(node, GrazingMargin) ? CostOfGrazingNode : 0;
    }

    private IEnumerable<Box> Bystanders(Arrow arrow) => nodes.Where((_, k) => k != arrow.From && k != arrow.To);

    private double CostOfArc(Arrow arrow, Arc arc, double bend)
    {
        double cost = CostPerBend * Math.Abs(bend);
        cost += Bystanders(arrow).Sum(node => CostOfPassing(arc, node));
        cost += 2 * _arcs.Sum(arc.Crowding);
        cost += CostOfHittingLabel * LabelsHitBy(arc);

        // Of two curves that are as good, the upper one leaves the space below for the outflows.
        bool sags = arc.At(0.5).Y < Math.Min(arc.Start.Y, arc.End.Y) - 0.5;
        return sags ? cost + CostOfSagging : cost;
    }

    private int LabelsHitBy(Arc arc) => _labels.Count(label => arc.Touches(label.Box, LabelMargin));

    private double Crowding(Arc line) => _arcs.Sum(line.Crowding) + LabelsHitBy(line);

    /// <summary>A label is best at the middle of its arc, above it or to its right, and away from other arcs.</summary>
    private IEnumerable<Place> PlacesAlong(Arc arc, double width, double height)
    {
        foreach (double station in Stations)
        {
            foreach (int side in Sides)
            {
                Point normal = side * arc.NormalAt(station);
                var box = Box.Beside(arc.At(station) + LabelMargin * normal, normal, width, height);
                bool isBelowOrLeft = normal.Y < -0.1 || (normal.Y < 0.1 && normal.X < 0);
                int neighbours = _arcs.Count(other => other != arc && other.Touches(box, NeighbourMargin));
                yield return new(box, 3 * Math.Abs(station - 0.5) + (isBelowOrLeft ? CostOfWorseSide : 0) + neighbours);
            }
        }
    }

    /// <summary>Writes a rate at the best of its places, or a number in its stead if all are taken.</summary>
    /// <returns>Which place it took.</returns>
    private int Write(Arrow arrow, Places places)
    {
        double height = arrow.Size.IsTall ? TallLabelHeight : PlainLabelHeight;
        (int index, Place place) = Best(places(LabelScale * arrow.Size.Width + LabelPadding, height));
        bool isTooWide = arrow.Size.Width > WidestLabel;
        int? number = null;
        if (place.Cost >= CostOfBlockedLabel || isTooWide)
        {
            Clutter += isTooWide ? 0 : CostOfNumbering;
            _numbered++;
            number = _numbered;
            int characters = _numbered.ToString(CultureInfo.InvariantCulture).Length + "()".Length;
            (index, place) = Best(places(DigitWidth * characters, NumberHeight));
        }

        Clutter += Math.Min(place.Cost, 2 * CostOfBlockedLabel) / 2;
        _labels.Add(new(NearestFree(place.Box), arrow.Rate, number));
        return index;
    }

    private (int Index, Place Place) Best(IEnumerable<Place> places) =>
        places.Select(WithObstacles).Index().MinBy(candidate => candidate.Item.Cost);

    private Place WithObstacles(Place place)
    {
        double taken = IsTaken(place.Box) ? CostOfTakenPlace : 0;
        int crossings = _arcs.Count(arc => arc.Touches(place.Box, -0.05));
        return place with { Cost = place.Cost + taken + CostOfBlockedLabel * crossings };
    }

    /// <summary>Only in a dense tangle is there no room even for a number. It then moves out in rings.</summary>
    private Box NearestFree(Box wanted)
    {
        Box box = wanted;
        for (int step = 0; IsTaken(box); step++)
        {
            int ring = 1 + step / Outward.Length;
            box = wanted with { Center = wanted.Center + Nudge * ring * Outward[step % Outward.Length] };
        }

        return box;
    }

    private bool IsTaken(Box box) =>
        nodes.Any(node => node.Overlaps(box, 0.05)) || _labels.Exists(label => label.Box.Overlaps(box, LabelMargin));

    private readonly record struct Place(Box Box, double Cost);
}
