using EpiGen.Analysis;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Which method decides each property, and for which kinds of system.</summary>
internal static class PropertyMethods
{
    public static Finding Decide(Scope scope, ModelProperty property) =>
        property switch
        {
            ModelProperty.SolutionsNonnegative => Nonnegativity.Decide(scope),
            ModelProperty.SolutionsUnique => ExistenceAndUniqueness.Decide(scope),
            ModelProperty.DfeLocallyStable => IfAutonomous(scope, DecideDiseaseFreeLocallyStable),
            ModelProperty.DfeUnstable => IfAutonomous(scope, DiseaseFreeLocalStability.DecideUnstable),
            ModelProperty.DfeGloballyStable => IfAutonomous(scope, DiseaseFreeGlobalStability.Decide),
            ModelProperty.EndemicUnique => IfAutonomous(scope, EndemicCount.DecideUnique),
            ModelProperty.EndemicLocallyStable => IfAutonomous(scope, EndemicLocalStability.Decide),
            ModelProperty.EndemicGloballyStable => IfAutonomous(scope, EndemicGlobalStability.Decide),
            ModelProperty.EndemicUnstable or ModelProperty.EndemicExists or ModelProperty.EndemicDoesNotExist =>
                throw new ClaimObstacle($"No method decides this property."),
        };

    public static Finding DecideNoEndemic(Scope scope) => IfAutonomous(scope, EndemicCount.DecideNone);

    public static Finding DecideBifurcation(Scope scope, Parameter parameter, bool isForward) =>
        IfAutonomous(scope, autonomous => BifurcationDirection.Decide(autonomous, parameter, isForward));

    public static Finding DecideBound(Scope scope, Expr subject, Expr bound)
    {
        if ((subject - bound).DependsOn(scope.Space.IsStar))
            return Finding.Undecided($"A bound that reads an endemic equilibrium is not decided.");
        return InvariantRegion.Decide(scope, subject, bound);
    }

    /// <summary>Where the linearisation does not settle it, as at R0 = 1, a Lyapunov function may.</summary>
    private static Finding DecideDiseaseFreeLocallyStable(Scope scope)
    {
        Finding linearised = DiseaseFreeLocalStability.DecideStable(scope);
        if (linearised.Verdict != Verdict.Undecided)
            return linearised;
        return LinearLyapunovFunction.Prove(scope).Proof ?? linearised;
    }

    /// <summary>The equilibria are those of the frozen model, which say nothing where freezing changes it.</summary>
    private static Finding IfAutonomous(Scope scope, Func<Scope, Finding> method)
    {
        if (!scope.System.DiffersFromModel)
            return method(scope);
        DynamicalSystem model = scope.System.Unfrozen;
        string cause = model.Events.IsEmpty ? "depends on time" : "has events";
        Prose start = Prose.Math($"{model.Time} = 0");
        return Finding.Undecided($"The model {cause}, so its equilibria at {start} do not tell how it behaves.");
    }
}
