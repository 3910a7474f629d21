namespace EpiGen.Report.Figures;

internal static class Curves
{
    // A share of the axes that the eye cannot tell. Each point costs pgfplots about a millisecond.
    private const double Tolerance = 0.001;
    private const int PointsPerLine = 6;

    /// <summary>The coordinates for pgfplots, without the points that lie on the line between their neighbours (Douglas and Peucker, 1973).</summary>
    public static string Coordinates(IEnumerable<(double X, double Y)> curve, Scale x, Scale y)
    {
        List<(double X, double Y)> points =
        [
            .. curve.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)),
        ];
        if (points.Count == 0)
            return "";

        Point[] shares = [.. points.Select(point => new Point(x.Share(point.X), y.Share(point.Y)))];
        SortedSet<int> kept = [0, points.Count - 1];
        Stack<(int First, int Last)> pending = new([(0, points.Count - 1)]);
        while (pending.TryPop(out (int First, int Last) span))
        {
            (int farthest, double distance) = (0, 0);
            for (int i = span.First + 1; i < span.Last; i++)
            {
                if (shares[i].DistanceTo(shares[span.First], shares[span.Last]) is var own && own > distance)
                    (farthest, distance) = (i, own);
            }

            if (distance <= Tolerance)
                continue;
            kept.Add(farthest);
            pending.Push((span.First, farthest));
            pending.Push((farthest, span.Last));
        }

        return string.Join(
            "\n",
            kept.Select(i => $"({x[points[i].X]},{y[points[i].Y]})")
                .Chunk(PointsPerLine)
                .Select(line => string.Join(' ', line))
        );
    }
}
