using System.Numerics;

namespace EpiGen.Claims;

/// <summary>A value in double precision, with an estimate of its error.</summary>
internal readonly record struct Eigenvalue(Complex Value, double Error);

/// <summary>The values of a multiset at a point.</summary>
internal sealed class Spectrum(List<Eigenvalue> items)
{
    private const double RelativeErrorOfEntry = 1e-15;
    private const double LeastErrorByNorm = 1e-13;
    private const double Magnification = 100;
    private const double SafetyFactor = 10;

    /// <summary>In the order written, for a multiset that is written out.</summary>
    public IReadOnlyList<Eigenvalue> Items => items;

    /// <summary>Null where an entry is undefined.</summary>
    public static Spectrum? Of(MultisetValue multiset, SamplePoint point)
    {
        List<Eigenvalue> items = [];
        foreach (ExprMatrix block in multiset.Blocks)
        {
            if (OfBlock(block, point) is not { } found)
                return null;
            items.AddRange(found);
        }

        return new Spectrum(items);
    }

    /// <summary>Whether each target can have a value of its own within its margin, whatever the errors are.</summary>
    public bool SurelyMatches(Spectrum targets, double[] margins) => Matches(targets, margins, signOfErrors: 1);

    /// <summary>The same, with the errors at their most favourable.</summary>
    public bool MayMatch(Spectrum targets, double[] margins) => Matches(targets, margins, signOfErrors: -1);

    private bool Matches(Spectrum targets, double[] margins, int signOfErrors)
    {
        return new PerfectMatching(items.Count, Fits).Exists();

        bool Fits(int value, int target)
        {
            double distance = (items[value].Value - targets.Items[target].Value).Magnitude;
            double error = items[value].Error + targets.Items[target].Error;
            return distance == 0 || distance + signOfErrors * error < margins[target];
        }
    }

    private static List<Eigenvalue>? OfBlock(ExprMatrix block, SamplePoint point)
    {
        int size = block.Rows;
        block.Pool.Budget.Spend((long)size * size * size / 4);
        var matrix = new double[size, size];
        var errors = new double[size, size];
        foreach (MatrixEntry entry in block.Entries)
        {
            if (point.Exact.Evaluate(entry.Value) is not { } value || !double.IsFinite(value.ToDouble()))
                return null;
            double width = (value.Upper - value.Lower).ToDouble();
            matrix[entry.Row, entry.Column] = value.ToDouble();
            errors[entry.Row, entry.Column] = width + RelativeErrorOfEntry * Math.Abs(value.ToDouble());
        }

        return size == 1 ? [new Eigenvalue(matrix[0, 0], errors[0, 0])] : WithErrors(matrix, errors);
    }

    /// <summary>
    /// The error is ten times what a perturbation far above rounding does, which also shows an ill-conditioned
    /// eigenvalue.
    /// </summary>
    private static List<Eigenvalue>? WithErrors(double[,] matrix, double[,] errors)
    {
        if (NumericEigenvalues.Of(Perturb(matrix, errors)) is not { } perturbed)
            return null;
        if (NumericEigenvalues.Of(matrix) is not { } values)
            return null;

        double leastError = LeastErrorByNorm * InfinityNorm(matrix);
        List<Eigenvalue> found = [];
        foreach (Complex value in values)
        {
            double shift = perturbed.Min(other => (other - value).Magnitude);
            found.Add(new Eigenvalue(value, leastError + SafetyFactor * shift));
        }

        return found;
    }

    private static double[,] Perturb(double[,] matrix, double[,] errors)
    {
        int size = matrix.GetLength(0);
        var perturbed = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                // Any fixed numbers from −1 to 1 without a pattern would do.
                double noise = Math.Sin(1 + 3 * i + 7 * j * (i + 1));
                perturbed[i, j] = matrix[i, j] + Magnification * errors[i, j] * noise;
            }
        }

        return perturbed;
    }

    private static double InfinityNorm(double[,] matrix)
    {
        IEnumerable<int> indices = Enumerable.Range(0, matrix.GetLength(0));
        double RowSum(int row) => indices.Sum(column => Math.Abs(matrix[row, column]));
        return indices.Max(RowSum);
    }
}
