using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Sums of states that may follow an equation of their own.</summary>
internal static class Totals
{
    /// <summary>The members of each head count, and then each state alone. None holds a counter.</summary>
    public static IEnumerable<List<State>> Candidates(Scope scope)
    {
        foreach (Population population in scope.Quantities.Dynamics.Populations)
        {
            List<State> members = [.. population.States.Where(scope.Reduced.Active.Contains)];
            if (members.Count > 1)
                yield return members;
        }

        foreach (State state in scope.Reduced.Active)
            yield return [state];
    }

    /// <summary>The rate of a total, with its terms collected so that the flows between its members cancel.</summary>
    public static Expr RateOf(List<State> members, Scope scope)
    {
        Expr rate = scope.Pool.Sum(members.Select(state => scope.Reduced.Rates[state.Index]));
        return scope.Collect(scope.DropZeroTerms(rate));
    }
}
