namespace EpiGen.Systems;

/// <summary>
/// How a system departs from autonomous ordinary differential equations. A method that names the departures that it
/// can handle is safe against those that are added later.
/// </summary>
[Flags]
internal enum SystemKind
{
    Autonomous = 0,

    /// <summary>A rate reads the time.</summary>
    TimeDependent = 1,

    /// <summary>States or parameters jump.</summary>
    WithEvents = 2,
}
