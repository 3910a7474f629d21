namespace EpiGen.Claims;

/// <summary>Existence and uniqueness of solutions. The rule needs no certificate.</summary>
internal static class PicardLindelof
{
    public static Method Method { get; } =
        new(
            "The theorem of Picard and Lindelöf",
            statement => statement is SolutionsUnique,
            (scope, _) => UniqueSolutions.In(scope.Region)
        )
        {
            Accepts = SystemKind.TimeDependent | SystemKind.WithEvents,
        };
}
