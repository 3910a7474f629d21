namespace EpiGen.Checker;

internal enum CountingRule
{
    /// <summary>The rate of some state is never zero among positive states.</summary>
    NoRest,

    /// <summary>Solving the equations leaves no positive states.</summary>
    Contradiction,

    /// <summary>The coefficients change sign never, or once.</summary>
    Descartes,

    /// <summary>A quadratic has no real root.</summary>
    Discriminant,

    /// <summary>At the root of a linear polynomial, a state is not positive.</summary>
    OutsideTheOrthant,

    /// <summary>The roots are isolated one by one.</summary>
    Sturm,
}

/// <summary>Throughout a region there are exactly so many endemic equilibria.</summary>
internal sealed class EndemicCount : SystemTheorem
{
    public static readonly Hypothesis NeverRests = new("the rate of {0} is never zero while all states are positive");
    public static readonly Hypothesis HasNoSolution = new("the equations have no positive solution");
    public static readonly Hypothesis HasNoRoot = new("the polynomial has no root at which all states are positive");
    public static readonly Hypothesis ChangesSignOnce = new(
        "the coefficients of the polynomial change sign exactly once"
    );
    public static readonly Hypothesis IsPositiveAtRoot = new("{0} is positive at the root");
    public static readonly Hypothesis IsolatesEveryRoot = new("each positive root lies alone in one of the intervals");
    public static readonly Hypothesis KnowsTheSigns = new("the states have known signs at each root");

    private EndemicCount(Region region, int count, CountingRule rule, EndemicPolynomial? polynomial)
        : base(region)
    {
        Count = count;
        Rule = rule;
        Polynomial = polynomial;
    }

    public int Count { get; }

    public CountingRule Rule { get; }

    public EndemicPolynomial? Polynomial { get; }

    /// <summary>The state that never rests, or that is not positive at the root.</summary>
    public State? Culprit { get; private init; }

    public static EndemicCount NoRest(Region region, State state)
    {
        Space space = region.Space;
        NeverRests.Require(
            space.Active.Contains(state) && region.Signs.Shows(space.FrozenRates[state.Index], Sign.Nonzero),
            state.Symbol
        );
        return new(region, 0, CountingRule.NoRest, null) { Culprit = state };
    }

    public static EndemicCount Contradiction(Elimination elimination)
    {
        HasNoSolution.Require(elimination.Remaining.IsEmpty);
        return new(elimination.Region, 0, CountingRule.Contradiction, null);
    }

    /// <param name="region">The region of the polynomial, or a part of it.</param>
    public static EndemicCount None(Region region, EndemicPolynomial polynomial)
    {
        HasNoRoot.Require(region.IsWithin(polynomial.Region));
        SignOracle signs = region.Signs;
        ImmutableArray<Expr> c = polynomial.Coefficients;
        bool HaveSign(Sign sign) =>
            c.All(each => signs.Shows(each, sign | Sign.Zero)) && c.Any(each => signs.Shows(each, sign));
        if (HaveSign(Sign.Positive) || HaveSign(Sign.Negative))
            return new(region, 0, CountingRule.Descartes, polynomial);
        if (c.Length == 3 && signs.Shows(c[1] * c[1] - 4 * c[0] * c[2], Sign.Negative))
            return new(region, 0, CountingRule.Discriminant, polynomial);

        HasNoRoot.Require(c.Length == 2 && signs.Shows(c[1], Sign.Nonzero));
        List<Expr> atRoot = [.. polynomial.States.Select(value => value.Substitute(polynomial.Unknown, -c[0] / c[1]))];
        int lacking = atRoot.FindIndex(value => signs.Shows(value, Sign.Nonpositive));
        HasNoRoot.Require(lacking >= 0);
        return new(region, 0, CountingRule.OutsideTheOrthant, polynomial) { Culprit = region.Space.Active[lacking] };
    }

    /// <summary>Descartes's rule of signs: with one change of sign there is exactly one positive root.</summary>
    public static EndemicCount One(Region region, EndemicPolynomial polynomial)
    {
        SignOracle signs = region.Signs;
        bool IsZero(Expr coefficient) => signs.IsZero(coefficient);
        List<Expr> c = [.. polynomial.Coefficients.SkipWhile(IsZero).Reverse().SkipWhile(IsZero).Reverse()];
        ChangesSignOnce.Require(region.IsWithin(polynomial.Region) && c.Count >= 2 && signs.FirstUndefined(c) is null);
        if (signs.Shows(c[0], Sign.Positive))
            c = c.ConvertAll(each => -each);

        // One coefficient between the negative and the positive ones may have either sign.
        bool hasOppositeEnds = signs.Shows(c[0], Sign.Negative) && signs.Shows(c[c.Count - 1], Sign.Positive);
        IEnumerable<Expr> later = c.SkipWhile(each => signs.Shows(each, Sign.Nonpositive)).Skip(1);
        ChangesSignOnce.Require(hasOppositeEnds && later.All(each => signs.Shows(each, Sign.Nonnegative)));

        bool IsPositive(Expr value) => signs.FirstUndefined([value]) is null && signs.Shows(value, Sign.Positive);
        for (int i = 0; i < polynomial.States.Length; i++)
        {
            Expr value = polynomial.States[i];
            bool isPositive =
                IsPositive(value) || (c.Count == 2 && IsPositive(value.Substitute(polynomial.Unknown, -c[0] / c[1])));
            IsPositiveAtRoot.Require(isPositive, region.Space.Active[i].Symbol);
        }

        return new(region, 1, CountingRule.Descartes, polynomial);
    }

    /// <summary>At a point with rational coefficients, by Sturm's theorem, which counts a multiple root once.</summary>
    /// <param name="roots">In rising order, each so narrow that the states have known signs on it, or else exact.</param>
    public static EndemicCount AtPoint(Region region, EndemicPolynomial polynomial, ImmutableArray<Interval> roots)
    {
        IsolatesEveryRoot.Require(region.Point is not null && region.IsWithin(polynomial.Region));
        Point point = region.Point;
        List<Interval?> values = [.. polynomial.Coefficients.Select(point.ValueOf)];
        IsolatesEveryRoot.Require(
            values.TrueForAll(value => value is { IsExact: true }) && values.Exists(value => !value!.Value.Lower.IsZero)
        );
        var sturm = new SturmSequence(values.Select(value => value!.Value.Lower));
        IsolatesEveryRoot.Require(sturm.PositiveRoots == roots.Length);

        int count = 0;
        Rational previous = 0;
        foreach (Interval root in roots)
        {
            IsolatesEveryRoot.Require(root.Lower > previous && root.Upper >= root.Lower && sturm.RootsIn(root) == 1);
            previous = root.Upper;
            var there = new IntervalEvaluator(symbol => symbol == polynomial.Unknown ? root : point.ValueOf(symbol));
            List<Sign> signs = [.. polynomial.States.Select(there.SignOf)];
            if (signs.TrueForAll(sign => sign == Sign.Positive))
                count++;
            else
                KnowsTheSigns.Require(signs.Exists(sign => !sign.May(Sign.Positive)));
        }

        return new(region, count, CountingRule.Sturm, polynomial);
    }
}
