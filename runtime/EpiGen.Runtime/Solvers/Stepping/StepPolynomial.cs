using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stepping;

/// <summary>
/// The dense output of one step, for either method: r₀ + θ(r₁ + (1 − θ)(r₂ + θ(r₃ + (1 − θ)(r₄ + …)))), where θ is the
/// share of <paramref name="Length"/> since <paramref name="Start"/>. An event may have cut it short at
/// <paramref name="End"/>.
/// </summary>
internal readonly record struct StepPolynomial(RowView Rows, double Start, double End, double Length)
{
    public const int Terms = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double t, int state) => AtShare((t - Start) / Length, state);

    /// <summary>Fills the first elements of <paramref name="states"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(double t, Span<double> states)
    {
        double theta = (t - Start) / Length;
        for (int i = 0; i < Rows.Size; i++)
            states[i] = AtShare(theta, i);
    }

    /// <summary>
    /// A bound on how far a state's slope, per whole step, strays from its chord's. A quarter of it bounds how far the
    /// state does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bend(int state)
    {
        var r = Rows;
        return Math.Abs(r[2, state])
            + Math.Abs(r[3, state])
            + 0.25 * (Math.Abs(r[4, state]) + Math.Abs(r[5, state]) + Math.Abs(r[6, state]) + Math.Abs(r[7, state]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AtShare(double theta, int i)
    {
        var r = Rows;
        double rest = 1 - theta;
        double high = r[4, i] + theta * (r[5, i] + rest * (r[6, i] + theta * r[7, i]));
        return r[0, i] + theta * (r[1, i] + rest * (r[2, i] + theta * (r[3, i] + rest * high)));
    }
}
