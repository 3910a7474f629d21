using System.Runtime.CompilerServices;

namespace EpiGen.Report.Figures.Flow;

/// <summary>
/// Puts the nodes of a graph on a grid, so that arrows are short, point to the right, and seldom cross each other or a node.
/// The search is threshold accepting (Dueck and Scheuer, 1990) from a fixed seed.
/// </summary>
internal sealed class GridLayout(int count, IReadOnlyList<(int From, int To)> arrows)
{
    public const int Columns = 6;

    private const int Starts = 4;

    private readonly (int From, int To)[] _arrows = [.. arrows];
    private readonly int _rows =
        count <= 10 ? 3
        : count <= 16 ? 4
        : 6;

    // A large graph cannot help turning back.
    private readonly double _leftward = count <= 12 ? 2 : 0.3;

    /// <returns>For each node its column and its row, which counts upwards.</returns>
    public Point[] Place()
    {
        var random = new Random(1);
        return Enumerable.Range(0, Starts).Select(_ => Search(random)).Prepend(Winding()).MinBy(Cost)!;
    }

    /// <summary>In the order of declaration, turning at the end of each row, which suits a long chain.</summary>
    private Point[] Winding() =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => new Point(
                    k / Columns % 2 == 0 ? k % Columns : Columns - 1 - k % Columns,
                    _rows - 1 - k / Columns
                )),
        ];

    private Point[] Search(Random random)
    {
        Point[] places = Winding();
        double cost = Cost(places);
        int steps = Math.Min(350 * count, 2_000_000 / (1 + _arrows.Length * (_arrows.Length + count)));
        for (int step = steps; step > 0; step--)
        {
            Point[] moved = Move(places, random);
            double changed = Cost(moved);
            if (changed <= cost + 2.5 * Math.Max(0, (double)step / steps - 0.15))
                (places, cost) = (moved, changed);
        }

        return places;
    }

    // Mostly one node moves, changing places with any that is there. Now and then all nodes beyond a column shift, to make or close a gap.
    private Point[] Move(Point[] places, Random random)
    {
        var target = new Point(random.Next(Columns), random.Next(_rows));
        if (random.Next(8) == 0)
        {
            var shift = new Point(2 * random.Next(2) - 1, 0);
            Point[] shifted = Array.ConvertAll(places, place =>
                (place.X - target.X) * shift.X >= 0 ? place + shift : place
            );
            if (Array.TrueForAll(shifted, place => place.X is >= 0 and < Columns))
                return shifted;
            shifted = Array.ConvertAll(places, place => (place.X - target.X) * shift.X > 0 ? place - shift : place);
            return Array.Exists(places, place => place.X == target.X) ? places : shifted;
        }

        Point[] moved = [.. places];
        int node = random.Next(count),
            other = Array.IndexOf(places, target);
        if (other >= 0)
            moved[other] = places[node];
        moved[node] = target;
        return moved;
    }

    // A build runs this once, too briefly for tiered compilation to help.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost(Point[] places)
    {
        double cost = 0,
            lowest = _rows,
            highest = 0,
            left = Columns,
            right = 0;
        for (int k = 0; k < count; k++)
        {
            // Other things being equal, the states read in the order of their declaration.
            cost +=
                k == 0 ? 0 : (places[k].X < places[k - 1].X ? 0.25 : 0) + (places[k].Y > places[k - 1].Y ? 0.03 : 0);
            (lowest, highest) = (Math.Min(lowest, places[k].Y), Math.Max(highest, places[k].Y));
            (left, right) = (Math.Min(left, places[k].X), Math.Max(right, places[k].X));
        }

        cost += (count > 16 ? 4 : 0.7) * (highest - lowest) + 0.1 * (right - left);
        for (int i = 0; i < _arrows.Length; i++)
        {
            (int from, int to) = _arrows[i];
            Point a = places[from],
                b = places[to],
                way = b - a;

            // An arrow back to an earlier state, such as a loss of immunity, may well be a long curve.
            double weight = from < to ? 1 : 0.3;
            cost +=
                weight * (way.Length + (way.X != 0 && way.Y != 0 ? 0.25 : 0))
                + (
                    from > to ? 0
                    : way.X < 0 ? _leftward
                    : way.X == 0 ? 0.45
                    : 0
                );
            for (int k = 0; k < count; k++)
                cost += k != from && k != to && places[k].DistanceTo(a, b) < 0.35 ? 0.4 + 1.6 * weight * weight : 0;
            for (int j = 0; j < i; j++)
                cost += Point.Cross(a, b, places[_arrows[j].From], places[_arrows[j].To]) ? 2.5 : 0;
        }

        return cost;
    }
}
