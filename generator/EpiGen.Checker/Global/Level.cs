namespace EpiGen.Checker;

/// <summary>
/// On the limit set of each positive solution, a weighted total is at most a value. Where the value is reached, the
/// total tends to it at an exponential rate.
/// </summary>
internal sealed record Level(Expr Sum, ImmutableArray<State> Members, Expr Value, bool IsReached);

/// <summary>The rate of a total T is at most h(T), for a polynomial h that is negative beyond a positive value.</summary>
/// <param name="Coefficients">Those of h, from the constant one up.</param>
/// <param name="IsReached">Whether the rate equals h(T), which is positive below the value and crosses zero there.</param>
internal sealed record GrowthLaw(Expr Sum, ImmutableArray<Expr> Coefficients, Expr Value, bool IsReached)
{
    public static readonly Hypothesis BoundsTheRate = new("the rate of {0} is at most a function of {0} alone");
    public static readonly Hypothesis FallsBeyondTheLevel = new("{0} falls wherever it exceeds {1}");
    public static readonly Hypothesis RisesToTheLevel = new("{0} rises to {1} from below");

    public Expr At(Expr total) =>
        Sum.Pool.Sum(Coefficients.Select((c, power) => power == 0 ? c : c * total.Pow(power)));

    /// <summary>By comparison with the solutions of T′ = h(T).</summary>
    /// <param name="put">Puts in what is known of the states.</param>
    /// <param name="mayBeZero">Whether the total may be zero, so that it must be shown to leave zero.</param>
    public Level Verify(Region region, Func<Expr, Expr> put, bool mayBeZero)
    {
        Space space = region.Space;
        List<State> members = BoundedSolutions.MembersOf(Sum, region);
        ImmutableArray<Expr> constants = Coefficients.Add(Value);
        bool areConstants =
            !constants.Symbols().Exists(space.IsStateOrTime) && region.Signs.FirstUndefined(constants) is null;
        Expr slack = At(Sum) - put(space.RateOf(Sum, space.FrozenRates));
        BoundsTheRate.Require(areConstants && region.Signs.Shows(slack, IsReached ? Sign.Zero : Sign.Nonnegative), Sum);

        Symbol u = space.Pool.Symbol("u");
        SignOracle signs = region.Signs.With([u], Bounds.Positive);
        bool falls = region.Signs.Shows(Value, Sign.Positive) && signs.Shows(At(Value * (1 + u)), Sign.Negative);
        FallsBeyondTheLevel.Require(falls, Sum, Value);
        if (IsReached)
        {
            bool crosses = region.Signs.Shows(At(u).Derivative(u).Substitute(u, Value), Sign.Negative);
            bool leavesZero = !mayBeZero || region.Signs.Shows(Coefficients[0], Sign.Positive);
            RisesToTheLevel.Require(
                crosses && leavesZero && signs.Shows(At(Value / (1 + u)), Sign.Positive),
                Sum,
                Value
            );
        }

        return new Level(Sum, [.. members], Value, IsReached);
    }
}
