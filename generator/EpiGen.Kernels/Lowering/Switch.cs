namespace EpiGen.Kernels;

/// <summary>Where a switch is on. The names are those of the runtime's <c>Gap</c>.</summary>
internal enum GapSign
{
    Positive,
    NonNegative,
    Zero,
}

/// <summary>A comparison of time or states, which the solver watches and holds fixed during a step.</summary>
/// <param name="Written">The comparison, or the call that has a kink.</param>
/// <param name="Gap">The right side minus the left.</param>
internal sealed record Switch(Call Written, GapSign OnWhere, Op Gap)
{
    private const int LongestDescribed = 60;

    /// <summary>The comparison as a modeller would write it.</summary>
    public string Text { get; } = Describe(Written);

    private static string Describe(Call call)
    {
        if (call.Length > LongestDescribed)
            return "a long condition";

        // One switch serves both = and ≠, and is on for the first.
        if (call.Function == Builtin.NotEqual)
            return $"{call.Arguments[0]} == {call.Arguments[1]}";
        if (call is not { Function: Builtin.Less or Builtin.LessOrEqual, Arguments: [var lesser, var greater] })
            return call.ToString();

        // The algebra has no "greater", and 1000 < I reads worse than I > 1000.
        bool readsBetterReversed = greater.Rank > lesser.Rank || lesser.IsConstant;
        string reversed = call.Function == Builtin.Less ? ">" : "≥";
        return readsBetterReversed ? $"{greater} {reversed} {lesser}" : call.ToString();
    }
}
