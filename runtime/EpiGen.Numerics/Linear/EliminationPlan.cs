using System.Collections;
using System.Runtime.CompilerServices;

namespace EpiGen.Numerics.Linear;

/// <summary>An order of diagonal pivots, and the entries that elimination in that order fills.</summary>
/// <param name="Order">The pivot of each step.</param>
/// <param name="Factors">The pattern of L + U, with its rows in that order and each row's columns sorted by it.</param>
internal sealed record EliminationPlan(int[] Order, SparsePattern Factors)
{
    /// <summary>Chooses pivots that keep the factors sparse (Markowitz, Management Science 3, 1957).</summary>
    public static EliminationPlan Sparsest(SparsePattern pattern)
    {
        var fill = new Fill(pattern);
        for (int step = 0; step < pattern.Size; step++)
            fill.Eliminate(fill.CheapestPivot());
        return fill.ToPlan();
    }

    /// <summary>Takes the rows as they come.</summary>
    public static EliminationPlan InRowOrder(SparsePattern pattern)
    {
        var fill = new Fill(pattern);
        for (int row = 0; row < pattern.Size; row++)
            fill.Eliminate(row);
        return fill.ToPlan();
    }

    /// <summary>The pattern, as elimination changes it.</summary>
    private sealed class Fill
    {
        private readonly int _size;
        private readonly BitArray _isEntry;
        private readonly List<int>[] _columnsOf;
        private readonly List<int>[] _rowsOf;
        private readonly bool[] _isDone;
        private readonly List<int> _order = [];

        // How many entries each row and column has in the part that is still to be eliminated.
        private readonly int[] _inRow;
        private readonly int[] _inColumn;

        public Fill(SparsePattern pattern)
        {
            _size = pattern.Size;
            _isEntry = new BitArray(checked(_size * _size));
            _columnsOf = EmptyLists(_size);
            _rowsOf = EmptyLists(_size);
            _isDone = new bool[_size];
            _inRow = new int[_size];
            _inColumn = new int[_size];
            for (int row = 0; row < _size; row++)
            {
                Add(row, row);
                foreach (int column in pattern.Row(row))
                    Add(row, column);
            }
        }

        [MethodImpl(Jit.AggressiveOptimization)]
        public int CheapestPivot()
        {
            int best = 0;
            long leastFill = long.MaxValue;
            for (int i = 0; i < _size; i++)
            {
                long fill = (long)(_inRow[i] - 1) * (_inColumn[i] - 1);
                if (!_isDone[i] && fill < leastFill)
                {
                    best = i;
                    leastFill = fill;
                }
            }

            return best;
        }

        [MethodImpl(Jit.AggressiveOptimization)]
        public void Eliminate(int pivot)
        {
            _order.Add(pivot);
            _isDone[pivot] = true;
            List<int> columns = _columnsOf[pivot].FindAll(column => !_isDone[column]);
            foreach (int column in columns)
                _inColumn[column]--;

            foreach (int row in _rowsOf[pivot])
            {
                if (_isDone[row])
                    continue;
                _inRow[row]--;
                foreach (int column in columns)
                    Add(row, column);
            }
        }

        public EliminationPlan ToPlan()
        {
            // Going through the columns in the pivots' order sorts each row.
            List<int>[] sorted = EmptyLists(_size);
            foreach (int column in _order)
            {
                foreach (int row in _rowsOf[column])
                    sorted[row].Add(column);
            }

            return new([.. _order], SparsePattern.Of(_order.ConvertAll(row => sorted[row])));
        }

        private static List<int>[] EmptyLists(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => new List<int>())];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Add(int row, int column)
        {
            if (_isEntry[row * _size + column])
                return;
            _isEntry[row * _size + column] = true;
            _columnsOf[row].Add(column);
            _rowsOf[column].Add(row);
            _inRow[row]++;
            _inColumn[column]++;
        }
    }
}
