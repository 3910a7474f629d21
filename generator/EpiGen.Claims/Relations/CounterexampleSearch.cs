namespace EpiGen.Claims;

/// <summary>
/// Looks for an admissible point at which a relation fails. Doubles guide the search; exact or interval arithmetic
/// confirms what it finds.
/// </summary>
internal sealed class CounterexampleSearch(Comparison comparison)
{
    private const int FirstPoints = 2;
    private const int PointsOnBoundary = 3;
    private const int Samples = 400;
    private const int CostlySamples = 40;
    private const int Climbs = 8;
    private const int StepsOfClimb = 350;
    private const int MostConfirmations = 40;
    private const long AllowanceForWitness = 2_000_000;
    private const long AllowanceForSimplifying = 400_000;

    // As shares of the size of the terms.
    private const double RoundingInIdentity = 1e-10;
    private const double RoundingInInequality = 1e-14;
    private const double PlainViolation = 1e-3;

    private readonly ClaimContext _context = comparison.Context;
    private readonly ClaimSpace _space = comparison.Context.Space;
    private List<Goal> _goals = comparison.Goals;
    private bool _hasWitness;
    private int _confirmations;

    /// <summary>How many admissible points were tested.</summary>
    public int Tried { get; private set; }

    private SearchRegion Claimed => Searching(comparison.ForCounterexamples);

    private List<int> Axes => field ??= _space.AxesOf(comparison.Parts);

    /// <summary>
    /// Tests the file's values and one more point exactly, which refutes nearly every false identity, however slightly
    /// it errs.
    /// </summary>
    public SamplePoint? TestFirstPoints()
    {
        SearchRegion region = Claimed;
        if (!comparison.IsEndemic)
            return TestExactly(region, FirstPoints);

        SamplePoint fileValues = region.Sampler.FilePoint;
        if (!Searching(_context.Admissible).Admits(fileValues))
            return null;
        return FirstCounterexample(region, _context.Quantities.EndemicAt(fileValues));
    }

    /// <summary>Whether some admissible point meets the conditions and gives both sides a value.</summary>
    public bool FindsWitness()
    {
        // That there is an endemic equilibrium at all is no part of such a claim.
        if (_hasWitness || (comparison.IsEndemic && _context.Claim.When is null))
            return true;
        return _space.Pool.Budget.Try(AllowanceForWitness, SampleForWitness);
    }

    /// <param name="open">The goals that may fail.</param>
    public SamplePoint? Search(List<Goal> open)
    {
        _goals = open;
        List<SearchRegion> regions = [];
        foreach (SearchRegion region in RegionsToSearch())
        {
            regions.Add(region);
            if (comparison.IsEndemic && TestExactly(region, FirstPoints) is { } found)
                return found;
        }

        foreach (SearchRegion region in regions)
        {
            if (SampleAndClimb(region) is { } found)
                return found;
        }

        foreach (
            SearchRegion boundary in regions
                .SelectMany(region => new Boundaries(comparison, open, region.Exact).Cases())
                .Select(Searching)
        )
        {
            if (TestExactly(boundary, PointsOnBoundary) is { } found)
                return found;
        }

        return comparison.IsEndemic && Tried == 0 ? FirstCounterexample(Claimed, NumericEquilibria()) : null;
    }

    private bool SampleForWitness()
    {
        foreach (SearchRegion region in RegionsToSearch())
        {
            if (region.Sampler.Sample(CostlySamples, Axes).Any(point => IsWitness(region, point)))
                return true;
        }

        return comparison.IsEndemic && NumericEquilibria().Any(point => IsWitness(Claimed, point));
    }

    /// <summary>Regions without alternatives. For an endemic claim, their points are exact equilibria.</summary>
    private IEnumerable<SearchRegion> RegionsToSearch()
    {
        foreach (SearchRegion each in Claimed.Cases)
        {
            SearchRegion? region = comparison.IsEndemic ? EndemicEquilibriaIn(each) : each;
            if (region is { Exact.IsEmpty: false })
                yield return region;
        }
    }

    private SearchRegion Searching(Region region) => _context.Quantities.Searching(region);

    private SearchRegion? EndemicEquilibriaIn(SearchRegion region)
    {
        EquilibriumEquations equations = _context.Quantities.EndemicEquationsIn(region.Exact);
        Region? solved = equations.ByStates.SolveAll() ?? equations.ByParameters.SolveAll();
        return solved is null ? null : Searching(solved);
    }

