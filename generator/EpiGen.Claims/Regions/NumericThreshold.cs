using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>
/// The threshold theorem at one point. A matrix without a positive entry off its diagonal is a nonsingular M-matrix
/// exactly when it maps some positive vector to a positive one (Berman and Plemmons, 1994, chapter 6).
/// </summary>
internal static class NumericThreshold
{
    private const double PivotTolerance = 1e-9;
    private const double NarrowestWidth = 1e-13;
    private const double WidthLimit = 1e-6;
    private const double Widening = 100;

    /// <summary>Whether F is nonnegative and V a nonsingular M-matrix, in double precision.</summary>
    public static bool MeetsSignConditions(Linearization matrices, SamplePoint point)
    {
        if (!matrices.F.Entries.All(entry => point.Estimate(entry.Value) >= 0))
            return false;
        if (!matrices.V.Entries.All(entry => entry.Row == entry.Column || point.Estimate(entry.Value) <= 0))
            return false;
        return new MMatrixFactors(Rows(matrices.V, point), PivotTolerance, point.Space.Pool.Budget).FailedPivot is null;
    }

    /// <summary>The spectral radius of F V⁻¹: ρV − F is a nonsingular M-matrix above it, and is none below.</summary>
    public static Interval? EncloseR0(Linearization matrices, SamplePoint point)
    {
        if (!MeetsSignConditions(matrices, point))
            return null;
        var radius = new NumericRadius(matrices.F, matrices.V, point.ValueOf);
        if (radius.Value == 0)
            return HasUnderflow(matrices.F, point) ? null : 0;

        int[] dominant = radius.Blocks.First(block => block.Radius == radius.Value).Rows;
        for (double width = NarrowestWidth; width < WidthLimit; width *= Widening)
        {
            Rational lower = Rational.FromDouble(radius.Value * (1 - width));
            Rational upper = Rational.FromDouble(radius.Value * (1 + width));
            if (IsLowerBound(lower, dominant) && radius.Blocks.All(block => IsUpperBound(upper, block.Rows)))
                return new Interval(lower, upper);
        }

        return null;

        bool IsLowerBound(Rational bound, int[] block) => HasTestVector(Pencil(bound, block), Sign.Negative, point);

        bool IsUpperBound(Rational bound, int[] block) => HasTestVector(Pencil(bound, block), Sign.Positive, point);

        ExprMatrix Pencil(Rational rho, int[] block) =>
            (point.Space.Pool.Number(rho) * matrices.V - matrices.F).Submatrix(block, block);
    }

    /// <summary>Whether an entry is zero in double precision, and is not shown to be zero exactly.</summary>
    private static bool HasUnderflow(ExprMatrix matrix, SamplePoint point) =>
        matrix.Entries.Any(entry => point.Estimate(entry.Value) == 0 && point.Exact.SignOf(entry.Value) != Sign.Zero);

    private static List<IEnumerable<(int Column, double Value)>> Rows(ExprMatrix matrix, SamplePoint point)
    {
        List<IEnumerable<(int Column, double Value)>> rows = [];
        for (int row = 0; row < matrix.Rows; row++)
            rows.Add(matrix.Row(row).Select(entry => (entry.Column, point.Estimate(entry.Value))));
        return rows;
    }

    /// <summary>Whether the matrix is shown to map a positive vector to one of this sign.</summary>
    private static bool HasTestVector(ExprMatrix matrix, Sign sign, SamplePoint point) =>
        FindTestVector(matrix, sign, point) is { } vector && IsTestVector(vector, matrix, sign, point);

    private static double[]? FindTestVector(ExprMatrix matrix, Sign sign, SamplePoint point)
    {
        List<IEnumerable<(int Column, double Value)>> rows = Rows(matrix, point);
        var factors = new MMatrixFactors(rows, 0, matrix.Pool.Budget);
        if (factors.FailedPivot < matrix.Rows - 1)
            return null;

        // The second right side is in proportion to the size of each row, which leaves each the same room for rounding.
        double direction = sign == Sign.Positive ? 1 : -1;
        double[] first = factors.Solve([.. rows.Select(_ => direction)]);
        var scaled = new double[rows.Count];
        for (int row = 0; row < rows.Count; row++)
            scaled[row] = direction * rows[row].Sum(entry => Math.Abs(entry.Value * first[entry.Column]));
        return factors.Solve(scaled);
    }

    /// <summary>Whether the vector is positive and its image has this sign, by exact or interval arithmetic.</summary>
    private static bool IsTestVector(double[] vector, ExprMatrix matrix, Sign sign, SamplePoint point)
    {
        if (!vector.All(value => value > 0 && double.IsFinite(value)))
            return false;
        for (int row = 0; row < matrix.Rows; row++)
        {
            var terms = matrix.Row(row).Select(entry => Rational.FromDouble(vector[entry.Column]) * entry.Value);
            if (point.Exact.SignOf(matrix.Pool.Sum(terms)) != sign)
                return false;
        }

        return true;
    }
}
