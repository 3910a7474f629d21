using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>A polynomial h with T′ ≤ h(T) for a total T, such as Λ − μT.</summary>
/// <param name="Coefficients">From the constant one up.</param>
/// <param name="IsExact">Whether T′ = h(T).</param>
internal sealed record GrowthLaw(IReadOnlyList<Expr> Coefficients, bool IsExact)
{
    private const int MostMembersTried = 3;

    /// <summary>The laws that the total would follow if everyone were in one state, as far as they bound its rate.</summary>
    public static IEnumerable<GrowthLaw> Above(List<State> members, Expr rate, Scope scope)
    {
        Expr total = scope.Pool.Sum(members.Select(state => state.Symbol));
        foreach (State member in members.OrderBy(scope.Threshold.Infected.Contains).Take(MostMembersTried))
        {
            Expr alone = new Substitution(node =>
                scope.System.IsState(node) && node != member.Symbol ? scope.Pool.Zero : null
            ).Apply(rate);
            if (alone.IsUndefined || scope.Quantities.Bounded.Coefficients(alone, member.Symbol) is not { } fractions)
                continue;
            List<Expr> coefficients = [.. fractions.Select(scope.Quantities.Bounded.ToExpr)];
            Expr shortfall = new GrowthLaw(coefficients, false).At(total) - rate;
            bool isExact = scope.Signs.IsZero(shortfall);
            if (isExact || scope.Signs.Shows(shortfall, Sign.Nonnegative))
                yield return new(coefficients, isExact);
        }
    }

    public Expr At(Expr total) =>
        total.Pool.Sum(Coefficients.Select((c, power) => power == 0 ? c : c * total.Pow(power)));
}
