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

    /// <summary>The first and the last coefficient have opposite signs, so there is a positive root.</summary>
    IntermediateValue,

    /// <summary>A polynomial has no more roots than its degree.</summary>
    Degree,

    /// <summary>The roots are isolated one by one.</summary>
    Sturm,

    /// <summary>Intervals cover the positive numbers, and each holds one zero or none.</summary>
    Covering,
}

/// <summary>Throughout a region, the number of endemic equilibria lies in a range.</summary>
internal sealed class EndemicCount : SystemTheorem
{
    public static readonly Hypothesis NeverRests = new("the rate of {0} is never zero while all states are positive");
    public static readonly Hypothesis HasNoSolution = new("the equations have no positive solution");
    public static readonly Hypothesis IsReducedHere = new("the reduction holds for these values");
    public static readonly Hypothesis HasNoRoot = new("the polynomial has no root at which all states are positive");
    public static readonly Hypothesis HasOppositeEnds = new("the outer coefficients of the polynomial differ in sign");
    public static readonly Hypothesis ChangesSignOnce = new("the coefficients of the polynomial change sign only once");
    public static readonly Hypothesis IsPositiveAtRoot = new("{0} is positive at the root");
    public static readonly Hypothesis IsNotZero = new("some coefficient of the polynomial is never zero");

    private EndemicCount(Region region, EndemicCountIs count, CountingRule rule, ScalarReduction? reduction)
        : base(region)
    {
        IsReducedHere.Require(reduction is null || region.IsWithin(reduction.Region));
        Count = count;
        Rule = rule;
        Reduction = reduction;
    }

    public EndemicCountIs Count { get; }

    public CountingRule Rule { get; }

    public ScalarReduction? Reduction { get; }

    /// <summary>The state that never rests, or that is not positive at the root.</summary>
    public State? Culprit { get; private init; }

    /// <summary>Where the roots were isolated, an interval for each that gives an equilibrium.</summary>
    public ImmutableArray<Interval> Roots { get; private init; } = [];

    private static EndemicCountIs Zero => EndemicCountIs.Exactly(0);

    public static EndemicCount NoRest(Region region, State state)
    {
        Space space = region.Space;
        bool isNeverZero = region.Signs.Shows(space.FrozenRates[state.Index], Sign.Nonzero);
        NeverRests.Require(space.Active.Contains(state) && isNeverZero, state.Symbol);
        return new(region, Zero, CountingRule.NoRest, null) { Culprit = state };
    }

    public static EndemicCount Contradiction(Elimination elimination)
    {
        HasNoSolution.Require(elimination.Remaining.IsEmpty);
        return new(elimination.Region, Zero, CountingRule.Contradiction, null);
    }

    /// <param name="region">The region of the reduction, or a part of it. So too in the rules below.</param>
    public static EndemicCount None(Region region, ScalarReduction reduction)
    {
        SignOracle signs = region.Signs;
        IReadOnlyList<Expr> c = reduction.Coefficients;
        bool HaveSign(Sign sign) =>
            c.All(each => signs.Shows(each, sign | Sign.Zero)) && c.Any(each => signs.Shows(each, sign));
        if (HaveSign(Sign.Positive) || HaveSign(Sign.Negative))
            return new(region, Zero, CountingRule.Descartes, reduction);
        if (c.Count == 3 && signs.Shows(c[1] * c[1] - 4 * c[0] * c[2], Sign.Negative))
            return new(region, Zero, CountingRule.Discriminant, reduction);

        // In c₀ + c₁x = 0 with x > 0, c₁ is not zero wherever c₀ is not.
        HasNoRoot.Require(c.Count == 2 && c.Any(each => signs.Shows(each, Sign.Nonzero)));
        Expr root = -c[0] / c[1];
        bool IsLacking(Expr value) => signs.Shows(value.Substitute(reduction.Unknown, root), Sign.Nonpositive);
        int lacking = reduction.States.ToList().FindIndex(IsLacking);
        HasNoRoot.Require(lacking >= 0);
        return new(region, Zero, CountingRule.OutsideTheOrthant, reduction) { Culprit = region.Space.Active[lacking] };
    }

