using System.Numerics;
using EpiGen.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace EpiGen.Equilibria;

internal static class Spectrum
{
    /// <summary>The eigenvalues that decide stability, largest real part first; null where they cannot be computed.</summary>
    public static Complex[]? At(EquilibriumKernels kernels, OdeModel model, double[] parameters, double[] states)
    {
        int n = model.StateCount;
        int[] kept = [.. kernels.Active.Except(kernels.Eliminated)];
        double[] whole = new double[n * n],
            elimination = new double[kernels.Eliminated.Count * kept.Length];
        PointKernels.Jacobian(
            model,
            0,
            Array.ConvertAll(states, value => double.IsNaN(value) ? 0 : value),
            parameters,
            whole
        );
        kernels.Elimination?.Invoke(parameters, elimination);

        // Relative changes have the same eigenvalues, and are better scaled.
        double Size(int i) => states[kept[i]] > 0 ? states[kept[i]] : 1;
        double Entry(int i, int j) =>
            whole[kept[i] * n + kept[j]]
            + kernels
                .Eliminated.Select((state, k) => whole[kept[i] * n + state] * elimination[k * kept.Length + j])
                .Sum();
        var reduced = DenseMatrix.Create(kept.Length, kept.Length, (i, j) => Entry(i, j) * Size(j) / Size(i));
        try
        {
            return kept.Length > 0 && reduced.ForAll(entry => Math.Abs(entry) < 1e150)
                ? [.. reduced.Evd(Symmetricity.Asymmetric).EigenValues.OrderByDescending(value => value.Real)]
                : null;
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
