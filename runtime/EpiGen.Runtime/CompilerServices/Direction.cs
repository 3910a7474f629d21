using System.ComponentModel;

namespace EpiGen.CompilerServices;

/// <summary>A direction in time, states and parameters, along which a kernel is differentiated.</summary>
/// <param name="t">The change of time.</param>
/// <param name="y">The change of each state.</param>
/// <param name="p">The change of each parameter.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Direction(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p)
{
    /// <summary>The change of time.</summary>
    public double T { get; } = t;

    /// <summary>The change of each state.</summary>
    public ReadOnlySpan<double> Y { get; } = y;

    /// <summary>The change of each parameter.</summary>
    public ReadOnlySpan<double> P { get; } = p;
}
