using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Equilibria;

/// <summary>The polynomial of the endemic equilibria, at one set of parameters.</summary>
/// <param name="values">The coefficients from the constant one up, and then the guards.</param>
internal sealed class PolynomialValues(double[] values, int degree)
{
    public double[] Coefficients { get; } = [.. values.Take(degree + 1)];

    public bool IsDefined => Vectors.AreFinite(Coefficients) && Array.Exists(Coefficients, value => value != 0);

    /// <summary>
    /// Whether its roots give every positive equilibrium, which they do where all guards are positive.
    /// </summary>
    public bool GivesAll => IsDefined && values.Skip(degree + 1).All(guard => guard > 0);
}
