namespace EpiGen.Solvers.Explicit;

/// <summary>Equations over a workspace of <typeparamref name="T"/>, which is one state, several states, or one state of several members.</summary>
internal unsafe interface ISystem<T>
    where T : unmanaged
{
    /// <summary>How many elements of a row are summed at once in registers: a constant of at most <see cref="RungeKutta.MaxBlock"/>.</summary>
    static abstract int Block { get; }

    /// <summary>The elements in use in each row: a multiple of <see cref="Block"/>.</summary>
    int Length { get; }

    /// <summary>The distance between rows.</summary>
    nint Stride { get; }

    T* Rows { get; }

    void Rhs(T t, T* y, T* dydt);
}
