using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stiff;

/// <summary>
/// Factors of shift·I − J on a fixed pattern. The pivots stay on the diagonal: flows between compartments make it dominant, and where
/// they do not, the step fails its residual test and a shorter one raises the shift.
/// </summary>
internal sealed unsafe class SparseLu
{
    private readonly SparsePattern _jacobian;
    private readonly int[] _order,
        _starts,
        _columns,
        _diagonals,
        _stepOf;
    private readonly double[] _factors,
        _row;

    public SparseLu(SparsePattern pattern)
    {
        _jacobian = pattern;
        (_order, (_starts, _columns)) = Elimination.Plan(pattern);
        _diagonals = [.. _order.Select((pivot, step) => Array.IndexOf(_columns, pivot, _starts[step]))];
        _stepOf = new int[_order.Length];
        for (int step = 0; step < _order.Length; step++)
            _stepOf[_order[step]] = step;
        _factors = new double[_columns.Length];
        _row = new double[_order.Length];
    }

    /// <summary>Stores L without its unit diagonal, the reciprocals of the pivots, and the rest of U.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(double shift, ReadOnlySpan<double> entries)
    {
        fixed (
            double* lu = _factors,
                work = _row
        )
        fixed (int* column = _columns)
        {
            for (int step = 0; step < _order.Length; step++)
            {
                int pivot = _order[step],
                    diagonal = _diagonals[step],
                    end = _starts[step + 1];
                work[pivot] = shift;
                for (int entry = _jacobian.RowStarts[pivot]; entry < _jacobian.RowStarts[pivot + 1]; entry++)
                    work[_jacobian.Columns[entry]] -= entries[entry];

                for (int entry = _starts[step]; entry < diagonal; entry++)
                {
                    int above = _stepOf[column[entry]],
                        aboveEnd = _starts[above + 1];
                    double multiplier = lu[entry] = work[column[entry]] * lu[_diagonals[above]];
                    work[column[entry]] = 0;
                    for (int upper = _diagonals[above] + 1; upper < aboveEnd; upper++)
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
        fixed (
            double* lu = _factors,
                x = values
        )
        fixed (
            int* column = _columns,
                start = _starts,
                diagonal = _diagonals,
                pivot = _order
        )
        {
            for (nint step = 0; step < _order.Length; step++)
            {
                double sum = x[pivot[step]];
                for (nint entry = start[step], end = diagonal[step]; entry < end; entry++)
                    sum -= lu[entry] * x[column[entry]];
                x[pivot[step]] = sum;
            }

            for (nint step = _order.Length - 1; step >= 0; step--)
            {
                double sum = x[pivot[step]];
                for (nint entry = start[step + 1] - 1, end = diagonal[step]; entry > end; entry--)
                    sum -= lu[entry] * x[column[entry]];
                x[pivot[step]] = sum * lu[diagonal[step]];
            }
        }
    }
}
