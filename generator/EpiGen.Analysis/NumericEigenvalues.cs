using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Analysis;

internal static class NumericEigenvalues
{
    /// <summary>In double precision, largest real part first; null where an entry is too large or the iteration fails.</summary>
    public static Complex[]? Of(double[,] entries)
    {
        Matrix<double> matrix = Matrix<double>.Build.DenseOfArray(entries);
        try
        {
            return matrix.ForAll(entry => Math.Abs(entry) < 1e150)
                ? [.. matrix.Evd(Symmetricity.Asymmetric).EigenValues.OrderByDescending(value => value.Real)]
                : null;
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
