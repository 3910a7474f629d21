using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Reads a comparison of <c>count(endemic)</c> with a number as a range of counts.</summary>
internal static class CountClaims
{
    public static bool IsCount(RelationStatement relation) => IsCount(relation.Left) || IsCount(relation.Right);

    public static EndemicCountIs Translate(RelationStatement relation, ClaimContext context)
    {
        bool isReversed = !IsCount(relation.Left);
        Expr other = context.Lowering.Lower(isReversed ? relation.Left : relation.Right);
        if (
            other is not Number number
            || number.Value.ToInt32() is not { } count
            || count is < 0 or EndemicCountIs.Unlimited
        )
            throw new ClaimObstacle(
                $"A count of equilibria can be compared only with a whole number that is not negative."
            );

        EndemicCountIs AtMost(int most) => new(0, most);
        EndemicCountIs AtLeast(int least) => new(least, EndemicCountIs.Unlimited);
        return relation.Relation switch
        {
            Relation.Equal or Relation.Approximately => EndemicCountIs.Exactly(count),
            Relation.Less => isReversed ? AtLeast(count + 1) : AtMost(count - 1),
            Relation.LessOrEqual => isReversed ? AtLeast(count) : AtMost(count),
            Relation.Greater => isReversed ? AtMost(count - 1) : AtLeast(count + 1),
            Relation.GreaterOrEqual => isReversed ? AtMost(count) : AtLeast(count),
            Relation.NotEqual when count == 0 => AtLeast(1),
            Relation.NotEqual => throw new ClaimObstacle(
                $"Claim that the count is smaller or larger, since '≠' is not decided for it."
            ),
        };
    }

    private static bool IsCount(BoundExpression side) =>
        side.Unwrapped() is BoundQuantity { Quantity: Quantity.EndemicCount };
}
