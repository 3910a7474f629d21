using System.Buffers;
using System.ComponentModel;

namespace EpiGen.CompilerServices;

/// <summary>Borrowed room that may be too large for the stack. Its content is arbitrary at first.</summary>
/// <typeparam name="T">A number or a vector.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Scratch<T>
    where T : unmanaged
{
    private readonly T[]? _rented;

    /// <summary>Takes <paramref name="stack"/> if that is long enough, and otherwise a pooled array.</summary>
    public Scratch(int length, Span<T> stack = default)
    {
        if (length > stack.Length)
        {
            _rented = ArrayPool<T>.Shared.Rent(length);
            stack = _rented;
        }

        Span = stack[..length];
    }

    /// <summary>The room.</summary>
    public Span<T> Span { get; }

    /// <summary>Gives the room back.</summary>
    public void Dispose()
    {
        if (_rented is not null)
            ArrayPool<T>.Shared.Return(_rented);
    }
}
