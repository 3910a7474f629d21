namespace EpiGen.Claims;

/// <summary>Proposes a scalar equation that bounds the growth of a total, such as N′ ≤ Λ − μN.</summary>
/// <param name="put">Puts in what is known of the states.</param>
/// <param name="mayBeZero">Whether the total may be zero, so that it must be shown to leave zero.</param>
internal sealed class GrowthLaws(Scope scope, List<State> members, Func<Expr, Expr> put, bool mayBeZero)
{
    /// <summary>One that the checker accepts, and whose level is reached if there is such a one.</summary>
    public GrowthLaw? Find()
    {
        Expr total = scope.TotalOf(members);
        foreach (
            ImmutableArray<Expr> coefficients in Totals.WithEveryoneInOneState(
                members,
                put(Totals.RateOf(members, scope)),
                scope
            )
        )
        {
            if (ProposeLevel(coefficients, total) is not { } value)
                continue;
            var law = new GrowthLaw(total, coefficients, value, IsReached: true);
            if ((Accepted(law) ?? Accepted(law with { IsReached = false })) is { } accepted)
                return accepted;
        }

        return null;
    }

    private GrowthLaw? Accepted(GrowthLaw law) =>
        Attempt.OrNull(() => law.Verify(scope.Region, put, mayBeZero)) is null ? null : law;

    /// <summary>The zero of a linear equation or of logistic growth; for any other, the total at the disease-free state.</summary>
    private Expr? ProposeLevel(ImmutableArray<Expr> coefficients, Expr total)
    {
        if (coefficients is [var inflow, var slope])
            return -inflow / slope;
        if (coefficients is [{ IsZero: true }, var growth, var crowding])
            return -growth / crowding;
        return scope.Threshold.DiseaseFree is null ? null : scope.Quantities.AtDiseaseFree.Apply(total);
    }
}
