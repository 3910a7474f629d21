using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stiff;

/// <summary>
/// Factors of shift·I − J on a fixed pattern. The pivots stay on the diagonal: flows between compartments make it dominant, and where
/// they do not, the step fails its residual test and a shorter one raises the shift.
/// </summary>
internal sealed unsafe class SparseLu
{
    private readonly SparsePattern jacobian;
    private readonly int[] order, starts, columns, diagonals, stepOf;
    private readonly double[] factors, row;

    public SparseLu(SparsePattern pattern)
    {
        jacobian = pattern;
        (order, (starts, columns)) = Elimination.Plan(pattern);
        diagonals = [.. order.Select((pivot, step) => Array.IndexOf(columns, pivot, starts[step]))];
        stepOf = new int[order.Length];
        for (int step = 0; step < order.Length; step++)
            stepOf[order[step]] = step;
        factors = new double[columns.Length];
        row = new double[order.Length];
    }

    /// <summary>Stores L without its unit diagonal, the reciprocals of the pivots, and the rest of U.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(double shift, ReadOnlySpan<double> entries)
    {
        fixed (double* lu = factors, work = row)
        fixed (int* column = columns)
        {
            for (int step = 0; step < order.Length; step++)
            {
                int pivot = order[step], diagonal = diagonals[step], end = starts[step + 1];
                work[pivot] = shift;
                for (int entry = jacobian.RowStarts[pivot]; entry < jacobian.RowStarts[pivot + 1]; entry++)
                    work[jacobian.Columns[entry]] -= entries[entry];

                for (int entry = starts[step]; entry < diagonal; entry++)
                {
                    int above = stepOf[column[entry]], aboveEnd = starts[above + 1];
                    double multiplier = lu[entry] = work[column[entry]] * lu[diagonals[above]];
                    work[column[entry]] = 0;
                    for (int upper = diagonals[above] + 1; upper < aboveEnd; upper++)
                        work[column[upper]] -= multiplier * lu[upper];
                }

                for (int entry = diagonal; entry < end; entry++)
                    (lu[entry], work[column[entry]]) = (work[column[entry]], 0);
                lu[diagonal] = 1 / lu[diagonal];
            }
        }
    }

    /// <summary>Replaces a right-hand side by the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> values)
    {
        fixed (double* lu = factors, x = values)
        fixed (int* column = columns, start = starts, diagonal = diagonals, pivot = order)
        {
            for (nint step = 0; step < order.Length; step++)
            {
                double sum = x[pivot[step]];
                for (nint entry = start[step], end = diagonal[step]; entry < end; entry++)
                    sum -= lu[entry] * x[column[entry]];
                x[pivot[step]] = sum;
            }

            for (nint step = order.Length - 1; step >= 0; step--)
            {
                double sum = x[pivot[step]];
                for (nint entry = start[step + 1] - 1, end = diagonal[step]; entry > end; entry--)
                    sum -= lu[entry] * x[column[entry]];
                x[pivot[step]] = sum * lu[diagonal[step]];
            }
        }
    }
}
