using EpiGen.CompilerServices;
using EpiGen.Solvers.Stiff;

namespace EpiGen.Thresholds;

/// <summary>
/// F, V and the next-generation matrix K on the states that receive new infections, which has every nonzero eigenvalue of F V⁻¹
/// (Diekmann, Heesterbeek and Roberts, 2010). It serves one thread at a time.
/// </summary>
internal sealed class NextGeneration
{
    /// <summary>An entry that should be zero, such as 1 − 0.7 − 0.3, may have the wrong sign by this much of the largest.</summary>
    private const double Rounding = 1e-15;

    private readonly NumericThreshold _source;
    private readonly SparsePattern _f,
        _v;
    private readonly int[] _receivers;
    private readonly double[] _entries,
        _x,
        _w;
    private readonly SparseLu _factors;
    private readonly PerronRoot _root;
    private (SparseLu Factors, int[] Order, double[] Entries)? _transposed;

    public NextGeneration(NumericThreshold source)
    {
        int size = source.RowStarts.Count / 2;
        SparsePattern Rows(int first) =>
            SparsePattern.Of([
                .. Enumerable
                    .Range(first, size)
                    .Select(row => source.Columns.Take(source.RowStarts[row]..source.RowStarts[row + 1])),
            ]);
        (_source, _f, _v) = (source, Rows(0), Rows(size));
        _receivers = [.. Enumerable.Range(0, size).Where(row => !_f.Row(row).IsEmpty)];
        (_entries, _x, _w) = (
            new double[source.Columns.Count + source.Unknowns.Count],
            new double[size],
            new double[size]
        );
        (_factors, _root) = (new SparseLu(_v), new PerronRoot(_receivers.Length));
    }

    private Span<double> F => _entries.AsSpan(0, _f.Columns.Length);

    /// <summary>Stored negated, which is how the factorisation takes it.</summary>
    private Span<double> MinusV => _entries.AsSpan(_f.Columns.Length, _v.Columns.Length);

    /// <summary>Evaluates and factors the matrices. False unless F is nonnegative and V a nonsingular M-matrix.</summary>
    public bool Load(ReadOnlySpan<double> inputs)
    {
        _source.Entries(inputs, _entries);
        foreach (ref double entry in MinusV)
            entry = -entry;
        if (!IsNonnegative(_f, F, butDiagonal: false) || !IsNonnegative(_v, MinusV, butDiagonal: true))
            return false;

        // With these signs, V is a nonsingular M-matrix exactly if it takes some positive vector to a positive one.
        _factors.Factor(0, MinusV);
        Array.Fill(_x, 1);
        _factors.Solve(_x);
        return Array.TrueForAll(_x, stay => stay is > 0 and < double.PositiveInfinity);
    }

    public double Radius()
    {
        for (int j = 0; j < _receivers.Length; j++)
        {
            Array.Clear(_x);
            _x[_receivers[j]] = 1;
            _factors.Solve(_x);
            for (int i = 0; i < _receivers.Length; i++)
            {
                double sum = 0;
                for (
                    int entry = _f.RowStarts[_receivers[i]], end = _f.RowStarts[_receivers[i] + 1];
                    entry < end;
                    entry++
                )
                    sum += _entries[entry] * _x[_f.Columns[entry]];
                _root.Matrix[i * _receivers.Length + j] = sum;
            }
        }

        return _root.Find();
    }

    /// <summary>
    /// After <see cref="Radius"/>, its derivative by each entry: with K's eigenvectors l and r, it changes by l (dF − F V⁻¹ dV) V⁻¹ r / l·r.
    /// False where it has none.
    /// </summary>
    public bool Linearise(Span<double> weights)
    {
        if (!_root.FindVectors())
            return false;

        Array.Clear(_x);
        Array.Clear(_w);
        for (int i = 0; i < _receivers.Length; i++)
            _x[_receivers[i]] = _root.Right[i];
        _factors.Solve(_x);
        for (int i = 0; i < _receivers.Length; i++)
        {
            for (int entry = _f.RowStarts[_receivers[i]]; entry < _f.RowStarts[_receivers[i] + 1]; entry++)
            {
                weights[entry] = _root.Left[i] * _x[_f.Columns[entry]];
                _w[_f.Columns[entry]] += _root.Left[i] * _entries[entry];
            }
        }

        SolveTransposed(_w);
        for (int row = 0; row < _v.Size; row++)
        {
            for (int entry = _v.RowStarts[row]; entry < _v.RowStarts[row + 1]; entry++)
                weights[F.Length + entry] = -_w[row] * _x[_v.Columns[entry]];
        }

        return true;
    }

    private static bool IsNonnegative(SparsePattern pattern, Span<double> entries, bool butDiagonal)
    {
        double largest = 0;
        foreach (double entry in entries)
            largest = Math.Max(largest, Math.Abs(entry));
        for (int row = 0; row < pattern.Size; row++)
        {
            for (int entry = pattern.RowStarts[row]; entry < pattern.RowStarts[row + 1]; entry++)
            {
                if (entries[entry] >= 0 || (butDiagonal && pattern.Columns[entry] == row))
                    continue;
                if (entries[entry] < -Rounding * largest)
                    return false;
                entries[entry] = 0;
            }
        }

        return double.IsFinite(largest);
    }

    private void SolveTransposed(Span<double> values)
    {
        (SparseLu factors, int[] order, double[] entries) = _transposed ??= Transpose(_v);
        for (int i = 0; i < order.Length; i++)
            entries[i] = MinusV[order[i]];
        factors.Factor(0, entries);
        factors.Solve(values);
    }

    private static (SparseLu, int[], double[]) Transpose(SparsePattern pattern)
    {
        int[] rowOf =
        [
            .. Enumerable.Range(0, pattern.Size).SelectMany(row => Enumerable.Repeat(row, pattern.Row(row).Length)),
        ];
        ILookup<int, int> byColumn = Enumerable.Range(0, rowOf.Length).ToLookup(entry => pattern.Columns[entry]);
        IEnumerable<int>[] columns = [.. Enumerable.Range(0, pattern.Size).Select(column => byColumn[column])];
        return (
            new SparseLu(SparsePattern.Of([.. columns.Select(column => column.Select(entry => rowOf[entry]))])),
            [.. columns.SelectMany(column => column)],
            new double[rowOf.Length]
        );
    }
}
