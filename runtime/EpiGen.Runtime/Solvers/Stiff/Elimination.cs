using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stiff;

/// <summary>Chooses an order of diagonal pivots that keeps the factors sparse (Markowitz, Management Science 3, 1957).</summary>
internal static class Elimination
{
    /// <summary>The order, and the pattern of L + U with its rows in that order and each row's columns sorted by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int[] Order, SparsePattern Factors) Plan(SparsePattern pattern)
    {
        int size = pattern.Size;
        bool[] isEntry = new bool[(long)size * size],
            isDone = new bool[size];
        int[] inRow = new int[size],
            inColumn = new int[size],
            order = new int[size];

        void Add(int row, int column)
        {
            if (!isEntry[row * size + column])
                (isEntry[row * size + column], inRow[row], inColumn[column]) = (
                    true,
                    inRow[row] + 1,
                    inColumn[column] + 1
                );
        }

        for (int row = 0; row < size; row++)
        {
            Add(row, row);
            foreach (int column in pattern.Row(row))
                Add(row, column);
        }

        var columns = new List<int>();
        for (int step = 0; step < size; step++)
        {
            int pivot = order[step] = Cheapest(isDone, inRow, inColumn);
            isDone[pivot] = true;
            columns.Clear();
            for (int column = 0; column < size; column++)
            {
                if (!isDone[column] && isEntry[pivot * size + column])
                {
                    columns.Add(column);
                    inColumn[column]--;
                }
            }

            for (int row = 0; row < size; row++)
            {
                if (isDone[row] || !isEntry[row * size + pivot])
                    continue;
                inRow[row]--;
                foreach (int column in columns)
                    Add(row, column);
            }
        }

        return (order, SparsePattern.Of([.. order.Select(row => order.Where(column => isEntry[row * size + column]))]));
    }

    private static int Cheapest(bool[] isDone, int[] inRow, int[] inColumn)
    {
        (int best, long leastFill) = (0, long.MaxValue);
        for (int i = 0; i < isDone.Length; i++)
        {
            long fill = (long)(inRow[i] - 1) * (inColumn[i] - 1);
            if (!isDone[i] && fill < leastFill)
                (best, leastFill) = (i, fill);
        }

        return best;
    }
}