    private IEnumerable<SamplePoint> NumericEquilibria() =>
        Claimed.Sampler.Sample(CostlySamples).SelectMany(_context.Quantities.EndemicAt);

    private SamplePoint? TestExactly(SearchRegion region, int count)
    {
        SamplePoint? found = FirstCounterexample(region, region.Sampler.Sample(count, Axes));
        return found is null ? null : Simplify(region, found);
    }

    private SamplePoint? SampleAndClimb(SearchRegion region)
    {
        List<(SamplePoint Point, double Violation)> misses = [];
        foreach (SamplePoint point in region.Sampler.Sample(Samples, Axes))
        {
            Tried++;
            double violation = Violation(point);
            if (violation > 0 && _confirmations < MostConfirmations)
            {
                _confirmations++;
                if (Confirm(region, point) is not null)
                    return Simplify(region, point);
            }

            if (!double.IsNaN(violation))
                misses.Add((point, violation));
        }

        if (comparison.Wanted is Sign.Zero or Sign.Nonzero)
            return null;
        foreach (SamplePoint start in StartsOfClimbs(misses))
        {
            SamplePoint? top = region.Sampler.Climb(start, Violation, StepsOfClimb, Axes);
            if (top is not null && Confirm(region, top) is not null)
                return Simplify(region, top);
        }

        return null;
    }

    /// <summary>
    /// The closest misses often lie where all terms fade, so they take turns with the first few points, which lie near
    /// the file's values.
    /// </summary>
    private static IEnumerable<SamplePoint> StartsOfClimbs(List<(SamplePoint Point, double Violation)> misses)
    {
        var closest = misses.OrderByDescending(miss => miss.Violation).Take(Climbs).ToList();
        for (int i = 0; i < closest.Count; i++)
        {
            yield return closest[i].Point;
            yield return misses[i].Point;
        }
    }

    /// <summary>Positive where the relation seems to fail by more than rounding could explain.</summary>
    private double Violation(SamplePoint point) => _goals.Max(goal => Violation(point.Relative(goal.Gap)));

    private double Violation(double relativeGap)
    {
        Sign wanted = comparison.Wanted;
        if (wanted == Sign.Zero)
            return Math.Abs(relativeGap) - RoundingInIdentity;

        // Doubles cannot show that two sides are equal.
        if (wanted == Sign.Nonzero)
            return -1;
        double excess = wanted.May(Sign.Positive) ? -relativeGap : relativeGap;
        return excess - RoundingInInequality;
    }

    private SamplePoint? FirstCounterexample(SearchRegion region, IEnumerable<SamplePoint> points) =>
        points.FirstResult(point => Confirm(region, point));

    /// <summary>The point, if it is admissible and a goal surely fails there. It keeps count of the others.</summary>
    private SamplePoint? Confirm(SearchRegion region, SamplePoint point)
    {
        if (!region.Admits(point))
            return null;
        Tried++;
        if (SomeGoalFails(point))
            return point;
        _hasWitness = _hasWitness || IsWitness(region, point);
        return null;
    }

    private bool SomeGoalFails(SamplePoint point) => _goals.Exists(goal => comparison.Fails(goal, point));

    private bool IsWitness(SearchRegion region, SamplePoint point) =>
        region.Admits(point) && comparison.Goals.TrueForAll(goal => goal.IsDefinedAt(point));

    /// <summary>
    /// A counterexample that differs from the file's values in as few places, and by as short numbers, as it can.
    /// </summary>
    private SamplePoint Simplify(SearchRegion region, SamplePoint point)
    {
        List<int> axes = region.Sampler.FreeAxes(Axes);
        if (axes.TrueForAll(axis => point[axis] == _space.FileValues[axis]))
            return point;

        double violation = Violation(point);

        SamplePoint? simpler = _space.Pool.Budget.Try(AllowanceForSimplifying, () =>
            region.Sampler.Soften(point, StillFails, Axes)
        );
        return simpler is null ? point : Confirm(region, simpler) ?? point;

        bool StillFails(SamplePoint other)
        {
            // A failure that doubles can see is kept plain to see.
            if (violation > 0)
                return Violation(other) >= Math.Min(violation / 10, PlainViolation);
            return region.Admits(other) && SomeGoalFails(other);
        }
    }
}
