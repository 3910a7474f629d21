namespace EpiGen.Claims;

/// <summary>
/// Seeks the signs of the conditions of Routh and Hurwitz at any endemic equilibrium. Its equations are solved for
/// parameters, which they are linear in, so that no formula for the states is needed.
/// </summary>
internal static class EndemicRouthHurwitz
{
    private const long AllowanceWhenClaimed = 4_000_000;
    private const long AllowanceWhenUnclaimed = 400_000;
    private const int HighestDegree = 5;

    public static Method Method { get; } =
        new(
            "The criterion of Routh and Hurwitz",
            statement => statement is EndemicLocallyStable,
            (scope, _) => Prove(scope)
        );

    private static RouthHurwitz Prove(Scope scope)
    {
        if (scope.Point is not null)
            throw new Impasse();
        return scope
            .Once(nameof(EndemicRouthHurwitz), scope.IsClaimed ? AllowanceWhenClaimed : AllowanceWhenUnclaimed, () =>
                Argue(scope)
            )
            .Required;
    }

    private static RouthHurwitz Argue(Scope scope)
    {
        ExprMatrix jacobian = RouthHurwitz.JacobianIn(scope.Region);
        int degree = jacobian.Blocks().Max(rows => rows.Length);
        if (degree > HighestDegree)
            throw new Impasse($"the characteristic polynomial has a factor of degree {degree}");

        Region widest = (scope.Wider ?? scope).Region;
        List<SignTheorem> signs = [];
        foreach (Expr condition in RouthHurwitz.ConditionsOf(jacobian))
        {
            SignTheorem? sign = SignProver.InEachCase(widest, each => AtEquilibria(condition, each, scope));
            signs.Add(sign ?? throw new Impasse($"one of its conditions has terms of both signs"));
        }

        return RouthHurwitz.Check(scope.Region, [.. signs]);
    }

    private static SignTheorem? AtEquilibria(Expr condition, Region region, Scope scope)
    {
        if (scope.Quantities.EndemicEquationsIn(region).ByParameters.Stages().LastOrDefault() is not { } solved)
            return null;
        SignTheorem? then = SignTheorem.ByNormalForm(solved.Remaining, condition, Sign.Positive, AllowanceWhenClaimed);
        return then is null ? null : SignTheorem.ByElimination(solved, then);
    }
}
