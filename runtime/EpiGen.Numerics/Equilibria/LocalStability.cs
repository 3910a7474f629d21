using System.Numerics;
using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Equilibria;

/// <summary>What the Jacobian's eigenvalues say of a positive equilibrium.</summary>
/// <param name="Leading">The eigenvalue with the largest real part; of a conjugate pair, the upper one.</param>
/// <param name="IsStable">Null where that real part cannot be told from zero.</param>
internal readonly record struct LocalStability(Complex Leading, bool? IsStable)
{
    /// <summary>A real part within this share of the largest eigenvalue may be rounding.</summary>
    private const double Rounding = 1e-12;

    public static LocalStability At(IEndemicEquations equations, double[] states)
    {
        if (Spectrum(equations, states) is not { } eigenvalues)
            return new(double.NaN, null);

        var leading = new Complex(eigenvalues[0].Real, Math.Abs(eigenvalues[0].Imaginary));
        bool isMarginal = Math.Abs(leading.Real) <= Rounding * eigenvalues.Max(Complex.Abs);
        return new(leading, isMarginal ? null : leading.Real < 0);
    }

    /// <summary>The eigenvalues, largest real part first; null where they cannot be computed.</summary>
    public static Complex[]? Spectrum(IEndemicEquations equations, double[] states)
    {
        // Relative changes have the same eigenvalues, and are better scaled.
        IReadOnlyList<int> kept = equations.Kept;
        double[,] jacobian = equations.Jacobian(states);
        for (int row = 0; row < kept.Count; row++)
        {
            for (int column = 0; column < kept.Count; column++)
                jacobian[row, column] = jacobian[row, column] * states[kept[column]] / states[kept[row]];
        }

        return NumericEigenvalues.Of(jacobian);
    }
}
