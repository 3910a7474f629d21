namespace EpiGen.Thresholds;

/// <summary>Gaussian elimination with partial pivoting, on the caller's memory.</summary>
internal static class GaussianElimination
{
    /// <summary>Replaces a right-hand side by the solution, and spoils the matrix, which is given row by row.</summary>
    /// <returns>The sign of the determinant; 0 for a matrix that is singular or not finite.</returns>
    public static int Solve(Span<double> matrix, Span<double> x)
    {
        int n = x.Length,
            sign = 1;
        for (int k = 0; k < n; k++)
        {
            int best = k;
            for (int i = k + 1; i < n; i++)
                best = Math.Abs(matrix[i * n + k]) > Math.Abs(matrix[best * n + k]) ? i : best;
            for (int j = k; j < n; j++)
                (matrix[k * n + j], matrix[best * n + j]) = (matrix[best * n + j], matrix[k * n + j]);
            (x[k], x[best]) = (x[best], x[k]);

            double pivot = matrix[k * n + k];
            if (pivot == 0 || !double.IsFinite(pivot))
                return 0;
            sign *= Math.Sign(pivot) * (best == k ? 1 : -1);
            for (int i = k + 1; i < n; i++)
            {
                if (matrix[i * n + k] / pivot is not 0 and var multiple)
                {
                    DenseLu.Subtract(matrix[(i * n + k)..], multiple, matrix.Slice(k * n + k, n - k));
                    x[i] -= multiple * x[k];
                }
            }
        }

        for (int i = n - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < n; j++)
                x[i] -= matrix[i * n + j] * x[j];
            x[i] /= matrix[i * n + i];
        }

        return sign;
    }
}
