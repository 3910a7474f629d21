using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>Sums of states that may follow an equation of their own.</summary>
internal static class Totals
{
    /// <summary>The members of each head count, and then each state alone. None holds a counter.</summary>
    public static IEnumerable<List<State>> Candidates(Scope scope)
    {
        foreach (Population population in scope.Quantities.Dynamics.Populations)
        {
            List<State> members = [.. population.States.Where(scope.Checked.Active.Contains)];
            if (members.Count > 1)
                yield return members;
        }

        foreach (State state in scope.Checked.Active)
            yield return [state];
    }

    /// <summary>The rate of a total, with its terms collected so that the flows between its members cancel.</summary>
    public static Expr RateOf(List<State> members, Scope scope) =>
        scope.Collect(scope.Region.Apply(scope.Pool.Sum(members.Select(scope.RateOf))));

    /// <summary>The polynomials that the rate of a total would be if everyone were in one state, from the constant coefficient up.</summary>
    public static IEnumerable<ImmutableArray<Expr>> WithEveryoneInOneState(List<State> members, Expr rate, Scope scope)
    {
        const int MostMembersTried = 3;
        NormalForm algebra = scope.Quantities.Bounded;
        foreach (State member in members.OrderBy(scope.Threshold.Infected.Contains).Take(MostMembersTried))
        {
            Expr alone = scope.System.Emptying(state => state.Symbol != member.Symbol).Apply(rate);
            if (!alone.IsUndefined && algebra.Coefficients(alone, member.Symbol) is { Length: > 1 } coefficients)
                yield return [.. coefficients.Select(algebra.ToExpr)];
        }
    }
}
