using System.Runtime.CompilerServices;

namespace EpiGen.Numerics.Linear;

/// <summary>Factors a dense matrix in place as P A = L U. It allocates only when it is made.</summary>
/// <remarks>
/// The order is Crout's: the products that an entry loses are added up first, and subtracted once, when its row or
/// column has its turn.
/// </remarks>
/// <param name="capacity">The most rows that a matrix may have.</param>
internal sealed class DenseLu(int capacity)
{
    private readonly double[] _entries = new double[capacity * capacity];
    private readonly double[] _products = new double[capacity * capacity];

    // The row with which each row was exchanged, at its step.
    private readonly int[] _exchanges = new int[capacity];
    private int _size;

    /// <summary>How many multiplications the last factorisation took.</summary>
    public long Multiplications { get; private set; }

    /// <summary>Room for the next matrix, row by row. Its content is arbitrary.</summary>
    public Span<double> Reset(int size)
    {
        _size = size;
        return _entries.AsSpan(0, size * size);
    }

    /// <summary>Factors with partial pivoting.</summary>
    /// <returns>The sign of the determinant; 0 for a matrix that is singular or not finite.</returns>
    public int Factor()
    {
        Begin();
        int sign = 1;
        for (int step = 0; step < _size; step++)
        {
            FinishColumn(step);
            _exchanges[step] = LargestInColumn(step);
            if (_exchanges[step] != step)
            {
                ExchangeRows(step, _exchanges[step]);
                sign = -sign;
            }

            double pivot = Row(step)[step];
            if (pivot == 0 || !Vectors.IsFinite(pivot))
                return 0;
            sign *= Math.Sign(pivot);
            Eliminate(step);
        }

        return sign;
    }

    /// <summary>
    /// Factors an M-matrix. It needs no pivoting, and solutions then keep their signs and even their tiny components.
    /// </summary>
    /// <returns>False at the first pivot that is not positive.</returns>
    public bool FactorMMatrix()
    {
        Begin();
        for (int step = 0; step < _size; step++)
        {
            FinishColumn(step);
            _exchanges[step] = step;
            if (!(Row(step)[step] > 0))
                return false;
            Eliminate(step);
        }

        return true;
    }

    /// <summary>Replaces a right-hand side by the solution.</summary>
    public void Solve(Span<double> x)
    {
        for (int i = 0; i < _size; i++)
            Exchange(x, i, _exchanges[i]);

        for (int i = 0; i < _size; i++)
        {
            Span<double> row = Row(i);
            double rest = x[i];
            for (int j = 0; j < i; j++)
                rest -= row[j] * x[j];
            x[i] = rest;
        }

        for (int i = _size - 1; i >= 0; i--)
        {
            Span<double> row = Row(i);
            double rest = x[i];
            for (int j = _size - 1; j > i; j--)
                rest -= row[j] * x[j];
            x[i] = rest / row[i];
        }
    }

    /// <summary>Replaces a right-hand side by the solution for the transposed matrix.</summary>
    public void SolveTransposed(Span<double> x)
    {
        for (int i = 0; i < _size; i++)
        {
            x[i] /= Row(i)[i];
            Vectors.AddMultiple(x[(i + 1)..], -x[i], Row(i)[(i + 1)..]);
        }

        for (int i = _size - 1; i >= 0; i--)
            Vectors.AddMultiple(x, -x[i], Row(i)[..i]);

        for (int i = _size - 1; i >= 0; i--)
            Exchange(x, i, _exchanges[i]);
    }

    private static void Exchange(Span<double> values, int a, int b) => (values[a], values[b]) = (values[b], values[a]);

    private void Begin()
    {
        Array.Clear(_products, 0, _size * _size);
        Multiplications = 0;
    }

    private void FinishColumn(int step)
    {
        for (int row = step; row < _size; row++)
            _entries[row * _size + step] -= _products[row * _size + step];
    }

    private int LargestInColumn(int step)
    {
        int best = step;
        for (int row = step + 1; row < _size; row++)
        {
            if (Math.Abs(Row(row)[step]) > Math.Abs(Row(best)[step]))
                best = row;
        }

        return best;
    }

    private void ExchangeRows(int a, int b)
    {
        for (int column = 0; column < _size; column++)
        {
            Exchange(_entries, a * _size + column, b * _size + column);
            Exchange(_products, a * _size + column, b * _size + column);
        }
    }

    /// <summary>Finishes the pivot's row of U and its column of L, and passes their products on.</summary>
    [MethodImpl(Jit.AggressiveOptimization)]
    private void Eliminate(int step)
    {
        double pivot = Row(step)[step];
        Span<double> upper = Row(step)[(step + 1)..];
        Vectors.AddMultiple(upper, -1, _products.AsSpan(step * _size + step + 1, upper.Length));
        for (int row = step + 1; row < _size; row++)
        {
            int place = row * _size + step;
            if (_entries[place] == 0)
                continue;
            _entries[place] /= pivot;
            Vectors.AddMultiple(_products.AsSpan(place + 1), _entries[place], upper);
            Multiplications += upper.Length;
        }
    }

    private Span<double> Row(int row) => _entries.AsSpan(row * _size, _size);
}
