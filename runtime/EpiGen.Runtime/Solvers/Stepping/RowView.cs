using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stepping;

/// <summary>
/// One member's rows, whether they lie in a single run, in one lane of an ensemble, or in a recording.
/// </summary>
internal readonly unsafe struct RowView(double* first, int size, nint slotStride, nint stateStride)
{
    public int Size => size;

    public ref double this[int slot, int state]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref first[slot * slotStride + state * stateStride];
    }
}
