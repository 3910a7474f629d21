namespace EpiGen.Checker;

/// <summary>At one point, finds the positive zeros of a reduction that give equilibria, each alone in an interval.</summary>
internal sealed class RootIsolation
{
    public static readonly Hypothesis IsAtOnePoint = new("each parameter has one value");
    public static readonly Hypothesis IsRational = new("the polynomial has rational coefficients, and is not zero");
    public static readonly Hypothesis IsolatesEveryRoot = new("each positive root lies alone in one of the intervals");
    public static readonly Hypothesis KnowsTheSigns = new("the states have known signs at each root");
    public static readonly Hypothesis HasNoFarRoot = new("there is no equilibrium with a very large {0}");

    private readonly Region _region;
    private readonly Point _point;
    private readonly ScalarReduction _reduction;

    public RootIsolation(Region region, ScalarReduction reduction)
    {
        IsAtOnePoint.Require(region.Point is not null);
        _region = region;
        _point = region.Point;
        _reduction = reduction;
    }

    /// <exception cref="Rejection">The function is no polynomial with rational coefficients.</exception>
    public SturmSequence Sturm => field ??= MakeSturmSequence();

    private Expr Slope => field ??= _reduction.Residual.Derivative(_reduction.Unknown);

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

        HasNoFarRoot.Require(HasNoneBeyond(previous), _reduction.Unknown);
        return roots;
    }

    /// <summary>Whether all states are positive on an interval, or some state is nowhere so; null where neither is shown.</summary>
    public bool? AreStatesPositive(Interval range)
    {
        List<Sign> signs = [.. _reduction.States.Select(On(range).SignOf)];
        if (signs.TrueForAll(sign => sign == Sign.Positive))
            return true;
        return signs.Exists(sign => !sign.May(Sign.Positive)) ? false : null;
    }

    /// <summary>Whether an interval holds exactly one equilibrium, or none; null where neither is shown.</summary>
    public bool? HoldsEquilibrium(Interval piece)
    {
        IntervalEvaluator across = On(piece);
        if (!across.SignOf(_reduction.Residual).May(Sign.Zero))
            return false;
        bool? arePositive = AreStatesPositive(piece);
        if (arePositive is false)
            return false;

        // A function that has a value and a slope of one sign throughout crosses zero once, or never.
        bool isMonotone = across.Evaluate(_reduction.Residual) is not null && !across.SignOf(Slope).May(Sign.Zero);
        Sign atStart = On(piece.Lower).SignOf(_reduction.Residual);
        if (isMonotone && piece.Lower.IsZero && atStart == Sign.Zero)
            return false;
        Sign product = atStart.Times(On(piece.Upper).SignOf(_reduction.Residual));
        if (!isMonotone || product is not (Sign.Positive or Sign.Negative))
            return null;
        return product == Sign.Positive ? false : arePositive;
    }

    public bool HasNoneBeyond(Rational end)
    {
        var beyond = new Bounds(end, null, IncludesLower: false, IncludesUpper: false);
        SignOracle signs = _region.Signs.With([_reduction.Unknown], beyond);
        return signs.Shows(_reduction.Residual, Sign.Nonzero)
            || _reduction.States.Any(state => signs.Shows(state, Sign.Nonpositive));
    }

    private IntervalEvaluator On(Interval range) =>
        new(symbol => symbol == _reduction.Unknown ? range : _point.ValueOf(symbol));

    private SturmSequence MakeSturmSequence()
    {
        List<Interval?> values = [.. _reduction.Coefficients.Select(_point.ValueOf)];
        bool areExact = values.TrueForAll(value => value is { IsExact: true });
        IsRational.Require(areExact && values.Exists(value => !value!.Value.Lower.IsZero));
        return new SturmSequence(values.Select(value => value!.Value.Lower));
    }
}
