using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Rates that are affine in some states, with constant coefficients.</summary>
internal static class AffineSystems
{
    /// <summary>The coefficients; null for rates of any other form.</summary>
    public static ExprMatrix? MatrixOf(List<Expr> rates, List<State> states, Scope scope)
    {
        ExprMatrix matrix = scope.System.JacobianOf(rates.ConvertAll(scope.Collect), states);
        if (matrix.Entries.Any(entry => entry.Value.DependsOn(scope.System.IsState)))
            return null;

        // A jump has a constant derivative too.
        bool IsVariable(Expr node) => states.Exists(state => state.Symbol == node);
        return Singularity.In(rates, IsVariable).Count == 0 ? matrix : null;
    }

    /// <summary>Whether the rates are of this form, with a matrix that is shown to be stable.</summary>
    public static bool AreStable(List<Expr> rates, List<State> states, Scope scope) =>
        MatrixOf(rates, states, scope) is { } matrix && scope.Signs.ShowsStable(matrix);
}
