using EpiGen.Report.Documents;

namespace EpiGen.Report.Figures;

internal static class Curves
{
    // A share of the axes that the eye cannot tell. Each point costs pgfplots about a millisecond.
    private const double Tolerance = 0.001;

    /// <summary>Without the points that lie on the line between their neighbours (Douglas and Peucker, 1973).</summary>
    public static List<Point> Simplified(IEnumerable<Point> curve, Axis x, Axis y)
    {
        List<Point> points = [.. curve.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y))];
        if (points.Count == 0)
            return [];

        Point[] shares = [.. points.Select(point => new Point(x.Share(point.X), y.Share(point.Y)))];
        SortedSet<int> kept = [0, points.Count - 1];
        Stack<(int First, int Last)> pending = new([(0, points.Count - 1)]);
        while (pending.Count > 0)
        {
            (int first, int last) = pending.Pop();
            if (FarthestOff(shares, first, last) is not { } farthest)
                continue;
            kept.Add(farthest);
            pending.Push((first, farthest));
            pending.Push((farthest, last));
        }

        return [.. kept.Select(i => points[i])];
    }

    /// <summary>
    /// The point between two that is farthest from their chord; null if all are within the tolerance.
    /// </summary>
    private static int? FarthestOff(Point[] points, int first, int last)
    {
        int? farthest = null;
        double largest = Tolerance;
        for (int i = first + 1; i < last; i++)
        {
            double distance = points[i].DistanceTo(points[first], points[last]);
            if (distance > largest)
            {
                farthest = i;
                largest = distance;
            }
        }

        return farthest;
    }
}
