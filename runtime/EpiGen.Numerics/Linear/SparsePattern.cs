namespace EpiGen.Numerics.Linear;

/// <summary>The entries of a square matrix that can be other than zero, row by row.</summary>
/// <param name="RowStarts">Where each row starts in <paramref name="Columns"/>, then where the last ends.</param>
/// <param name="Columns">The column of each entry.</param>
internal sealed record SparsePattern(int[] RowStarts, int[] Columns)
{
    public int Size => RowStarts.Length - 1;

    public static SparsePattern Of(IReadOnlyList<IEnumerable<int>> rows)
    {
        int[] starts = new int[rows.Count + 1];
        var columns = new List<int>();
        for (int row = 0; row < rows.Count; row++)
        {
            columns.AddRange(rows[row]);
            starts[row + 1] = columns.Count;
        }

        return new SparsePattern(starts, [.. columns]);
    }

    public ReadOnlySpan<int> Row(int row) => Columns.AsSpan(RowStarts[row], RowStarts[row + 1] - RowStarts[row]);
}
