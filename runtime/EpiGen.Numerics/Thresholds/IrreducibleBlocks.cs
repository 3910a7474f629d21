namespace EpiGen.Numerics.Thresholds;

/// <summary>Lists the irreducible diagonal blocks of a dense matrix, without allocating.</summary>
/// <param name="matrix">Row by row.</param>
internal sealed class IrreducibleBlocks(double[] matrix, int size)
{
    private readonly bool[] _isListed = new bool[size];
    private readonly bool[] _isAhead = new bool[size];
    private readonly bool[] _isBehind = new bool[size];
    private readonly int[] _queue = new int[size];
    private readonly int[] _block = new int[size];

    /// <summary>The rows of the block that <see cref="MoveNext"/> came to.</summary>
    public ReadOnlySpan<int> Current => _block.AsSpan(0, BlockSize);

    private int BlockSize { get; set; }

    /// <summary>Starts again, with the values that the matrix has now.</summary>
    public IrreducibleBlocks GetEnumerator()
    {
        _isListed.AsSpan().Clear();
        return this;
    }

    /// <summary>Goes on to the rows that both reach the first unlisted row and are reached from it.</summary>
    public bool MoveNext()
    {
        int first = Array.IndexOf(_isListed, false);
        if (first < 0)
            return false;

        Reach(first, _isAhead, fromStride: size, toStride: 1);
        Reach(first, _isBehind, fromStride: 1, toStride: size);
        BlockSize = 0;
        for (int row = first; row < size; row++)
        {
            if (!_isAhead[row] || !_isBehind[row])
                continue;
            _isListed[row] = true;
            _block[BlockSize] = row;
            BlockSize++;
        }

        return true;
    }

    /// <summary>A breadth-first search. The strides say whether it follows the matrix or its transpose.</summary>
    private void Reach(int first, bool[] isReached, int fromStride, int toStride)
    {
        isReached.AsSpan().Clear();
        isReached[first] = true;
        _queue[0] = first;
        int count = 1;
        for (int next = 0; next < count; next++)
        {
            int from = _queue[next];
            for (int to = 0; to < size; to++)
            {
                if (isReached[to] || _isListed[to] || matrix[from * fromStride + to * toStride] == 0)
                    continue;
                isReached[to] = true;
                _queue[count] = to;
                count++;
            }
        }
    }
}
