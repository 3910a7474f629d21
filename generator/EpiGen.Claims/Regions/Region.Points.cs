namespace EpiGen.Claims;

internal sealed partial class Region
{
    private const int MostFailedDraws = 12,
        StepsToEnter = 250;

    /// <summary>The file's values, after the pins. They need not lie in the region.</summary>
    public SamplePoint Anchor => field ??= new(Space, [.. Space.Anchors], Pins);

    /// <summary>Whether the point surely lies in the region, by exact or interval arithmetic.</summary>
    public bool Admits(SamplePoint point) =>
        Cases.Any(region => region.AdmitsAlone(point))
        && (Theorem is null || NumericThreshold.MeetsSignConditions(Theorem, point));

    /// <summary>
    /// Points that lie in the region by double precision, always the same ones: the file's values if they do, then short decimals over
    /// several decades. There are fewer where the conditions are hard to meet.
    /// </summary>
    public IEnumerable<SamplePoint> Sample(int count) => Sample(count, [.. Enumerable.Range(0, Space.Axes.Length)]);

    /// <param name="axes">The axes to vary, besides those of the conditions.</param>
    public IEnumerable<SamplePoint> Sample(int count, IReadOnlyList<int> axes)
    {
        List<IEnumerator<SamplePoint>> sources = [.. Cases.Select(region => region.Draws(axes).GetEnumerator())];
        for (int given = 0; given < count && sources.Count > 0; )
        {
            sources.RemoveAll(source => !source.MoveNext());
            foreach (IEnumerator<SamplePoint> source in sources.TakeWhile(_ => given++ < count))
                yield return source.Current;
        }
    }

    /// <summary>Moves inside the region until the score is positive, then shortens the decimals. Null where the steps do not suffice.</summary>
    /// <param name="axes">The axes to vary; by default the parameters.</param>
    public SamplePoint? Climb(
        SamplePoint start,
        Func<SamplePoint, double> score,
        int steps,
        IReadOnlyList<int>? axes = null
    )
    {
        if (
            Cases.FirstOrDefault(region =>
                region.SeemsToAdmit(start) && region.Pins.Keys.All(pin => start.IsPinned(Space.AxisOf(pin)!.Value))
            )
            is not { } home
        )
        {
            return null;
        }

        var walker = new Walker(
            home,
            home.Free(axes ?? [.. Enumerable.Range(0, Space.Model.Parameters.Length)]),
            start
        );
        double Inside(SamplePoint point) => home.SeemsToAdmit(point) ? score(point) : double.NaN;
        return walker.Climb(start, Inside, steps) is { } found
            ? walker.Shorten(found, point => Inside(point) > 0)
            : null;
    }

    /// <summary>For a region without alternatives: the axes that may move, among these and those of the conditions.</summary>
    public List<int> Free(IEnumerable<int> axes) =>
        [
            .. Space
                .AxesOf(axes.Select(axis => Apply(Space.Axes[axis])).Concat(Facts))
                .Where(axis => !Pins.ContainsKey(Space.Axes[axis])),
        ];

    public Bounds BoundsOf(int axis) => Bounded.Domain.BoundsOf(Space.Axes[axis]);

    private bool AdmitsAlone(SamplePoint point)
    {
        bool Holds(Expr condition) => point.Exact.Evaluate(condition) is { IsExact: true, Lower.IsOne: true };
        bool Meets(Symbol symbol) =>
            Pins.TryGetValue(symbol, out Expr? pin)
                ? point.Exact.Evaluate(pin) is { } value && point.Exact.Evaluate(symbol) == value
                : !Space.IsParameter(symbol)
                    || (
                        point.Exact.Evaluate(symbol) is { } own
                        && Bounded.Domain.BoundsOf(symbol) is var bounds
                        && bounds.Contains(own.Lower)
                        && bounds.Contains(own.Upper)
                    );
        return Space.Axes.All(Meets) && Facts.All(Holds);
    }

    public bool SeemsToAdmit(SamplePoint point) =>
        Shortfall(point) == 0 && (Theorem is null || NumericThreshold.MeetsSignConditions(Theorem, point));

    /// <summary>How far a point is from meeting the conditions: 0 where it meets them, and NaN where one is undefined.</summary>
    private double Shortfall(SamplePoint point)
    {
        const double Least = 1e-300;
        double total = 0;
        foreach (Expr fact in Facts)
        {
            double holds = point.Estimate(fact);
            total +=
                holds == 1 ? 0
                : fact is Call call && call.Function.IsComparison() ? Least + Math.Abs(point.Relative(GapOf(call)))
                : 1 + holds;
        }

        return total;
    }

    private Expr GapOf(Call fact) => Gaps.TryGetValue(fact, out Expr? gap) ? gap : Gaps[fact] = fact.Gap();

    private Dictionary<Expr, Expr> Gaps => field ??= [];

    private IEnumerable<SamplePoint> Draws(IReadOnlyList<int> axes)
    {
        // A file's value at the end of a range has to move, even where nothing reads it.
        List<int> outside =
        [
            .. Enumerable
                .Range(0, Space.Model.Parameters.Length)
                .Where(axis =>
                    !Pins.ContainsKey(Space.Axes[axis])
                    && !BoundsOf(axis).Contains(Rational.FromDouble(Space.Anchors[axis], 15))
                ),
        ];
        if (outside.Count == 0 && SeemsToAdmit(Anchor))
            yield return Anchor;

        var walker = new Walker(this, [.. Free(axes).Union(outside)], Anchor);
        var entering = new Walker(this, Free([]), Anchor);
        for (int failures = 0, successes = 0; failures < MostFailedDraws + 3 * successes; )
        {
            SamplePoint? point = walker.Draw();
            if (Shortfall(point) != 0)
                point = entering.Climb(
                    point,
                    each => Shortfall(each) is var miss && miss == 0 ? 1 : -miss,
                    StepsToEnter
                )
                    is { } inside
                    ? entering.Round(inside, SeemsToAdmit)
                    : null;
            if (point is null || !SeemsToAdmit(point))
            {
                failures++;
                continue;
            }

            successes++;
            yield return point;
        }
    }
}
