using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace EpiGen.CompilerServices;

/// <summary>
/// Up to twelve values that the JIT keeps in registers, which it never does for a span. That saves two trips through memory between
/// one stage and the next.
/// </summary>
/// <typeparam name="T">A number or a vector.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage(
    "Design",
    "CA1051",
    Justification = "Accessors would use up the JIT's budget for inlining the right-hand side."
)]
public struct Registers<T>
    where T : unmanaged
{
    /// <summary>The value for the state of this number.</summary>
    public T V0,
        V1,
        V2,
        V3,
        V4,
        V5,
        V6,
        V7,
        V8,
        V9,
        V10,
        V11;
}
