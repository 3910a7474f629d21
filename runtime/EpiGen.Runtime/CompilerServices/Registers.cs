using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace EpiGen.CompilerServices;

/// <summary>
/// Up to twelve values, indexed like a span. With literal indices the JIT keeps them in registers, which it never does for a span.
/// That saves two trips through memory between one stage and the next.
/// </summary>
/// <typeparam name="T">A number or a vector.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Registers<T>
    where T : unmanaged
{
    internal T V0, V1, V2, V3, V4, V5, V6, V7, V8, V9, V10, V11;

    /// <summary>The value at a position from 0 to 11.</summary>
    public T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get
        {
            if (index == 0) return V0;
            if (index == 1) return V1;
            if (index == 2) return V2;
            if (index == 3) return V3;
            if (index == 4) return V4;
            if (index == 5) return V5;
            if (index == 6) return V6;
            if (index == 7) return V7;
            if (index == 8) return V8;
            if (index == 9) return V9;
            if (index == 10) return V10;
            return V11;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (index == 0) V0 = value;
            else if (index == 1) V1 = value;
            else if (index == 2) V2 = value;
            else if (index == 3) V3 = value;
            else if (index == 4) V4 = value;
            else if (index == 5) V5 = value;
            else if (index == 6) V6 = value;
            else if (index == 7) V7 = value;
            else if (index == 8) V8 = value;
            else if (index == 9) V9 = value;
            else if (index == 10) V10 = value;
            else V11 = value;
        }
    }
}
