using System.Numerics;
using System.Runtime.CompilerServices;

namespace EpiGen.Thresholds;

/// <summary>Factors an M-matrix in place. It needs no pivoting, and solutions then keep their signs and even their tiny components.</summary>
internal sealed class DenseLu(int capacity)
{
    private readonly double[] _entries = new double[capacity * capacity];
    private int _size;

    /// <summary>Subtracts a multiple of one row from another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(Span<double> target, double multiple, ReadOnlySpan<double> source)
    {
        int i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) - multiple * new Vector<double>(source[i..])).CopyTo(target[i..]);
        for (; i < source.Length; i++)
            target[i] -= multiple * source[i];
    }

    /// <summary>Room for the next matrix, row by row.</summary>
    public Span<double> Reset(int size) => _entries.AsSpan(0, (_size = size) * size);

    /// <summary>False at the first pivot that is not positive.</summary>
    public bool Factor()
    {
        for (int k = 0; k < _size; k++)
        {
            double pivot = Row(k)[k];
            if (!(pivot > 0))
                return false;
            for (int i = k + 1; i < _size; i++)
            {
                if (Row(i)[k] != 0)
                    Subtract(Row(i)[(k + 1)..], Row(i)[k] /= pivot, Row(k)[(k + 1)..]);
            }
        }

        return true;
    }

    public void Solve(Span<double> x)
    {
        for (int i = 0; i < _size; i++)
            x[i] -= Dot(Row(i)[..i], x);
        for (int i = _size - 1; i >= 0; i--)
            x[i] = (x[i] - Dot(Row(i)[(i + 1)..], x[(i + 1)..])) / Row(i)[i];
    }

    public void SolveTransposed(Span<double> x)
    {
        for (int i = 0; i < _size; i++)
            Subtract(x[(i + 1)..], x[i] /= Row(i)[i], Row(i)[(i + 1)..]);
        for (int i = _size - 1; i >= 0; i--)
            Subtract(x, x[i], Row(i)[..i]);
    }

    private static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < row.Length; i++)
            sum += row[i] * x[i];
        return sum;
    }

    private Span<double> Row(int row) => _entries.AsSpan(row * _size, _size);
}
