namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Gaussian elimination without exchanges, for a matrix with no positive entry off its diagonal.
/// Such a matrix is a nonsingular M-matrix exactly when every pivot is positive (Berman and Plemmons, 1994, chapter 6).
/// </summary>
internal sealed class SparseLu
{
    private readonly List<(int Column, double Value)[]> _lower = [],
        _upper = [];

    /// <param name="rows">Entries at one place are added.</param>
    /// <param name="tolerance">The share of its diagonal entry that a pivot must keep to count as positive.</param>
    public SparseLu(IReadOnlyList<IEnumerable<(int Column, double Value)>> rows, double tolerance, Budget budget)
    {
        double[] work = new double[rows.Count];
        List<(int, double)> part = [];
        for (int i = 0; i < rows.Count && FailedPivot is null; i++)
        {
            (int first, int last) = (i, i);
            foreach ((int column, double value) in rows[i])
            {
                work[column] += value;
                (first, last) = (Math.Min(first, column), Math.Max(last, column));
            }

            double diagonal = work[i];
            long operations = last - first;
            for (int k = first; k <= last; k++)
            {
                if (k == i)
                    _lower.Add(Take(part));
                if (work[k] == 0 && k != i)
                    continue;
                double entry = k < i ? work[k] / _upper[k][0].Value : work[k];
                part.Add((k, entry));
                foreach ((int column, double value) in k < i ? _upper[k] : [])
                    work[last < column ? last = column : column] -= entry * value;
                operations += k < i ? _upper[k].Length : 0;
                work[k] = 0;
            }

            _upper.Add(Take(part));
            budget.Spend(operations / 64);
            if (!(_upper[i][0].Value > tolerance * Math.Abs(diagonal)))
                FailedPivot = i;
        }
    }

    /// <summary>The first row whose pivot is not positive, or null for a nonsingular M-matrix.</summary>
    public int? FailedPivot { get; }

    public double[] Solve(double[] right)
    {
        double[] x = [.. right];
        for (int i = 0; i < x.Length; i++)
            x[i] -= _lower[i].Sum(entry => entry.Value * x[entry.Column]);
        for (int i = x.Length - 1; i >= 0; i--)
            x[i] = (x[i] - _upper[i].Skip(1).Sum(entry => entry.Value * x[entry.Column])) / _upper[i][0].Value;
        return x;
    }

    public double[] SolveTransposed(double[] right)
    {
        double[] x = [.. right];
        for (int i = 0; i < x.Length; i++)
        {
            x[i] /= _upper[i][0].Value;
            foreach ((int column, double value) in _upper[i].Skip(1))
                x[column] -= value * x[i];
        }

        for (int i = x.Length - 1; i >= 0; i--)
        {
            foreach ((int column, double value) in _lower[i])
                x[column] -= value * x[i];
        }

        return x;
    }

    private static (int, double)[] Take(List<(int, double)> part)
    {
        (int, double)[] entries = [.. part];
        part.Clear();
        return entries;
    }
}
