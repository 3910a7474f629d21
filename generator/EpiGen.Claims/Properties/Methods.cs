namespace EpiGen.Claims;

/// <summary>Every method, in the order in which they are tried.</summary>
internal static class Methods
{
    public static IReadOnlyList<Method> All { get; } =
    [
        PicardLindelof.Method,
        QuasiPositivity.Method,
        QuasiPositivity.Search,
        InvariantRegion.Method,
        InvariantRegion.Search,
        LinearStability.Stable,
        LinearStability.Unstable,
        RootCounting.Method,
        LinearLyapunovFunction.Method,
        LinearStability.SearchForUnstable,
        LinearStability.SearchForStable,
        EquilibriaAtPoint.Method,
        EndemicSearch.ForTooFew,
        EndemicSearch.ForTooMany,
        EndemicAttraction.WithoutUniqueness,
        VolterraSearch.Method,
        EndemicAttraction.ByVolterra,
        EndemicSearch.ForUnstable,
        EndemicSearch.ForStable,
        EndemicRouthHurwitz.Method,
        EndemicAttraction.OnALine,
        BifurcationDirection.Method,
        BifurcationDirection.Search,
    ];
}
