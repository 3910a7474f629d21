using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stiff;

/// <summary>A Jacobian on a sparse pattern, with the factors that the pattern allows.</summary>
internal sealed class Linearisation(SparsePattern pattern)
{
    private readonly double[] _probe = new double[pattern.Size];
    private readonly double[] _image = new double[pattern.Size];

    public SparsePattern Pattern => pattern;

    public double[] Entries { get; } = new double[pattern.Columns.Length];

    public SparseLu Factors { get; } = new(pattern);

    public double Diagonal(int state)
    {
        int position = pattern.Row(state).IndexOf(state);
        return position >= 0 ? Entries[pattern.RowStarts[state] + position] : 0;
    }

    /// <summary>
    /// The spectral radius, roughly, by power iteration. Averaging several rounds lets a complex pair count fully.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FastestRate()
    {
        const int Rounds = 8;
        const int Averaged = 4;

        // An irregular start has a part along every eigenvector.
        for (int i = 0; i < _probe.Length; i++)
            _probe[i] = i * 0.618 % 1 - 0.45;

        double growth = 1;
        for (int round = 0; round < Rounds; round++)
        {
            double norm = 0;
            for (int i = 0; i < _probe.Length; i++)
            {
                double sum = 0;
                for (int entry = pattern.RowStarts[i]; entry < pattern.RowStarts[i + 1]; entry++)
                    sum += Entries[entry] * _probe[pattern.Columns[entry]];
                _image[i] = sum;
                norm += Math.Abs(sum);
            }

            if (norm == 0)
                return 0;
            for (int i = 0; i < _probe.Length; i++)
                _probe[i] = _image[i] / norm;
            if (round >= Rounds - Averaged)
                growth *= norm;
        }

        // The geometric mean of the last four rounds.
        return Math.Sqrt(Math.Sqrt(growth));
    }
}
