namespace EpiGen.Claims;

/// <summary>Puts the theorem behind a ruling into words. It reads nothing but that theorem, so what is printed was checked.</summary>
internal static class Arguments
{
    public static Argument Of(Ruling ruling, Scope scope)
    {
        Argument argument = Of(ruling.Theorem, ruling.Question.Statement, scope);
        if (ruling.Holds || ruling.Theorem is Escape or TranscriticalBifurcation)
            return argument;

        // The theorem speaks of one point, and the example says which.
        Prose place = scope.Describe(ruling.Theorem.Region.Point!);
        return argument with
        {
            Gist = scope.Point is null ? $"For example, take the model {place}. {argument.Gist}" : argument.Gist,
        };
    }

    private static Argument Of(Theorem theorem, Statement statement, Scope scope) =>
        theorem switch
        {
            UniqueSolutions unique => new SolutionWording(scope).Of(unique),
            NonnegativeSolutions nonnegative => new SolutionWording(scope).Of(nonnegative),
            InvariantBound invariant => new SolutionWording(scope).Of(invariant),
            Escape escape => new SolutionWording(scope).Of(escape),
            DiseaseFreeStability stability => new LinearStabilityWording(scope, stability).Argument(),
            DiseaseFreeAttracts attracts => new LinearLyapunovWording(scope, attracts).Argument(statement),
            EndemicCount count => new CountWording(scope, count).Argument(),
            KnownEquilibria known => new EquilibriumWording(scope, known).Argument(statement),
            RouthHurwitz stable => EndemicStabilityWording.Of(stable, scope),
            EndemicAttracts attracts => EndemicStabilityWording.Of(attracts, scope),
            VolterraFunction function => new VolterraWording(scope, function).Argument(),
            TranscriticalBifurcation bifurcation => new BifurcationWording(scope, bifurcation).Argument(),
            _ => throw Unhandled.Case(theorem),
        };
}
