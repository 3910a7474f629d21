namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Gaussian elimination without exchanges, for a matrix with no positive entry off its diagonal. Such a matrix is a
/// nonsingular M-matrix exactly when every pivot is positive (Berman and Plemmons, 1994, chapter 6).
/// </summary>
internal sealed class MMatrixFactors
{
    private const int EntriesPerOperation = 64;

    private readonly SparseLu _factors;

    /// <param name="rows">Entries at one place are added.</param>
    /// <param name="tolerance">The share of its diagonal entry that a pivot must keep to count as positive.</param>
    public MMatrixFactors(IReadOnlyList<IEnumerable<(int Column, double Value)>> rows, double tolerance, Budget budget)
    {
        List<List<int>> columns = [];
        List<double> negated = [];
        double[] diagonal = new double[rows.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            columns.Add([]);
            foreach ((int column, double value) in rows[row].Where(entry => entry.Value != 0))
            {
                columns[row].Add(column);
                negated.Add(-value);
                if (column == row)
                    diagonal[row] += value;
            }
        }

        var pattern = SparsePattern.Of(columns);
        _factors = new SparseLu(pattern, EliminationPlan.InRowOrder(pattern));
        budget.Spend(_factors.EntryCount / EntriesPerOperation);
        _factors.Factor(0, [.. negated]);
        FailedPivot = FirstFailedPivot(diagonal, tolerance);
    }

    /// <summary>The first row whose pivot is not positive, or null for a nonsingular M-matrix.</summary>
    public int? FailedPivot { get; }

    public double[] Solve(double[] right)
    {
        double[] solution = [.. right];
        _factors.Solve(solution);
        return solution;
    }

    private int? FirstFailedPivot(double[] diagonal, double tolerance)
    {
        for (int row = 0; row < diagonal.Length; row++)
        {
            if (!(_factors.PivotOf(row) > tolerance * Math.Abs(diagonal[row])))
                return row;
        }

        return null;
    }
}
