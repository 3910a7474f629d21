using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Thresholds;

/// <summary>The diagonal block, on some chosen rows, of a matrix whose entries are all stored.</summary>
/// <param name="entries">Row by row.</param>
internal sealed class ExplicitMatrix(double[] entries, int size, Action<long>? spend) : INonnegativeMatrix
{
    private readonly DenseLu _shifted = new(size);
    private readonly int[] _rows = new int[size];

    public int Size { get; private set; }

    public void Choose(ReadOnlySpan<int> rows)
    {
        rows.CopyTo(_rows);
        Size = rows.Length;
    }

    public void ChooseAll()
    {
        for (int row = 0; row < size; row++)
            _rows[row] = row;
        Size = size;
    }

    public void WriteRowSums(Span<double> sums)
    {
        for (int i = 0; i < Size; i++)
        {
            double sum = 0;
            for (int j = 0; j < Size; j++)
                sum += entries[_rows[i] * size + _rows[j]];
            sums[i] = sum;
        }
    }

    public bool Factor(double shift)
    {
        ReadOnlySpan<int> rows = _rows.AsSpan(0, Size);
        Span<double> shifted = _shifted.Reset(rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            ReadOnlySpan<double> source = entries.AsSpan(rows[i] * size, size);
            Span<double> target = shifted.Slice(i * rows.Length, rows.Length);
            for (int j = 0; j < rows.Length; j++)
                target[j] = -source[rows[j]];
            target[i] += shift;
        }

        bool isAbove = _shifted.FactorMMatrix();
        spend?.Invoke(shifted.Length + _shifted.Multiplications);
        return isAbove;
    }

    public void Solve(Span<double> x) => _shifted.Solve(x);

    public void SolveTransposed(Span<double> x) => _shifted.SolveTransposed(x);
}
