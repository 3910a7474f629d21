using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>A polynomial h with T′ ≤ h(T) for a total T, such as Λ − μT.</summary>
/// <param name="Coefficients">From the constant one up.</param>
/// <param name="IsExact">Whether T′ = h(T).</param>
internal sealed record ComparisonEquation(IReadOnlyList<Expr> Coefficients, bool IsExact)
{
    private const int MostMembersTried = 3;

    public int Degree => Coefficients.Count - 1;

    /// <summary>
    /// The equations that the total would follow if everyone were in one state, as far as they bound its rate.
    /// </summary>
    public static IEnumerable<ComparisonEquation> Above(List<State> members, Expr rate, Scope scope)
    {
        Expr total = scope.TotalOf(members);
        IEnumerable<State> uninfectedFirst = members.OrderBy(scope.Threshold.Infected.Contains);
        foreach (State member in uninfectedFirst.Take(MostMembersTried))
        {
            if (
                WithEveryoneIn(member, rate, scope) is { } candidate
                && Verify(candidate, total, rate, scope) is { } found
            )
                yield return found;
        }
    }

    public Expr At(Expr total) => Evaluate(Coefficients, total);

    /// <summary>The coefficients of the rate where all other states are zero; null if it is no polynomial.</summary>
    private static List<Expr>? WithEveryoneIn(State member, Expr rate, Scope scope)
    {
        Substitution othersEmpty = scope.Space.ReplaceStates(state =>
            state.Symbol == member.Symbol ? null : scope.Pool.Zero
        );
        Expr alone = othersEmpty.Apply(rate);
        NormalForm algebra = scope.Quantities.Bounded;
        if (alone.IsUndefined || algebra.Coefficients(alone, member.Symbol) is not { } coefficients)
            return null;
        return [.. coefficients.Select(algebra.ToExpr)];
    }

    /// <summary>Null unless the polynomial is shown to bound the rate from above.</summary>
    private static ComparisonEquation? Verify(List<Expr> coefficients, Expr total, Expr rate, Scope scope)
    {
        Expr slack = Evaluate(coefficients, total) - rate;
        if (scope.Signs.IsZero(slack))
            return new ComparisonEquation(coefficients, IsExact: true);
        return scope.Signs.Shows(slack, Sign.Nonnegative) ? new ComparisonEquation(coefficients, IsExact: false) : null;
    }

    private static Expr Evaluate(IReadOnlyList<Expr> coefficients, Expr total) =>
        total.Pool.Sum(coefficients.Select((c, power) => power == 0 ? c : c * total.Pow(power)));
}
