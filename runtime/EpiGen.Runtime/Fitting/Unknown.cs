namespace EpiGen.Fitting;

/// <summary>A parameter or an initial value to estimate. Bounds that are left out are those of the model.</summary>
internal sealed record Unknown(int Index, bool IsInitial = false, double? Lower = null, double? Upper = null);

/// <summary>
/// What a column measures: an output's value at each row, or what it accumulated since the row before.
/// </summary>
internal sealed record Observation(string Column, int Output, bool IsIncidence);
