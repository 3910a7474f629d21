using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stiff;

/// <summary>A Jacobian on a sparse pattern, with the factors that the pattern allows.</summary>
internal sealed class Linearisation(SparsePattern pattern)
{
    private readonly double[] _probe = new double[pattern.Size],
        _image = new double[pattern.Size];

    public SparsePattern Pattern => pattern;

    public double[] Entries { get; } = new double[pattern.Columns.Length];

    public SparseLu Factors { get; } = new(pattern);

    public double Diagonal(int state) =>
        pattern.Row(state).IndexOf(state) is >= 0 and int at ? Entries[pattern.RowStarts[state] + at] : 0;

    /// <summary>The spectral radius, roughly, by power iteration. Averaging several rounds lets a complex pair count fully.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FastestRate()
    {
        const int Rounds = 8,
            Averaged = 4;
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
                norm += Math.Abs(_image[i] = sum);
            }

            if (norm == 0)
                return 0;
            for (int i = 0; i < _probe.Length; i++)
                _probe[i] = _image[i] / norm;
            growth *= round >= Rounds - Averaged ? norm : 1;
        }

        return Math.Sqrt(Math.Sqrt(growth));
    }
}
