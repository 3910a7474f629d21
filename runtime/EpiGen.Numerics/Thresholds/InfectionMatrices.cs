using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Thresholds;

/// <summary>F and V on fixed patterns, at the values that were last loaded.</summary>
internal sealed class InfectionMatrices(SparsePattern f, SparsePattern v)
{
    /// <summary>
    /// An entry that should be zero, such as 1 − 0.7 − 0.3, may have the wrong sign by this much of the largest.
    /// </summary>
    private const double Rounding = 1e-15;

    private readonly double[] _stay = new double[f.Size];

    public SparsePattern F { get; } = f;

    public SparsePattern V { get; } = v;

    /// <summary>The number of infected states.</summary>
    public int Size => F.Size;

    /// <summary>The states that receive new infections.</summary>
    public int[] Receivers { get; } = [.. Enumerable.Range(0, f.Size).Where(row => !f.Row(row).IsEmpty)];

    public double[] FEntries { get; } = new double[f.Columns.Length];

    /// <summary>Negated, which is how the factorisation takes them.</summary>
    public double[] MinusVEntries { get; } = new double[v.Columns.Length];

    public SparseLu VFactors { get; } = new(v);

    /// <summary>Takes the matrices' values. False unless F is nonnegative and V a nonsingular M-matrix.</summary>
    /// <param name="entries">Those of F and then those of V, in the patterns' order.</param>
    public bool Load(ReadOnlySpan<double> entries)
    {
        entries[..FEntries.Length].CopyTo(FEntries);
        for (int i = 0; i < MinusVEntries.Length; i++)
            MinusVEntries[i] = -entries[FEntries.Length + i];
        bool hasRightSigns =
            RoundToNonnegative(F, FEntries, butDiagonal: false)
            && RoundToNonnegative(V, MinusVEntries, butDiagonal: true);
        if (!hasRightSigns)
            return false;

        // With these signs, V is a nonsingular M-matrix exactly if it takes some positive vector to a positive one.
        VFactors.Factor(0, MinusVEntries);
        _stay.AsSpan().Fill(1);
        VFactors.Solve(_stay);
        return Array.TrueForAll(_stay, time => time is > 0 and < double.PositiveInfinity);
    }

    /// <summary>
    /// Puts a value for each receiver in its place among all infected states, and zero in the others.
    /// </summary>
    public void Spread(ReadOnlySpan<double> byReceiver, Span<double> byState)
    {
        byState.Clear();
        for (int i = 0; i < Receivers.Length; i++)
            byState[Receivers[i]] = byReceiver[i];
    }

    /// <summary>A receiver's row of F, times a vector.</summary>
    public double NewInfections(int receiver, double[] byState)
    {
        int row = Receivers[receiver];
        int end = F.RowStarts[row + 1];
        int[] columns = F.Columns;
        double[] entries = FEntries;
        double sum = 0;
        for (int entry = F.RowStarts[row]; entry < end; entry++)
            sum += entries[entry] * byState[columns[entry]];
        return sum;
    }

    public void MultiplyByTransposedF(ReadOnlySpan<double> byReceiver, Span<double> byState)
    {
        byState.Clear();
        for (int i = 0; i < Receivers.Length; i++)
        {
            int row = Receivers[i];
            for (int entry = F.RowStarts[row]; entry < F.RowStarts[row + 1]; entry++)
                byState[F.Columns[entry]] += byReceiver[i] * FEntries[entry];
        }
    }

    /// <summary>Sets to zero what is negative by rounding. False where an entry is more so, or not finite.</summary>
    private static bool RoundToNonnegative(SparsePattern pattern, double[] entries, bool butDiagonal)
    {
        double largest = Vectors.MaxNorm(entries);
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

        return Vectors.IsFinite(largest);
    }
}
