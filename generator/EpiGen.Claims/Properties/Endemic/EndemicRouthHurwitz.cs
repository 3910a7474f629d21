using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>
/// Shows that every endemic equilibrium is locally stable, by the conditions of Routh and Hurwitz. The equations of
/// the equilibrium are solved for parameters, which they are linear in, so that no formula for the states is needed.
/// </summary>
internal static class EndemicRouthHurwitz
{
    private const long AllowanceWhenClaimed = 4_000_000;
    private const long AllowanceWhenUnclaimed = 400_000;
    private const int HighestDegree = 5;

    public static Attempt Prove(Scope scope) =>
        Attempt.Within(scope.IsClaimed ? AllowanceWhenClaimed : AllowanceWhenUnclaimed, scope, () => Argue(scope));

    private static Attempt Argue(Scope scope)
    {
        if (FindJumpOrCorner(scope) is { } singularity)
            return Attempt.Stops($"{scope.Named(singularity.Node)} is not smooth");

        ExprMatrix jacobian = JacobianAtEquilibrium(scope);
        List<int[]> blocks = jacobian.Blocks();
        int degree = blocks.Max(rows => rows.Length);
        if (degree > HighestDegree)
            return Attempt.Stops($"the characteristic polynomial has a factor of degree {degree}");

        List<Expr> conditions = [];
        foreach (int[] rows in blocks)
            conditions.AddRange(Hurwitz.Conditions(jacobian.Submatrix(rows, rows).CharacteristicPolynomial()));

        Region widest = (scope.Wider ?? scope).Region;
        if (!widest.Cases.All(region => ArePositiveAtEquilibria(conditions, region, scope)))
            return Attempt.Stops($"one of them has terms of both signs");
        return Proof(conditions.Count);
    }

    private static Singularity? FindJumpOrCorner(Scope scope)
    {
        List<Singularity> singularities = Singularity.In(scope.Reduced.KeptRates, scope.System);
        return singularities.Find(each => each.Kind is SingularityKind.Jump or SingularityKind.Corner);
    }

    /// <summary>
    /// The Jacobian of the reduced system, by the chain rule. An eliminated state is differentiated through, and then
    /// keeps its own symbol, which is known to be positive.
    /// </summary>
    private static ExprMatrix JacobianAtEquilibrium(Scope scope)
    {
        ReducedSystem reduced = scope.Reduced;
        List<Expr> rates = reduced.Kept.ConvertAll(state => reduced.Rates[state.Index]);
        ExprMatrix ratesByAllStates = scope.System.JacobianOf(rates, reduced.Active);
        List<Expr> states = reduced.Active.ConvertAll(state => reduced.Eliminate.Apply(state.Symbol));
        ExprMatrix allStatesByKept = scope.System.JacobianOf(states, reduced.Kept);

        Substitution starred = scope.Space.StarStates();
        return (ratesByAllStates * allStatesByKept).Select(entry => starred.Apply(scope.DropZeroTerms(entry)));
    }

    private static bool ArePositiveAtEquilibria(List<Expr> conditions, Region region, Scope scope)
    {
        Elimination elimination = scope.Quantities.EndemicEquationsIn(region).ByParameters;
        if (elimination.Steps().LastOrDefault()?.Region is not { IsEmpty: false } solved)
            return false;
        return conditions.TrueForAll(condition => solved.Algebra.SignOf(solved.Apply(condition)) == Sign.Positive);
    }

    private static Finding Proof(int conditions) =>
        Finding.Proved(
            $"The characteristic polynomial at any endemic equilibrium meets the conditions of Routh and Hurwitz.",
            $"The equations of the equilibrium are solved for some of the parameters, "
                + $"which writes the Jacobian in the equilibrium's own states and the other parameters. "
                + $"Each of the {conditions} coefficients and Hurwitz determinants "
                + $"that the criterion of Liénard and Chipart asks for is then positive, by the signs of its terms."
        );
}
