namespace EpiGen;

/// <summary>The largest value of an output in a run.</summary>
/// <param name="Time">When it was first reached.</param>
/// <param name="Value">The value.</param>
public readonly record struct Peak(double Time, double Value);
