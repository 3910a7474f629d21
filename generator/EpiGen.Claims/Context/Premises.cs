namespace EpiGen.Claims;

/// <summary>
/// Which conditions on the parameters a claim takes for granted, by what it speaks of. Each includes the one before.
/// </summary>
internal enum Premises
{
    Ranges,

    /// <summary>Those under which the disease-free state has its formula.</summary>
    DiseaseFree,

    /// <summary>Those under which R0 exists.</summary>
    Threshold,
}
