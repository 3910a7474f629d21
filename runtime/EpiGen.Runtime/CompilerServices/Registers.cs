using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace EpiGen.CompilerServices;

/// <summary>
/// Up to twelve values that the JIT keeps in registers, which it never does for a span. That saves two trips through
/// memory between one stage and the next.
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
    /// <summary>The value for state 0.</summary>
    public T V0;

    /// <summary>The value for state 1.</summary>
    public T V1;

    /// <summary>The value for state 2.</summary>
    public T V2;

    /// <summary>The value for state 3.</summary>
    public T V3;

    /// <summary>The value for state 4.</summary>
    public T V4;

    /// <summary>The value for state 5.</summary>
    public T V5;

    /// <summary>The value for state 6.</summary>
    public T V6;

    /// <summary>The value for state 7.</summary>
    public T V7;

    /// <summary>The value for state 8.</summary>
    public T V8;

    /// <summary>The value for state 9.</summary>
    public T V9;

    /// <summary>The value for state 10.</summary>
    public T V10;

    /// <summary>The value for state 11.</summary>
    public T V11;
}
