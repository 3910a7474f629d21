namespace EpiGen.Claims;

/// <summary>
/// Finds points of a region in double precision. Only <see cref="SearchRegion.Admits"/> confirms that one lies in it.
/// </summary>
internal sealed class RegionSampler(SearchRegion region)
{
    private const int MostFailedDraws = 12;
    private const int FailuresEarnedBySuccess = 3;
    private const int StepsToEnter = 250;

    // It keeps a point on the edge of a strict inequality from counting as inside.
    private const double LeastViolation = 1e-300;

    private readonly Dictionary<Expr, Expr> _gaps = [];

    /// <summary>The file's values, after the pins. They need not lie in the region.</summary>
    public SamplePoint FilePoint => field ??= new SamplePoint(Space, [.. Space.FileValues], region.Pins);

    private ClaimSpace Space => region.Space;

    /// <summary>
    /// Points that lie in the region by double precision, always the same ones: the file's values if they do, then
    /// short decimals over several decades. There are fewer where the conditions are hard to meet.
    /// </summary>
    public IEnumerable<SamplePoint> Sample(int count) => Sample(count, [.. Enumerable.Range(0, Space.Axes.Length)]);

    /// <summary>Takes a point from each case in turn.</summary>
    /// <param name="axes">The axes to vary, besides those of the conditions.</param>
    public IEnumerable<SamplePoint> Sample(int count, IReadOnlyList<int> axes)
    {
        List<IEnumerator<SamplePoint>> cases =
        [
            .. region.Cases.Select(each => each.Sampler.Draw(axes).GetEnumerator()),
        ];
        int wanted = count;
        while (wanted > 0 && cases.Count > 0)
        {
            cases = AdvanceEach(cases);
            foreach (IEnumerator<SamplePoint> draws in cases.Take(wanted))
                yield return draws.Current;
            wanted -= cases.Count;
        }
    }

    /// <summary>
    /// Moves inside the region until the score is positive, then shortens the decimals. Null where the steps do not
    /// suffice.
    /// </summary>
    public SamplePoint? Climb(SamplePoint start, Func<SamplePoint, double> score, int steps, IEnumerable<int> axes)
    {
        if (region.Cases.FirstOrDefault(each => each.Sampler.CanStartFrom(start)) is not { } home)
            return null;

        double ScoreInside(SamplePoint point) => home.Sampler.SeemsToAdmit(point) ? score(point) : double.NaN;
        List<int> free = home.Sampler.FreeAxes(axes);
        if (new RandomSearch(home, free, start).Climb(start, ScoreInside, steps) is not { } top)
            return null;
        return new PointRounding(home, free).Shorten(top, point => ScoreInside(point) > 0);
    }

    /// <summary>A point as near the file's values as keeps a property and stays in the region, with short decimals.</summary>
    public SamplePoint Soften(SamplePoint point, Func<SamplePoint, bool> keeps, IEnumerable<int> axes)
    {
        if (region.Cases.FirstOrDefault(each => each.Sampler.CanStartFrom(point)) is not { } home)
            return point;
        bool KeepsInside(SamplePoint other) => home.Sampler.SeemsToAdmit(other) && keeps(other);
        return new PointSoftening(home, home.Sampler.FreeAxes(axes), KeepsInside).Soften(point);
    }

    /// <summary>For a region without alternatives: the axes that may move, among these and the conditions'.</summary>
    public List<int> FreeAxes(IEnumerable<int> axes)
    {
        IEnumerable<Expr> values = axes.Select(axis => region.Apply(Space.Axes[axis]));
        return Space.AxesOf(values.Concat(region.Facts)).FindAll(axis => !IsPinned(axis));
    }

    public bool SeemsToAdmit(SamplePoint point) => Violation(point) == 0 && region.MeetsSignConditions(point);

    /// <summary>Moves each sequence on, and drops those that have ended.</summary>
    private static List<IEnumerator<SamplePoint>> AdvanceEach(List<IEnumerator<SamplePoint>> sequences)
    {
        List<IEnumerator<SamplePoint>> remaining = [];
        foreach (IEnumerator<SamplePoint> sequence in sequences)
        {
            if (sequence.MoveNext())
                remaining.Add(sequence);
        }

        return remaining;
    }

    private bool IsPinned(int axis) => region.Pins.ContainsKey(Space.Axes[axis]);

    private bool CanStartFrom(SamplePoint point) => SeemsToAdmit(point) && region.Pins.Keys.All(point.IsPinned);

    /// <summary>For a region without alternatives. It ends where too many draws miss the region.</summary>
    private IEnumerable<SamplePoint> Draw(IReadOnlyList<int> axes)
    {
        // A file's value at the end of a range has to move, even where nothing reads it.
        List<int> outside = [.. Space.ParameterAxes.Where(axis => !IsPinned(axis) && !FileValueIsInRange(axis))];
        if (outside.Count == 0 && SeemsToAdmit(FilePoint))
            yield return FilePoint;

        var draws = new RandomSearch(region, [.. FreeAxes(axes).Union(outside)], FilePoint);
        List<int> constrained = FreeAxes([]);
        var entry = new RandomSearch(region, constrained, FilePoint);
        var rounding = new PointRounding(region, constrained);
        int failuresLeft = MostFailedDraws;
        while (failuresLeft > 0)
        {
            SamplePoint? point = MoveInside(draws.Draw(), entry, rounding);
            if (point is null || !SeemsToAdmit(point))
            {
                failuresLeft--;
                continue;
            }

            failuresLeft += FailuresEarnedBySuccess;
            yield return point;
        }
    }

    private bool FileValueIsInRange(int axis) =>
        region.BoundsOf(axis).Contains(SamplePoint.DecimalOf(Space.FileValues[axis]));

    private SamplePoint? MoveInside(SamplePoint point, RandomSearch search, PointRounding rounding)
    {
        if (Violation(point) == 0)
            return point;
        SamplePoint? inside = search.Climb(point, Feasibility, StepsToEnter);
        return inside is null ? null : rounding.Round(inside, SeemsToAdmit);
    }

    /// <summary>A score that is positive inside the region, and rises towards it outside.</summary>
    private double Feasibility(SamplePoint point)
    {
        double violation = Violation(point);
        return violation == 0 ? 1 : -violation;
    }

    /// <summary>How far a point is from meeting the facts: 0 where it meets them, NaN where one is undefined.</summary>
    private double Violation(SamplePoint point)
    {
        double total = 0;
        foreach (Expr fact in region.Facts)
        {
            // It is 1, 0 or NaN.
            double truth = point.Estimate(fact);
            if (truth == 1)
                continue;
            if (fact is Call comparison && comparison.Function.IsComparison())
                total += LeastViolation + Math.Abs(point.Relative(GapOf(comparison)));
            else
                total += 1 + truth;
        }

        return total;
    }

    private Expr GapOf(Call comparison)
    {
        if (!_gaps.TryGetValue(comparison, out Expr? gap))
        {
            gap = comparison.Gap();
            _gaps[comparison] = gap;
        }

        return gap;
    }
}
