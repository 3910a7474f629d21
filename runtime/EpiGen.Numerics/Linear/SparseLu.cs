using System.Runtime.CompilerServices;

namespace EpiGen.Numerics.Linear;

/// <summary>Factors of shift·I − J on a fixed pattern. It allocates only when it is made.</summary>
/// <remarks>
/// The pivots stay on the diagonal. That suits an M-matrix, and a stiff step too: flows between compartments make the
/// diagonal dominant, and where they do not, the step fails its residual test and a shorter one raises the shift.
/// </remarks>
internal sealed unsafe class SparseLu
{
    private readonly SparsePattern _pattern;
    private readonly int[] _order;
    private readonly int[] _stepOf;

    // By step: where its row of the factors starts, and where that row's pivot is.
    private readonly int[] _starts;
    private readonly int[] _diagonals;

    // By entry: L without its unit diagonal, the reciprocals of the pivots, and the rest of U.
    private readonly double[] _factors;
    private readonly int[] _columns;

    // The row that is being eliminated, spread out by column. It is all zeros between steps.
    private readonly double[] _row;

    public SparseLu(SparsePattern pattern)
        : this(pattern, EliminationPlan.Sparsest(pattern)) { }

    public SparseLu(SparsePattern pattern, EliminationPlan plan)
    {
        _pattern = pattern;
        _order = plan.Order;
        _starts = plan.Factors.RowStarts;
        _columns = plan.Factors.Columns;
        _factors = new double[_columns.Length];
        _row = new double[_order.Length];
        _stepOf = new int[_order.Length];
        _diagonals = new int[_order.Length];
        for (int step = 0; step < _order.Length; step++)
        {
            _stepOf[_order[step]] = step;
            _diagonals[step] = Array.IndexOf(_columns, _order[step], _starts[step]);
        }
    }

    /// <summary>The number of entries in L and U.</summary>
    public int EntryCount => _factors.Length;

    /// <summary>After <see cref="Factor"/>, the pivot of a row.</summary>
    public double PivotOf(int row) => 1 / _factors[_diagonals[_stepOf[row]]];

    /// <param name="entries">Those of J, in the pattern's order. Entries at one place are added.</param>
    [MethodImpl(Jit.AggressiveOptimization)]
    public void Factor(double shift, ReadOnlySpan<double> entries)
    {
        fixed (double* lu = _factors)
        fixed (double* work = _row)
        fixed (int* column = _columns)
        {
            for (int step = 0; step < _order.Length; step++)
            {
                int pivot = _order[step];
                int diagonal = _diagonals[step];
                int end = _starts[step + 1];
                work[pivot] = shift;
                for (int entry = _pattern.RowStarts[pivot]; entry < _pattern.RowStarts[pivot + 1]; entry++)
                    work[_pattern.Columns[entry]] -= entries[entry];

                for (int entry = _starts[step]; entry < diagonal; entry++)
                {
                    int above = _stepOf[column[entry]];
                    int aboveEnd = _starts[above + 1];
                    double multiplier = work[column[entry]] * lu[_diagonals[above]];
                    lu[entry] = multiplier;
                    work[column[entry]] = 0;
                    for (int upper = _diagonals[above] + 1; upper < aboveEnd; upper++)
                        work[column[upper]] -= multiplier * lu[upper];
                }

                for (int entry = diagonal; entry < end; entry++)
                {
                    double* finished = work + column[entry];
                    lu[entry] = *finished;
                    *finished = 0;
                }

                lu[diagonal] = 1 / lu[diagonal];
            }
        }
    }

    /// <summary>Replaces a right-hand side by the solution.</summary>
    [MethodImpl(Jit.AggressiveOptimization)]
    public void Solve(Span<double> values)
    {
        fixed (double* lu = _factors)
        fixed (double* x = values)
        fixed (int* column = _columns)
        fixed (int* start = _starts)
        fixed (int* diagonal = _diagonals)
        fixed (int* pivot = _order)
        {
            for (nint step = 0; step < _order.Length; step++)
            {
                double sum = x[pivot[step]];
                nint end = diagonal[step];
                for (nint entry = start[step]; entry < end; entry++)
                    sum -= lu[entry] * x[column[entry]];
                x[pivot[step]] = sum;
            }

            for (nint step = _order.Length - 1; step >= 0; step--)
            {
                double sum = x[pivot[step]];
                nint end = diagonal[step];
                for (nint entry = start[step + 1] - 1; entry > end; entry--)
                    sum -= lu[entry] * x[column[entry]];
                x[pivot[step]] = sum * lu[end];
            }
        }
    }

    /// <summary>Replaces a right-hand side by the solution for the transposed matrix.</summary>
    public void SolveTransposed(Span<double> x)
    {
        for (int step = 0; step < _order.Length; step++)
        {
            double solved = x[_order[step]] * _factors[_diagonals[step]];
            x[_order[step]] = solved;
            for (int entry = _diagonals[step] + 1; entry < _starts[step + 1]; entry++)
                x[_columns[entry]] -= _factors[entry] * solved;
        }

        for (int step = _order.Length - 1; step >= 0; step--)
        {
            double solved = x[_order[step]];
            for (int entry = _starts[step]; entry < _diagonals[step]; entry++)
                x[_columns[entry]] -= _factors[entry] * solved;
        }
    }
}
