using System.Numerics;
using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Thresholds;

/// <summary>
/// The coefficients a and b of Castillo-Chavez and Song (2004, theorem 4.1) at a critical value, and what they say of
/// the bifurcation.
/// </summary>
/// <param name="Size">What a would be if none of its terms cancelled.</param>
internal readonly record struct ManifoldCoefficients(double A, double B, double Size)
{
    /// <summary>A real part within this share of the largest eigenvalue may be rounding.</summary>
    private const double EigenvalueRounding = 1e-13;

    /// <summary>An a within this share of its terms may be rounding.</summary>
    private const double Cancellation = 1e-9;

    public bool AreFinite => Vectors.IsFinite(A) && Vectors.IsFinite(B) && Vectors.IsFinite(Size);

    /// <summary>Null where a or b cannot be told from zero.</summary>
    public bool? IsForward => Math.Abs(A) > Cancellation * Size && B != 0 ? A < 0 : null;

    /// <summary>The theorem's hypothesis: beside the zero, every eigenvalue has a negative real part.</summary>
    /// <param name="jacobian">At the disease-free state and the critical value, without conserved totals.</param>
    public static bool ApplyTo(double[,] jacobian)
    {
        if (NumericEigenvalues.Of(jacobian) is not { } eigenvalues)
            return false;
        double noise = EigenvalueRounding * eigenvalues.Max(Complex.Abs);
        return eigenvalues.Skip(1).All(value => value.Real < -noise);
    }
}
