using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Numerics.Linear;

internal static class NumericEigenvalues
{
    /// <summary>
    /// Largest real part first. Null for an empty matrix, and where an entry is too large or the iteration fails.
    /// </summary>
    public static Complex[]? Of(double[,] entries)
    {
        if (entries.Length == 0)
            return null;
        Matrix<double> matrix = Matrix<double>.Build.DenseOfArray(entries);
        if (!matrix.ForAll(entry => Math.Abs(entry) < Vectors.Huge))
            return null;

        try
        {
            return [.. matrix.Evd(Symmetricity.Asymmetric).EigenValues.OrderByDescending(value => value.Real)];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
