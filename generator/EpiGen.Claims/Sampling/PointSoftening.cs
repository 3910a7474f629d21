namespace EpiGen.Claims;

/// <summary>Moves a counterexample towards the file's values as far as it stays one, since a mild one convinces most.</summary>
internal sealed class PointSoftening(SearchRegion region, IReadOnlyList<int> axes, Func<SamplePoint, bool> keeps)
{
    private const int MostAxes = 60;
    private const int Rounds = 2;
    private const int Bisections = 4;

    private readonly ClaimSpace _space = region.Space;

    /// <summary>A file's value at the end of its range cannot be approached by halving.</summary>
    private List<SearchAxis> Movable =>
        field ??= [.. SearchAxis.Of(region, axes).Where(axis => double.IsFinite(Home(axis))).Take(MostAxes)];

    public SamplePoint Soften(SamplePoint point)
    {
        for (int round = 0; round < Rounds; round++)
        {
            foreach (SearchAxis axis in FarthestFirst(point))
                point = Restore(point, axis);
            point = Approach(point, Movable);
            foreach (SearchAxis axis in FarthestFirst(point))
                point = Approach(point, [axis]);
        }

        return new PointRounding(region, axes).Shorten(point, keeps, towardsFile: true);
    }

    private double Home(SearchAxis axis) => axis.ToLine(_space.FileValues[axis.Index]);

    private double Offset(SamplePoint point, SearchAxis axis) => axis.ToLine(point[axis.Index]) - Home(axis);

    private List<SearchAxis> FarthestFirst(SamplePoint point) =>
        [.. Movable.Where(axis => Offset(point, axis) != 0).OrderByDescending(axis => Math.Abs(Offset(point, axis)))];

    private SamplePoint Restore(SamplePoint point, SearchAxis axis)
    {
        SamplePoint restored = point.With(axis.Index, _space.FileValues[axis.Index]);
        return keeps(restored) ? restored : point;
    }

    /// <summary>Bisects the way home along some axes together.</summary>
    private SamplePoint Approach(SamplePoint point, List<SearchAxis> together)
    {
        List<SearchAxis> away = together.FindAll(axis =>
            Offset(point, axis) != 0 && double.IsFinite(Offset(point, axis))
        );
        SamplePoint best = point;
        double lost = 0;
        double kept = 1;
        for (int step = 0; step < Bisections && away.Count > 0; step++)
        {
            double share = (lost + kept) / 2;
            double Between(SearchAxis axis) => axis.FromLine(Home(axis) + share * Offset(point, axis));
            SamplePoint nearer = point.With(away.Select(axis => (axis.Index, Between(axis))));
            if (keeps(nearer))
                (best, kept) = (nearer, share);
            else
                lost = share;
        }

        return best;
    }
}
