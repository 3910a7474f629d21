using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Thresholds;

/// <summary>The spectral radius of a nonnegative matrix, which may be periodic, and its eigenvectors.</summary>
/// <param name="capacity">The most rows that a matrix may have.</param>
internal sealed class PerronRoot(int capacity)
{
    private const double Resolution = 4e-16;
    private const double SmallestComponent = 1e-280;
    private const int NodaStepsAlone = 12;
    private const int MostSteps = 400;
    private const int InverseIterations = 12;

    private readonly double[] _ratios = new double[capacity];

    public double[] Right { get; } = new double[capacity];

    /// <summary>Scaled so that its product with <see cref="Right"/> is one.</summary>
    public double[] Left { get; } = new double[capacity];

    /// <summary>
    /// Noda's iteration for an irreducible matrix (Numerische Mathematik 17, 1971), whose every step bounds the radius
    /// from both sides. It starts slowly on a badly scaled matrix, so after a while every other step is a bisection.
    /// </summary>
    public double RadiusOf(INonnegativeMatrix matrix)
    {
        // The radius lies between the least and the largest row sum.
        Span<double> x = Right.AsSpan(0, matrix.Size);
        matrix.WriteRowSums(x);
        (double low, double high) = RangeOf(x);

        x.Fill(1);
        for (int step = 0; high - low > 2 * Resolution * high; step++)
        {
            if (step == MostSteps)
                return double.NaN;
            bool bisects = step > NodaStepsAlone && step % 2 == 0;
            double shift = bisects ? Math.Sqrt(low) * Math.Sqrt(high) : high * (1 - Resolution);
            bool isAbove = matrix.Factor(shift);
            if (!isAbove)
            {
                low = shift;
                continue;
            }

            (double lowerBound, double upperBound) = Iterate(matrix, x, shift);
            low = Math.Max(low, lowerBound);
            high = Math.Min(shift, upperBound);
        }

        return high;
    }

    /// <summary>Finds the eigenvectors of a matrix of the full capacity, by inverse iteration.</summary>
    /// <returns>False where rounding hides them.</returns>
    public bool FindVectors(INonnegativeMatrix matrix, double radius)
    {
        FactorJustAbove(matrix, radius);
        Right.AsSpan().Fill(1);
        Left.AsSpan().Fill(1);
        for (int i = 0; i < InverseIterations; i++)
        {
            matrix.Solve(Right);
            matrix.SolveTransposed(Left);
            Normalize(Right);
            Normalize(Left);
        }

        double product = 0;
        for (int i = 0; i < Left.Length; i++)
            product += Left[i] * Right[i];
        for (int i = 0; i < Left.Length; i++)
            Left[i] /= product;
        return product > 0;
    }

    private static (double Least, double Most) RangeOf(ReadOnlySpan<double> values)
    {
        double least = double.PositiveInfinity;
        double most = 0;
        foreach (double value in values)
        {
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        return (least, most);
    }

    private static void Normalize(Span<double> vector)
    {
        double largest = Vectors.MaxNorm(vector);
        foreach (ref double value in vector)
            value = Math.Max(value / largest, SmallestComponent);
    }

    /// <summary>The vectors err by about the margin, so it is as small as rounding allows.</summary>
    private static void FactorJustAbove(INonnegativeMatrix matrix, double radius)
    {
        for (double margin = 10 * Resolution; ; margin *= 4)
        {
            bool isAbove = matrix.Factor(radius * (1 + margin));
            if (isAbove || margin >= 1)
                return;
        }
    }

    /// <summary>
    /// One step of inverse iteration. The shift's distance from the radius lies between the least and the largest ratio
    /// of a component before the step to that component after it.
    /// </summary>
    private (double Lower, double Upper) Iterate(INonnegativeMatrix matrix, Span<double> x, double shift)
    {
        const double FarAbove = 0.01;
        const double Rounding = 1e-13;

        Span<double> ratios = _ratios.AsSpan(0, x.Length);
        x.CopyTo(ratios);
        matrix.Solve(x);
        for (int i = 0; i < x.Length; i++)
            ratios[i] /= x[i];
        (double least, double most) = RangeOf(ratios);
        Normalize(x);

        // Far above the radius the subtraction cancels, so the bounds allow for its rounding.
        double slack = most > FarAbove * shift ? Rounding * shift : 0;
        return (shift - most - slack, shift - least + slack);
    }
}
