using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>Proposes ways to bring the equations of an endemic equilibrium down to one equation in one unknown.</summary>
internal static class ScalarReductions
{
    private const long AllowanceForOne = 3_000_000;
    private const int MostStatesForAllValues = 8;
    private const int MostStatesAtPoint = 24;
    private const int MostUnknownsTried = 2;

    /// <summary>Each is worked out when it is asked for. Those that hold without the claim's condition come first.</summary>
    /// <remarks>An elimination that leaves no equilibrium gives the count itself.</remarks>
    public static IEnumerable<Attempt<Theorem>> In(Scope scope)
    {
        Attempt<Theorem> WidestFirst(object key, Func<Scope, Theorem> reduce)
        {
            Attempt<Theorem> Of(Scope each) =>
                each.Once((nameof(ScalarReductions), key), AllowanceForOne, () => reduce(each));
            return scope.Wider is { } wider && Of(wider) is { Result: not null } known ? known : Of(scope);
        }

        if (scope.Finder.Polynomial is { IsInState: false } polynomial)
            yield return WidestFirst(polynomial.Force, each => ByForce(each, polynomial));

        IReadOnlyList<State> active = scope.Checked.Active;
        if (active.Count > (scope.Point is null ? MostStatesForAllValues : MostStatesAtPoint))
            yield break;

        // The infected states that transmit leave the simplest equation, and an I comes after its E.
        foreach (State last in scope.Threshold.Infected.Intersect(active).Take(MostUnknownsTried))
            yield return WidestFirst(last, each => ByElimination(each, last));
    }

    private static ScalarReduction ByForce(Scope scope, EndemicPolynomial polynomial)
    {
        Expr Renamed(Expr expression) => expression.Substitute(polynomial.Force, scope.Checked.Force);
        var form = new ForceForm(
            polynomial.Meaning,
            [.. polynomial.LinearEquations.Select(Renamed)],
            [.. polynomial.States.Select(each => Renamed(each.Value))]
        );
        return ScalarReduction.ByForce(scope.Region, form);
    }

    private static Theorem ByElimination(Scope scope, State last)
    {
        var search = new EliminationSearch(scope.Region, EquilibriumEquation.Endemic(scope.Region), Unknowns.StatesOnly)
        {
            Kept = scope.Checked.Stars[last.Index],
        };
        search.SolveAll();
        return search.IsContradictory
            ? EndemicCount.Contradiction(search.Current)
            : ScalarReduction.ByElimination(search.Current, last);
    }
}
