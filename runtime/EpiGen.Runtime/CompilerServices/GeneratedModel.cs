using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EpiGen.Models;

namespace EpiGen.CompilerServices;

/// <summary>Joins generated code to the runtime.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedModel
{
    /// <summary>
    /// Makes the model that a generated type exposes. Each of the three records is a sequence of doubles.
    /// </summary>
    public static OdeModel<TParameters, TState, TDefinitions> Create<TEquations, TParameters, TState, TDefinitions>()
        where TEquations : struct, IEquations
        where TParameters : unmanaged
        where TState : unmanaged
        where TDefinitions : unmanaged => new CompiledModel<TEquations, TParameters, TState, TDefinitions>();

    /// <summary>Views a record of doubles as a span.</summary>
    public static ReadOnlySpan<double> Read<T>(ref readonly T record)
        where T : unmanaged => Write(ref Unsafe.AsRef(in record));

    /// <summary>Views a record of doubles as a span that can be filled.</summary>
    public static Span<double> Write<T>(ref T record)
        where T : unmanaged =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<T, double>(ref record), Unsafe.SizeOf<T>() / sizeof(double));

    /// <summary>
    /// Sets the switches in prepared constants to what the conditions are at this point, for a kernel called outside a
    /// run.
    /// </summary>
    public static void SetSwitches(
        OdeModel model,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        Span<double> c
    ) => Switches.SetAt(model, t, y, p, c);
}
