using System.ComponentModel;

namespace EpiGen.CompilerServices;

/// <summary>
/// One comparison, turned so that it compares a gap with zero: <c>t &lt; 200</c> has the gap 200 − t.
/// </summary>
/// <param name="Text">The comparison, for messages.</param>
/// <param name="Holds">For which gaps it is true.</param>
/// <param name="DependsOnState">Whether the gap reads a state, other than through a switch.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ConditionInfo(string Text, Gap Holds, bool DependsOnState);

/// <summary>The gaps for which a comparison is true.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Gap
{
    /// <summary>Above zero.</summary>
    Positive,

    /// <summary>Zero or above.</summary>
    NonNegative,

    /// <summary>Zero. The kernels write <c>≠</c> as its negation.</summary>
    Zero,
}
