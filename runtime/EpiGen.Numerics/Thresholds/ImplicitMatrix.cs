using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Thresholds;

/// <summary>
/// K = F V⁻¹ on the receivers, without its entries. Movement between patches fills K, while s V − F stays sparse, and
/// (s − K)⁻¹ = (I + F (s V − F)⁻¹) / s. No term of that is negative, so nothing cancels.
/// </summary>
internal sealed class ImplicitMatrix : INonnegativeMatrix
{
    private readonly InfectionMatrices _matrices;
    private readonly Action<long>? _spend;
    private readonly SparseLu _shifted;

    // Those of F − s V. Each row has its entries of F, and then those of V.
    private readonly double[] _entries;
    private readonly double[] _byState;
    private double _shift;

    public ImplicitMatrix(InfectionMatrices matrices, Action<long>? spend)
    {
        List<int[]> rows = [];
        for (int row = 0; row < matrices.Size; row++)
            rows.Add([.. matrices.F.Row(row), .. matrices.V.Row(row)]);
        var pattern = SparsePattern.Of(rows);

        _matrices = matrices;
        _spend = spend;
        _shifted = new SparseLu(pattern);
        _entries = new double[pattern.Columns.Length];
        _byState = new double[matrices.Size];
    }

    public int Size => _matrices.Receivers.Length;

    public void WriteRowSums(Span<double> sums)
    {
        sums.Fill(1);
        _matrices.Spread(sums, _byState);
        _matrices.VFactors.Solve(_byState);
        for (int i = 0; i < Size; i++)
            sums[i] = _matrices.NewInfections(i, _byState);
    }

    public bool Factor(double shift)
    {
        int[] fStarts = _matrices.F.RowStarts;
        int[] vStarts = _matrices.V.RowStarts;
        for (int row = 0; row < _matrices.Size; row++)
        {
            for (int entry = fStarts[row]; entry < fStarts[row + 1]; entry++)
                _entries[vStarts[row] + entry] = _matrices.FEntries[entry];
            for (int entry = vStarts[row]; entry < vStarts[row + 1]; entry++)
                _entries[fStarts[row + 1] + entry] = shift * _matrices.MinusVEntries[entry];
        }

        _shift = shift;
        _shifted.Factor(0, _entries);
        _spend?.Invoke(_shifted.EntryCount);
        for (int row = 0; row < _matrices.Size; row++)
        {
            if (!(_shifted.PivotOf(row) > 0))
                return false;
        }

        return true;
    }

    public void Solve(Span<double> x)
    {
        _matrices.Spread(x, _byState);
        _shifted.Solve(_byState);
        for (int i = 0; i < Size; i++)
            x[i] = (x[i] + _matrices.NewInfections(i, _byState)) / _shift;
    }

    public void SolveTransposed(Span<double> x)
    {
        _matrices.MultiplyByTransposedF(x, _byState);
        _shifted.SolveTransposed(_byState);
        for (int i = 0; i < Size; i++)
            x[i] = (x[i] + _byState[_matrices.Receivers[i]]) / _shift;
    }
}
