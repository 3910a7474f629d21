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

    /// <summary>The same, as a share of the fastest rate at which a state is renewed.</summary>
    private const double RoundingOfTurnover = 1e-14;

    /// <summary>A real eigenvalue within this share of that rate may be the zero of a double root.</summary>
    private const double NearFold = 1e-4;

    /// <summary>Double precision places a double root only to about this share.</summary>
    private const double BlurOfDoubleRoot = 1e-6;

    public static LocalStability At(IEndemicEquations equations, double[] states)
    {
        if (Spectrum(equations, states) is not { } eigenvalues)
            return new(double.NaN, null);

        var leading = new Complex(eigenvalues[0].Real, Math.Abs(eigenvalues[0].Imaginary));
        double size = Math.Abs(leading.Real);
        double turnover = Turnover(equations, states);
        bool isMarginal = size <= Rounding * eigenvalues.Max(Complex.Abs) || size <= RoundingOfTurnover * turnover;
        if (!isMarginal && leading.Imaginary == 0 && size <= NearFold * turnover)
            isMarginal = ChangesSignNearby(equations, states, leading.Real);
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

    private static double Turnover(IEndemicEquations equations, double[] states)
    {
        double[] flows = equations.Flows(states);
        double fastest = 0;
        for (int i = 0; i < equations.Active.Count; i++)
        {
            int state = equations.Active[i];
            if (equations.Kept.Contains(state))
                fastest = Math.Max(fastest, flows[i] / states[state]);
        }

        return fastest;
    }

    private static bool ChangesSignNearby(IEndemicEquations equations, double[] states, double leading)
    {
        if (new LogarithmicNewton(equations).WeakestDirection(states) is not { } direction)
            return false;
        return HasOtherSignAt(BlurOfDoubleRoot) || HasOtherSignAt(-BlurOfDoubleRoot);

        bool HasOtherSignAt(double distance)
        {
            double[] moved = [.. states];
            for (int i = 0; i < direction.Length; i++)
                moved[equations.Active[i]] *= 1 + distance * direction[i];
            return Spectrum(equations, moved) is { } eigenvalues && eigenvalues[0].Real * leading <= 0;
        }
    }
}
