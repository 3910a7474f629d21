namespace EpiGen.Claims;

/// <summary>
/// Looks for an admissible point at which a relation fails. Doubles guide the search; exact or interval arithmetic confirms what it finds.
/// </summary>
internal sealed class CounterexampleSearch(Comparison comparison)
{
    private const int Samples = 400,
        NumericSamples = 40,
        Climbs = 8,
        StepsOfClimb = 350,
        MostBorders = 12,
        MostConfirmations = 40;
    private const long AllowanceForTidying = 400_000;

    private readonly ClaimContext _context = comparison.Context;
    private readonly ClaimSpace _space = comparison.Context.Space;
    private List<Goal> _goals = comparison.Goals;
    private bool _hasWitness;
    private int _confirmations;

    /// <summary>How many admissible points were tested.</summary>
    public int Tried { get; private set; }

    private List<int> Axes => field ??= _space.AxesOf(comparison.Left.Parts.Concat(comparison.Right.Parts));

    /// <summary>Tests the file's values and one more point exactly, which refutes nearly every false identity, however slightly it errs.</summary>
    public SamplePoint? Glance()
    {
        Region region = _context.Region;
        if (!comparison.IsEndemic)
            return Exactly(region, 2);
        return _context.Admissible.Admits(region.Anchor)
            ? _context.Quantities.EndemicAt(region.Anchor).Find(point => Confirms(region, point))
            : null;
    }

    /// <summary>Whether some admissible point meets the conditions and gives both sides a value.</summary>
    public bool FindsWitness()
    {
        // That there is an endemic equilibrium at all is no part of such a claim.
        if (_hasWitness || (comparison.IsEndemic && _context.Claim.When is null))
            return true;
        return _space.Pool.Budget.Try(2_000_000, () =>
            Regions().Any(region => region.Sample(NumericSamples, Axes).Any(point => IsWitness(region, point)))
            || (comparison.IsEndemic && NumericEquilibria().Any(point => IsWitness(_context.Region, point)))
        );
    }

    /// <param name="open">The goals that may fail.</param>
    public SamplePoint? Search(List<Goal> open)
    {
        _goals = open;
        List<Region> regions = [];
        foreach (Region region in Regions())
        {
            regions.Add(region);
            if ((comparison.IsEndemic ? Exactly(region, 2) : null) is { } found)
                return found;
        }

        return regions
            .Select(Roam)
            .Concat(regions.SelectMany(Borders).Select(border => Exactly(border, 3)))
            .FirstOrDefault(point => point is not null)
            ?? (
                comparison.IsEndemic && Tried == 0
                    ? NumericEquilibria().FirstOrDefault(point => Confirms(_context.Region, point))
                    : null
            );
    }

    /// <summary>Regions without alternatives to search. For an endemic claim, their points are exact equilibria.</summary>
    private IEnumerable<Region> Regions() =>
        !comparison.IsEndemic
            ? _context.Region.Cases
            : _context
                .Region.Cases.Select(_context.Quantities.EquilibriaIn)
                .Select(equilibria => equilibria.ByStates.Solved ?? equilibria.ByParameters.Solved)
                .OfType<Region>()
                .Where(region => !region.IsEmpty);

    private IEnumerable<SamplePoint> NumericEquilibria() =>
        _context.Region.Sample(NumericSamples).SelectMany(_context.Quantities.EndemicAt);

    private SamplePoint? Exactly(Region region, int count) =>
        region.Sample(count, Axes).FirstOrDefault(point => Confirms(region, point)) is { } found
            ? Tidy(region, found)
            : null;

    private SamplePoint? Roam(Region region)
    {
        List<(SamplePoint Point, double Score)> near = [];
        foreach (SamplePoint point in region.Sample(Samples, Axes))
        {
            Tried++;
            double score = Violation(point);
            if (score > 0 && ++_confirmations <= MostConfirmations && Confirms(region, point))
                return Tidy(region, point);
            if (!double.IsNaN(score))
                near.Add((point, score));
        }

        // The closest misses often lie where all terms fade, so the first few points, which lie near the file's values, are climbed from too.
        IEnumerable<SamplePoint> starts = near.OrderByDescending(each => each.Score)
            .Take(Climbs)
            .Zip(near, (a, b) => new[] { a.Point, b.Point })
            .SelectMany(pair => pair);
        return comparison.Wanted is Sign.Zero or Sign.Nonzero ? null
            : starts
                .Select(start => region.Climb(start, Violation, StepsOfClimb, Axes))
                .FirstOrDefault(top => top is not null && Confirms(region, top))
                is { } found
                ? Tidy(region, found)
            : null;
    }

