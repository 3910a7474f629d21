namespace EpiGen.Claims;

/// <summary>Global stability of an endemic equilibrium: it must be the only one, and then something must draw solutions to it.</summary>
internal static class EndemicAttraction
{
    public static Method WithoutUniqueness { get; } =
        new(null, Addresses, (scope, _) =>
            Uniqueness(scope).Ruling is { Holds: false } refuted ? refuted.Theorem : throw new Impasse()
        );

    public static Method ByVolterra { get; } =
        new("The Volterra function", Addresses, (scope, _) => FromVolterra(scope));

    /// <summary>In one dimension, the only equilibrium of a continuous rate is stable globally if it is locally.</summary>
    public static Method OnALine { get; } = new("The phase line", Addresses, (scope, _) => FromLocalStability(scope));

    private static bool Addresses(Statement statement) => statement is EndemicGloballyStable;

    private static Decision Uniqueness(Scope scope) => scope.Decide(EndemicCountIs.Exactly(1));

    private static EndemicAttracts FromVolterra(Scope scope)
    {
        var stable = new EndemicLocallyStable();
        Ruling function = Ruling.Of(scope.Ask(stable), VolterraSearch.Method.Try(scope, stable).Required);
        Ruling unique = Uniqueness(scope).Proof
            ?? throw new Impasse(
                $"it shows that an endemic equilibrium attracts every positive solution, but not that there always is one"
            );
        return EndemicAttracts.Check(scope.Region, unique, function);
    }

    private static EndemicAttracts FromLocalStability(Scope scope)
    {
        if (ConservationLaws.In(scope.Region).Elimination.Kept.Length != 1 || Uniqueness(scope).Proof is not { } unique)
            throw new Impasse();
        return EndemicAttracts.Check(
            scope.Region,
            unique,
            scope.Decide(new EndemicLocallyStable()).Proof ?? throw new Impasse()
        );
    }
}