    /// <summary>Descartes's rule of signs: with one change of sign there is exactly one positive root.</summary>
    /// <param name="pools">For any pool, that it is positive at every equilibrium.</param>
    public static EndemicCount One(Region region, ScalarReduction reduction, ImmutableArray<SignTheorem> pools)
    {
        // One coefficient between the negative and the positive ones may have either sign.
        SignOracle signs = region.Signs;
        List<Expr> c = FromNegativeToPositive(region, reduction);
        IEnumerable<Expr> later = c.SkipWhile(each => signs.Shows(each, Sign.Nonpositive)).Skip(1);
        ChangesSignOnce.Require(later.All(each => signs.Shows(each, Sign.Nonnegative)));
        RequirePositiveStates(region, reduction, c, pools);
        return new(region, EndemicCountIs.Exactly(1), CountingRule.Descartes, reduction);
    }

    public static EndemicCount AtLeastOne(Region region, ScalarReduction reduction, ImmutableArray<SignTheorem> pools)
    {
        List<Expr> c = FromNegativeToPositive(region, reduction);
        RequirePositiveStates(region, reduction, c, pools);
        return new(region, new EndemicCountIs(1, c.Count - 1), CountingRule.IntermediateValue, reduction);
    }

    public static EndemicCount AtMostTheDegree(Region region, ScalarReduction reduction)
    {
        IReadOnlyList<Expr> c = reduction.Coefficients;
        IsNotZero.Require(c.Any(each => region.Signs.Shows(each, Sign.Nonzero)));
        return new(region, new EndemicCountIs(0, c.Count - 1), CountingRule.Degree, reduction);
    }

    /// <inheritdoc cref="RootIsolation.BySturm"/>
    public static EndemicCount BySturm(RootIsolation isolation, ImmutableArray<Interval> roots) =>
        Isolated(isolation, CountingRule.Sturm, isolation.BySturm(roots));

    /// <inheritdoc cref="RootIsolation.ByCovering"/>
    public static EndemicCount ByCovering(RootIsolation isolation, ImmutableArray<Rational> ends) =>
        Isolated(isolation, CountingRule.Covering, isolation.ByCovering(ends));

    private static EndemicCount Isolated(RootIsolation isolation, CountingRule rule, List<Interval> roots) =>
        new(isolation.Region, EndemicCountIs.Exactly(roots.Count), rule, isolation.Reduction) { Roots = [.. roots] };

    /// <summary>The coefficients without zeros at either end, turned so that the first is negative and the last positive.</summary>
    private static List<Expr> FromNegativeToPositive(Region region, ScalarReduction reduction)
    {
        SignOracle signs = region.Signs;
        bool IsZero(Expr coefficient) => signs.IsZero(coefficient);
        List<Expr> c = [.. reduction.Coefficients.SkipWhile(IsZero).Reverse().SkipWhile(IsZero).Reverse()];
        HasOppositeEnds.Require(c.Count >= 2 && signs.FirstUndefined(c) is null);
        if (signs.Shows(c[0], Sign.Positive))
            c = c.ConvertAll(each => -each);
        HasOppositeEnds.Require(signs.Shows(c[0], Sign.Negative) && signs.Shows(c[c.Count - 1], Sign.Positive));
        return c;
    }

    private static void RequirePositiveStates(
        Region region,
        ScalarReduction reduction,
        List<Expr> c,
        ImmutableArray<SignTheorem> pools
    )
    {
        Space space = region.Space;
        bool IsPositive(Expr value) =>
            region.Signs.FirstUndefined([value]) is null && region.Signs.Shows(value, Sign.Positive);
        bool IsPositiveThere(Expr value) =>
            IsPositive(value) || (c.Count == 2 && IsPositive(value.Substitute(reduction.Unknown, -c[0] / c[1])));
        for (int i = 0; i < reduction.States.Length; i++)
            IsPositiveAtRoot.Require(IsPositiveThere(reduction.States[i]), space.Active[i].Symbol);
        for (int i = 0; i < reduction.Pools.Length; i++)
        {
            bool isShown = pools.Any(sign =>
                sign.Sign == Sign.Positive && sign.Covers(region, space.Starred(space.Pools[i]))
            );
            IsPositiveAtRoot.Require(isShown || IsPositiveThere(reduction.Pools[i]), space.Pools[i]);
        }
    }
}
