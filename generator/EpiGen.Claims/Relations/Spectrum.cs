using System.Numerics;
using EpiGen.Analysis;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Claims;

/// <summary>The values of a multiset at a point, in double precision, each with an estimate of its error.</summary>
internal sealed class Spectrum(List<(Complex Value, double Error)> items)
{
    private const int MostListed = 16;

    /// <summary>In the order written, for a multiset that is written out.</summary>
    public IReadOnlyList<(Complex Value, double Error)> Items => items;

    /// <summary>From the smallest real part up, with each complex pair once.</summary>
    public Prose Listed
    {
        get
        {
            List<Prose> values =
            [
                .. items
                    .Where(item => item.Value.Imaginary >= -item.Error)
                    .OrderBy(item => item.Value.Real)
                    .Select(item =>
                    {
                        double real = Math.Abs(item.Value.Real) <= item.Error ? 0 : item.Value.Real;
                        return item.Value.Imaginary > item.Error
                            ? (Prose)$"{real} ± {item.Value.Imaginary}i"
                            : $"{real}";
                    }),
            ];
            return values.Count > MostListed
                ? $"{items.Count} values from {Prose.Math(values[0])} to {Prose.Math(values[values.Count - 1])}"
                : Prose.Math($"{{{Prose.Join(", ", values)}}}");
        }
    }

    /// <summary>Null where an entry is undefined.</summary>
    public static Spectrum? Of(MultisetValue set, SamplePoint point)
    {
        List<(Complex, double)> items = [];
        foreach (ExprMatrix block in set.Blocks)
        {
            block.Pool.Budget.Spend((long)block.Rows * block.Rows * block.Rows / 4);
            var centre = new double[block.Rows, block.Rows];
            var radius = new double[block.Rows, block.Rows];
            foreach (MatrixEntry entry in block.Entries)
            {
                if (point.Exact.Evaluate(entry.Value) is not { } value || !double.IsFinite(value.ToDouble()))
                    return null;
                centre[entry.Row, entry.Column] = value.ToDouble();
                radius[entry.Row, entry.Column] =
                    (value.Upper - value.Lower).ToDouble() + 1e-15 * Math.Abs(value.ToDouble());
            }

            if ((block.Rows == 1 ? [(centre[0, 0], radius[0, 0])] : OfBlock(centre, radius)) is not { } found)
                return null;
            items.AddRange(found);
        }

        return new(items);
    }

    /// <summary>Whether the rows can be paired off with the columns so that each pair fits, by augmenting paths.</summary>
    public static bool CanPair(int count, Func<int, int, bool> fits)
    {
        int[] partners = [.. Enumerable.Repeat(-1, count)];
        bool Place(int row, HashSet<int> seen)
        {
            int column = Enumerable
                .Range(0, count)
                .Where(j => fits(row, j) && seen.Add(j) && (partners[j] < 0 || Place(partners[j], seen)))
                .DefaultIfEmpty(-1)
                .First();
            if (column >= 0)
                partners[column] = row;
            return column >= 0;
        }

        return Enumerable.Range(0, count).All(row => Place(row, []));
    }

    /// <summary>The error is ten times what a disturbance far above rounding does, which also shows an ill-conditioned eigenvalue.</summary>
    private static IEnumerable<(Complex, double)>? OfBlock(double[,] centre, double[,] radius)
    {
        Matrix<double> matrix = Matrix<double>.Build.DenseOfArray(centre);
        Matrix<double> disturbed = matrix.MapIndexed(
            (i, j, value) => value + 100 * radius[i, j] * Math.Sin(1 + 3 * i + 7 * j * (i + 1))
        );
        double floor = 1e-13 * matrix.InfinityNorm();
        return NumericEigenvalues.Of(disturbed.ToArray()) is { } moved
            ? NumericEigenvalues
                .Of(centre)
                ?.Select(value => (value, floor + 10 * moved.Min(other => (other - value).Magnitude)))
            : null;
    }
}
