namespace EpiGen.Claims;

/// <summary>Pairs off rows with as many columns so that each pair fits, by augmenting paths.</summary>
internal sealed class PerfectMatching(int count, Func<int, int, bool> fits)
{
    private readonly int?[] _rowOfColumn = new int?[count];

    public bool Exists()
    {
        for (int row = 0; row < count; row++)
        {
            bool isPlaced = Augment(row, new bool[count]);
            if (!isPlaced)
                return false;
        }

        return true;
    }

    /// <summary>Gives the row a column that is free, or whose row can be moved to another.</summary>
    private bool Augment(int row, bool[] visited)
    {
        for (int column = 0; column < count; column++)
        {
            if (visited[column] || !fits(row, column))
                continue;
            visited[column] = true;
            bool isFree = _rowOfColumn[column] is not { } holder || Augment(holder, visited);
            if (isFree)
            {
                _rowOfColumn[column] = row;
                return true;
            }
        }

        return false;
    }
}
