using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Whether there is an endemic equilibrium that attracts every positive solution.</summary>
internal static class EndemicGlobalStability
{
    public static Finding Decide(Scope scope) => scope.Once(nameof(EndemicGlobalStability), () => DecideAnew(scope));

    private static Finding DecideAnew(Scope scope)
    {
        Finding unique = EndemicCount.DecideUnique(scope);
        if (unique.IsRefuted)
            return unique;

        Attempt volterra = VolterraFunction.Prove(scope);
        if (volterra.Proof is { } attraction)
            return WithExistence(attraction, unique);
        return ProveOnLine(scope) ?? EndemicLocalStability.Refute(scope) ?? Unsettled(volterra);
    }

    /// <summary>The Volterra function is built around an equilibrium, and does not show that there is one.</summary>
    private static Finding WithExistence(Finding attraction, Finding unique)
    {
        if (unique.IsProved)
            return attraction.WithFirstStep($"There is an endemic equilibrium. {unique.Reason}");
        return Finding.Undecided(
            $"The Volterra function shows that an endemic equilibrium attracts every positive solution, "
                + $"but it was not shown that there always is one."
        );
    }

    /// <summary>
    /// In one dimension, the only equilibrium of a continuous rate is stable globally if it is locally.
    /// </summary>
    private static Finding? ProveOnLine(Scope scope)
    {
        if (scope.Reduced.Kept is not [var state] || DescartesRule.ProveOne(scope).Proof is null)
            return null;
        if (!EndemicLocalStability.Decide(scope).IsProved || !HasNoJump(scope))
            return null;
        return ProofOnLine(state);
    }

    private static bool HasNoJump(Scope scope) =>
        !Singularity.In(scope.Reduced.KeptRates, scope.System).Exists(each => each.Kind == SingularityKind.Jump);

    private static Finding ProofOnLine(State state) =>
        Finding.Proved(
            $"The model reduces to one equation, for {state}, whose only positive equilibrium is locally stable.",
            $"The rate is continuous and has no other zero among positive states, "
                + $"so it points towards the equilibrium from both sides."
        );

    private static Finding Unsettled(Attempt volterra) =>
        Finding.Undecided(
            $"The Volterra function does not settle it, because {volterra.Obstacle!}. "
                + $"A search for an unstable equilibrium found none."
        );
}
