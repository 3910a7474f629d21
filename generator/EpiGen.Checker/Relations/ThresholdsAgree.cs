namespace EpiGen.Checker;

/// <summary>
/// A value lies on the same side of 1 as R0. One of the two is below 1, at 1 or above it, and in each case so is the other.
/// </summary>
internal sealed class ThresholdsAgree : Theorem
{
    public static readonly Hypothesis FollowsInEachCase = new("{0} lies on the same side of 1 as {1}");

    private ThresholdsAgree(
        Region region,
        SharesThreshold statement,
        bool startsFromR0,
        ImmutableArray<SignTheorem> signs
    )
        : base(region)
    {
        Expr given = startsFromR0 ? region.Space.R0 : statement.Value;
        Expr other = startsFromR0 ? statement.Value : region.Space.R0;
        foreach ((Region part, Sign side) in Cases(region, given))
        {
            bool IsShown(SignTheorem sign) => sign.Covers(part, other - 1) && sign.Sign == side && !sign.IsEndemic;
            FollowsInEachCase.Require(signs.Any(IsShown), other, given);
        }

        Statement = statement;
        Signs = signs;
    }

    public SharesThreshold Statement { get; }

    public ImmutableArray<SignTheorem> Signs { get; }

    public static ThresholdsAgree Check(
        Region region,
        SharesThreshold statement,
        bool startsFromR0,
        ImmutableArray<SignTheorem> signs
    ) => new(region, statement, startsFromR0, signs);

    /// <summary>The parts of a region in which a value minus 1 has each sign.</summary>
    public static IEnumerable<(Region Part, Sign Side)> Cases(Region region, Expr value)
    {
        Expr one = value.Pool.One;
        yield return (region.And(value.Equalling(one)), Sign.Zero);
        yield return (region.And(value.Below(one)), Sign.Negative);
        yield return (region.And(one.Below(value)), Sign.Positive);
    }
}

/// <summary>At one point, a value and R0 do not lie on the same side of 1.</summary>
internal sealed class ThresholdsDiffer : Theorem
{
    public static readonly Hypothesis LieApart = new("{0} and R0 lie on different sides of 1");

    private ThresholdsDiffer(Region region, SharesThreshold statement)
        : base(region)
    {
        LieApart.Require(region.Point is not null, statement.Value);
        Sign side = region.Point.SignOf(statement.Value - 1);
        LieApart.Require(!region.Point.SignOf(region.Space.R0 - 1).May(side), statement.Value);
        Statement = statement;
    }

    public SharesThreshold Statement { get; }

    public static ThresholdsDiffer Check(Region region, SharesThreshold statement) => new(region, statement);
}
