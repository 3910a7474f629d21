namespace EpiGen.Checker;

/// <summary>At one point, finds the positive zeros of a reduction that give equilibria, each alone in an interval.</summary>
internal sealed class RootIsolation
{
    public static readonly Hypothesis IsAtOnePoint = new("each parameter has one value");
    public static readonly Hypothesis IsRational = new("the polynomial has rational coefficients, and is not zero");
    public static readonly Hypothesis IsolatesEveryRoot = new("each positive root lies alone in one of the intervals");
    public static readonly Hypothesis KnowsTheSigns = new("the states have known signs at each root");
    public static readonly Hypothesis HasNoFarRoot = new("there is no equilibrium with a very large {0}");

    private readonly Point _point;

    /// <summary>The values of which one that is not positive rules a root out.</summary>
    private readonly ImmutableArray<Expr> _excluding;

    /// <param name="invariant">Where there is one, a pool rules a root out as a state does.</param>
    public RootIsolation(Region region, ScalarReduction reduction, InvariantPools? invariant)
    {
        IsAtOnePoint.Require(region.Point is not null);
        Region = region;
        Reduction = reduction;
        _point = region.Point;
        bool poolsExclude = invariant is not null && region.IsWithin(invariant.Region);
        _excluding = poolsExclude ? reduction.States.AddRange(reduction.Pools) : reduction.States;
    }

    public Region Region { get; }

    public ScalarReduction Reduction { get; }

    /// <exception cref="Rejection">The function is no polynomial with rational coefficients.</exception>
    public SturmSequence Sturm => field ??= MakeSturmSequence();

    private Expr Slope => field ??= Reduction.Residual.Derivative(Reduction.Unknown);

    /// <summary>By Sturm's theorem, which counts a multiple root once.</summary>
    /// <param name="roots">In rising order, each so narrow that the states have known signs on it, or else exact.</param>
    public List<Interval> BySturm(ImmutableArray<Interval> roots)
    {
        IsolatesEveryRoot.Require(Sturm.PositiveRoots == roots.Length);
        Rational previous = 0;
        foreach (Interval root in roots)
        {
            IsolatesEveryRoot.Require(root.Lower > previous && root.Upper >= root.Lower && Sturm.RootsIn(root) == 1);
            KnowsTheSigns.Require(AreStatesPositive(root) is not null);
            previous = root.Upper;
        }

        return [.. roots.Where(root => AreStatesPositive(root) is true)];
    }

    /// <summary>By interval arithmetic on each of some intervals, and by the signs of terms beyond the last.</summary>
    /// <param name="ends">The upper ends of the intervals, in rising order. The first starts at zero.</param>
    public List<Interval> ByCovering(ImmutableArray<Rational> ends)
    {
        _point.Weaken(Evidence.Interval);
        List<Interval> roots = [];
        Rational previous = 0;
        foreach (Rational end in ends)
        {
            var piece = new Interval(previous, end);
            bool? holdsOne = end > previous ? HoldsEquilibrium(piece) : null;
            IsolatesEveryRoot.Require(holdsOne is not null);
            if (holdsOne.Value)
                roots.Add(piece);
            previous = end;
        }

        HasNoFarRoot.Require(HasNoneBeyond(previous), Reduction.Unknown);
        return roots;
    }

    /// <summary>Whether all states are positive on an interval, or some state is nowhere so; null where neither is shown.</summary>
    public bool? AreStatesPositive(Interval range)
    {
        IntervalEvaluator across = On(range);
        if (Reduction.States.Concat(Reduction.Pools).All(value => across.SignOf(value) == Sign.Positive))
            return true;
        return _excluding.Any(value => !across.SignOf(value).May(Sign.Positive)) ? false : null;
    }

    /// <summary>Whether an interval holds exactly one equilibrium, or none; null where neither is shown.</summary>
    public bool? HoldsEquilibrium(Interval piece)
    {
        IntervalEvaluator across = On(piece);
        if (!across.SignOf(Reduction.Residual).May(Sign.Zero))
            return false;
        bool? arePositive = AreStatesPositive(piece);
        if (arePositive is false)
            return false;

        // The evaluator gives no value across a switch or a pole, so one that has a value is continuous. With a slope
        // of one sign it crosses zero once, or never.
        bool isMonotone = across.Evaluate(Reduction.Residual) is not null && !across.SignOf(Slope).May(Sign.Zero);
        Sign atStart = On(piece.Lower).SignOf(Reduction.Residual);
        if (isMonotone && piece.Lower.IsZero && atStart == Sign.Zero)
            return false;
        Sign product = atStart.Times(On(piece.Upper).SignOf(Reduction.Residual));
        if (!isMonotone || product is not (Sign.Positive or Sign.Negative))
            return null;
        return product == Sign.Positive ? false : arePositive;
    }

    public bool HasNoneBeyond(Rational end)
    {
        var beyond = new Bounds(end, null, IncludesLower: false, IncludesUpper: false);
        SignOracle signs = Region.Signs.With([Reduction.Unknown], beyond);
        return signs.Shows(Reduction.Residual, Sign.Nonzero)
            || _excluding.Any(value => signs.Shows(value, Sign.Nonpositive));
    }

    private IntervalEvaluator On(Interval range) =>
        new(symbol => symbol == Reduction.Unknown ? range : _point.ValueOf(symbol));

    private SturmSequence MakeSturmSequence()
    {
        List<Interval?> values = [.. Reduction.Coefficients.Select(_point.ValueOf)];
        bool areExact = values.TrueForAll(value => value is { IsExact: true });
        IsRational.Require(areExact && values.Exists(value => !value!.Value.Lower.IsZero));
        return new SturmSequence(values.Select(value => value!.Value.Lower));
    }
}
