using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>What a property speaks of, which sets the premises that a claim of it takes for granted.</summary>
internal enum PropertySubject
{
    Solutions,
    DiseaseFreeState,
    EndemicEquilibria,
}

internal static class PropertySubjects
{
    public static PropertySubject Subject(this ModelProperty property) =>
        property switch
        {
            ModelProperty.SolutionsNonnegative => PropertySubject.Solutions,
            ModelProperty.SolutionsUnique => PropertySubject.Solutions,
            ModelProperty.DfeLocallyStable => PropertySubject.DiseaseFreeState,
            ModelProperty.DfeUnstable => PropertySubject.DiseaseFreeState,
            ModelProperty.DfeGloballyStable => PropertySubject.DiseaseFreeState,
            ModelProperty.EndemicUnique => PropertySubject.EndemicEquilibria,
            ModelProperty.EndemicLocallyStable => PropertySubject.EndemicEquilibria,
            ModelProperty.EndemicGloballyStable => PropertySubject.EndemicEquilibria,
            ModelProperty.EndemicUnstable => PropertySubject.EndemicEquilibria,
            ModelProperty.EndemicExists => PropertySubject.EndemicEquilibria,
            ModelProperty.EndemicDoesNotExist => PropertySubject.EndemicEquilibria,
        };
}