    /// <summary>Positive where the relation seems to fail by more than rounding could explain.</summary>
    private double Violation(SamplePoint point) =>
        _goals
            .Select(goal => point.Relative(goal.Gap))
            .Max(gap =>
                comparison.Wanted switch
                {
                    Sign.Zero => Math.Abs(gap) - 1e-10,
                    Sign.Nonzero => -1,
                    _ => (comparison.Wanted.May(Sign.Positive) ? -gap : gap) - 1e-14,
                }
            );

    /// <summary>Thin parts that samples miss: each branch of a switch, and for a strict inequality, where the sides may touch.</summary>
    private IEnumerable<Region> Borders(Region region)
    {
        ExprPool pool = _space.Pool;
        List<Expr> gaps = _goals.ConvertAll(goal => region.Apply(goal.Gap));
        List<Call> calls = [.. gaps.Nodes().OfType<Call>()];
        IEnumerable<Expr> switches = calls.SelectMany(call =>
            call.Function switch
            {
                Builtin.If => [call.Arguments[0]],
                Builtin.Abs => [call.Arguments[0].Below(pool.Zero)],
                Builtin.Min or Builtin.Max => call.Arguments.Select(argument =>
                    argument.Below(pool.Call(call.Function, call.Arguments.Remove(argument)))
                ),
                _ => [],
            }
        );
        IEnumerable<Expr> conditions = switches.Take(MostBorders).SelectMany(each => new[] { each, each.Negated() });
        return conditions
            .Concat(comparison.Wanted.May(Sign.Zero) ? [] : Touches().Take(MostBorders))
            .Concat(Ends())
            .SelectMany(each => region.And(each).Cases);

        IEnumerable<Expr> Ends() =>
            region
                .Facts.OfType<Call>()
                .Where(fact => fact.Function == Builtin.LessOrEqual)
                .Select(fact => fact.Arguments[0].Equalling(fact.Arguments[1]));

        IEnumerable<Expr> Touches()
        {
            List<Symbol> symbols = gaps.Symbols(),
                states = symbols.FindAll(_space.System.IsState);
            if (comparison.IsEndemic)
                yield return pool.Call(
                    Builtin.And,
                    states.Select(state => state.Equalling(_space.Stars[_space.System.StateOf(state)!.Index]))
                );
            yield return pool.Call(
                Builtin.And,
                calls.Where(call => call.Function == Builtin.Ln).Select(call => call.Arguments[0].Equalling(pool.One))
            );
            yield return pool.Call(
                Builtin.And,
                calls.Where(call => call.Function == Builtin.Exp).Select(call => call.Arguments[0].Equalling(pool.Zero))
            );
            yield return pool.Call(
                Builtin.And,
                symbols.Where(symbol => !_space.IsStandIn(symbol)).Select(symbol => symbol.Equalling(pool.One))
            );
            foreach (
                Factor factor in gaps.SelectMany(gap => region.Bounded.Of(gap)?.Factors ?? [])
                    .Where(factor => factor.Exponent > 0)
            )
                yield return factor.Base.ToExpr().Equalling(pool.Zero);
        }
    }

    private bool IsWitness(Region region, SamplePoint point) =>
        region.Admits(point)
        && comparison.Goals.TrueForAll(goal =>
            point.Exact.Evaluate(goal.Left) is not null && point.Exact.Evaluate(goal.Right) is not null
        );

    private bool Confirms(Region region, SamplePoint point)
    {
        if (!region.Admits(point))
            return false;
        Tried++;
        if (_goals.Exists(goal => comparison.Fails(goal, point)))
            return true;
        _hasWitness = _hasWitness || IsWitness(region, point);
        return false;
    }

    /// <summary>A counterexample that differs from the file's values in as few places, and by as short numbers, as it can.</summary>
    private SamplePoint Tidy(Region region, SamplePoint point)
    {
        if (region.Cases.Length > 1)
            return region.Cases.FirstOrDefault(each => each.Admits(point)) is { } home ? Tidy(home, point) : point;
        List<int> axes = region.Free(Axes);
        if (axes.TrueForAll(axis => point[axis] == _space.Anchors[axis]))
            return point;

        // A failure that doubles can see is kept plain to see.
        double seen = Violation(point);
        bool Keeps(SamplePoint other) =>
            seen > 0
                ? region.SeemsToAdmit(other) && Violation(other) >= Math.Min(seen / 10, 1e-3)
                : region.Admits(other) && _goals.Exists(goal => comparison.Fails(goal, other));
        SamplePoint? tidy = _space.Pool.Budget.Try(AllowanceForTidying, () =>
            new Walker(region, axes, point).Shorten(point, Keeps, towardsFile: true)
        );
        return tidy is not null && Confirms(region, tidy) ? tidy : point;
    }
}
