using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stepping;

/// <summary>
/// Zeroed memory that never moves and starts on a cache line. The pointer is valid while this object is reachable.
/// </summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _memory;

    public AlignedBuffer(int length)
    {
        // The spare line at the end keeps two threads' buffers off a shared line.
        _memory = GC.AllocateArray<T>(length + 2 * CacheLine / sizeof(T) + 1, pinned: true);
        nint first = (nint)Unsafe.AsPointer(ref _memory[0]);
        Start = (T*)((first + CacheLine - 1) & -CacheLine);
    }

    public T* Start { get; }
}
