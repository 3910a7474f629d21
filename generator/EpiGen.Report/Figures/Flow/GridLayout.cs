using System.Runtime.CompilerServices;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Figures.Flow;

/// <summary>
/// Puts the nodes of a graph on a grid, so that arrows are short, point to the right, and seldom cross each other or a
/// node. The search is threshold accepting (Dueck and Scheuer, 1990) from a fixed seed.
/// </summary>
internal sealed class GridLayout(int count, IReadOnlyList<(int From, int To)> arrows)
{
    public const int Columns = 6;

    private const int Starts = 4;
    private const int StepsPerNode = 350;
    private const int MostWork = 2_000_000;
    private const int MovesPerShift = 8;

    // A worse layout is accepted within a threshold, which falls to zero for the last share of the steps.
    private const double ThresholdScale = 2.5;
    private const double GreedyShare = 0.15;

    // Costs, in the length of an arrow between neighbours.
    private const double CostOfReadingLeft = 0.25;
    private const double CostOfReadingUp = 0.03;
    private const double CostPerColumn = 0.1;
    private const double CostOfDiagonal = 0.25;
    private const double CostOfVertical = 0.45;
    private const double CostOfCrossing = 2.5;
    private const double WeightOfReturn = 0.3;
    private const double NodeRadius = 0.35;

    private readonly (int From, int To)[] _arrows = [.. arrows];
    private readonly int _rows = count switch
    {
        <= 10 => 3,
        <= 16 => 4,
        _ => 6,
    };
    private readonly double _costPerRow = count > 16 ? 4 : 0.7;

    // A large graph cannot help turning back.
    private readonly double _costOfLeftward = count <= 12 ? 2 : 0.3;

    /// <returns>For each node its column and its row, which counts upwards.</returns>
    public Point[] Place()
    {
        var random = new Random(1);
        List<Point[]> candidates = [Winding()];
        for (int start = 0; start < Starts; start++)
            candidates.Add(Search(random));
        return candidates.MinBy(Cost)!;
    }

    /// <summary>In the order of declaration, turning at the end of each row, which suits a long chain.</summary>
    private Point[] Winding()
    {
        var places = new Point[count];
        for (int k = 0; k < count; k++)
        {
            (int row, int along) = Math.DivRem(k, Columns);
            places[k] = new Point(row % 2 == 0 ? along : Columns - 1 - along, _rows - 1 - row);
        }

        return places;
    }

    private Point[] Search(Random random)
    {
        Point[] places = Winding();
        double cost = Cost(places);
        int workPerStep = 1 + _arrows.Length * (_arrows.Length + count);
        int steps = Math.Min(StepsPerNode * count, MostWork / workPerStep);
        for (int step = steps; step > 0; step--)
        {
            Point[] moved = Move(places, random);
            double movedCost = Cost(moved);
            double threshold = ThresholdScale * Math.Max(0, (double)step / steps - GreedyShare);
            if (movedCost <= cost + threshold)
            {
                places = moved;
                cost = movedCost;
            }
        }

        return places;
    }

    /// <summary>Mostly one node moves, changing places with any that is there. Now and then columns shift.</summary>
    private Point[] Move(Point[] places, Random random)
    {
        int column = random.Next(Columns);
        int row = random.Next(_rows);
        if (random.Next(MovesPerShift) == 0)
            return Shift(places, column, direction: 2 * random.Next(2) - 1);

        var target = new Point(column, row);
        int node = random.Next(count);
        int other = Array.IndexOf(places, target);
        Point[] moved = [.. places];
        if (other >= 0)
            moved[other] = places[node];
        moved[node] = target;
        return moved;
    }

    /// <summary>Moves all nodes beyond a column, to make a gap there or, if the grid is full, to close one.</summary>
    private static Point[] Shift(Point[] places, int column, int direction)
    {
        var step = new Point(direction, 0);
        double Beyond(Point place) => (place.X - column) * direction;

        Point[] opened = Array.ConvertAll(places, place => Beyond(place) >= 0 ? place + step : place);
        if (Array.TrueForAll(opened, place => place.X is >= 0 and < Columns))
            return opened;
        if (Array.Exists(places, place => place.X == column))
            return places;
        return Array.ConvertAll(places, place => Beyond(place) > 0 ? place - step : place);
    }

    // A build runs this once, too briefly for tiered compilation to help.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost(Point[] places)
    {
        double cost = CostOfOrder(places) + CostOfExtent(places);
        for (int i = 0; i < _arrows.Length; i++)
        {
            (int from, int to) = _arrows[i];
            Point a = places[from];
            Point b = places[to];
            Point way = b - a;

            // An arrow back to an earlier state, such as a loss of immunity, may well be a long curve.
            double weight = from < to ? 1 : WeightOfReturn;
            double length = way.Length + (way.X != 0 && way.Y != 0 ? CostOfDiagonal : 0);
            cost += weight * length + (from > to ? 0 : CostOfDirection(way));

            double costOfHittingNode = 0.4 + 1.6 * weight * weight;
            for (int k = 0; k < count; k++)
            {
                if (k != from && k != to && places[k].DistanceTo(a, b) < NodeRadius)
                    cost += costOfHittingNode;
            }

            for (int j = 0; j < i; j++)
            {
                if (Point.Cross(a, b, places[_arrows[j].From], places[_arrows[j].To]))
                    cost += CostOfCrossing;
            }
        }

        return cost;
    }

    /// <summary>Other things being equal, the states read in the order of their declaration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CostOfOrder(Point[] places)
    {
        double cost = 0;
        for (int k = 1; k < places.Length; k++)
        {
            double left = places[k].X < places[k - 1].X ? CostOfReadingLeft : 0;
            double up = places[k].Y > places[k - 1].Y ? CostOfReadingUp : 0;
            cost += left + up;
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOfExtent(Point[] places)
    {
        double lowest = _rows;
        double highest = 0;
        double left = Columns;
        double right = 0;
        foreach (Point place in places)
        {
            lowest = Math.Min(lowest, place.Y);
            highest = Math.Max(highest, place.Y);
            left = Math.Min(left, place.X);
            right = Math.Max(right, place.X);
        }

        return _costPerRow * (highest - lowest) + CostPerColumn * (right - left);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOfDirection(Point way) =>
        way.X switch
        {
            < 0 => _costOfLeftward,
            0 => CostOfVertical,
            _ => 0,
        };
}
