using EpiGen.CompilerServices;

namespace EpiGen.Solvers.Explicit;

/// <summary>
/// Equations over a workspace of <typeparamref name="T"/>, which is one state, several states, or one state of several
/// members.
/// </summary>
internal unsafe interface ISystem<T>
    where T : unmanaged
{
    /// <summary>
    /// The most elements in a block. So many sums fit in the sixteen registers of AVX2, beside a weight.
    /// </summary>
    const int MaxBlock = 12;

    /// <summary>
    /// The length given for parameters and constants, which kernels index only by literals. It lets the JIT drop the
    /// checks.
    /// </summary>
    const int Unbounded = int.MaxValue;

    /// <summary>How many elements of a row are summed at once: a constant.</summary>
    static abstract int Block { get; }

    /// <summary>
    /// Whether all states are one block, and the members on <see cref="Registers{T}"/> are the ones to use.
    /// </summary>
    static virtual bool HasRegisters => false;

    /// <summary>The elements in use in each row: a multiple of <see cref="Block"/>.</summary>
    int Length { get; }

    /// <summary>The distance between rows.</summary>
    nint Stride { get; }

    T* Rows { get; }

    void Rhs(T t, T* y, T* dydt) => throw new NotSupportedException();

    void Rhs(T t, in Registers<T> y, ref Registers<T> dydt) => throw new NotSupportedException();

    void Sum(WeightedSum sum, T scale, ref Registers<T> total) => throw new NotSupportedException();
}
