using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>What must hold before the Jacobian at the disease-free state says anything.</summary>
internal static class LinearizationHypotheses
{
    /// <summary>Why the linearisation says nothing, as a clause; null where it is valid.</summary>
    public static Prose? FindObstacle(Scope scope)
    {
        var diseaseFree = scope.DiseaseFree;
        bool StaysEmpty(State infected) => scope.Signs.IsZero(diseaseFree.RateOf(infected));
        if (scope.Threshold.Infected.FirstOrDefault(state => !StaysEmpty(state)) is { } filling)
            return $"{filling} does not stay empty without infection";

        List<Singularity> singularities = Singularity.In(scope.Reduced.Active.Select(scope.RateOf), scope.System);
        if (singularities.Find(each => !IsDifferentiable(each, scope)) is { } singularity)
            return $"{scope.Named(singularity.Node)} may have no derivative at the disease-free state";
        return null;
    }

    /// <summary>Whether the disease-free state lies off the singularity, so that the rate is smooth there.</summary>
    public static bool IsAvoided(Singularity singularity, Scope scope) =>
        scope.Signs.Shows(scope.Reduced.AtRest(singularity.Locus), Sign.Nonzero);

    /// <summary>A power with an exponent of at least 1 has a derivative even where its base is zero.</summary>
    private static bool IsDifferentiable(Singularity singularity, Scope scope)
    {
        if (IsAvoided(singularity, scope))
            return true;
        return singularity is { Kind: SingularityKind.BranchPoint, Node: Power power }
            && scope.Signs.Shows(scope.Reduced.AtRest(power.Exponent) - 1, Sign.Nonnegative);
    }
}
