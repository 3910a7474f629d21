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

    /// <summary>Bounds for the spectral radius of F V⁻¹: ρV − F is a nonsingular M-matrix above it, and is none below.</summary>
    /// <param name="exact">The same point for the checker, which tells whether the bounds are wide enough.</param>
    public static RadiusBounds? ProposeBounds(Linearization matrices, SamplePoint point, Point exact)
    {
        if (!MeetsSignConditions(matrices, point))
            return null;

        var radius = new NumericRadius(matrices.F, matrices.V, point.ValueOf);
        if (!double.IsFinite(radius.Value))
            return null;

        int[] dominant = radius.Blocks.First(block => block.Radius == radius.Value).Rows;
        for (double width = NarrowestWidth; width < WidthLimit; width *= Widening)
        {
            Rational lower = Rational.FromDouble(radius.Value * (1 - width));
            Rational upper = Rational.FromDouble(radius.Value == 0 ? width * width : radius.Value * (1 + width));
            ImmutableArray<Rational> above = TestVector(
                upper,
                radius.Blocks.Select(block => block.Rows),
                Sign.Positive
            );
            var bounds = new RadiusBounds(
                new Interval(lower, upper),
                above,
                TestVector(lower, [dominant], Sign.Negative)
            );
            if (NextGenerationRadius.Enclose(exact, bounds) is not null)
                return bounds;
        }

        return null;

        // It is zero wherever none was found.
        ImmutableArray<Rational> TestVector(Rational rho, IEnumerable<int[]> blocks, Sign sign)
        {
            Rational[] vector = [.. Enumerable.Repeat(Rational.Zero, matrices.F.Rows)];
            ExprMatrix pencil = point.Space.Pool.Number(rho) * matrices.V - matrices.F;
            foreach (int[] rows in blocks)
            {
                double[]? found = FindTestVector(pencil.Submatrix(rows, rows), sign, point);
                for (int i = 0; found is not null && i < rows.Length; i++)
                    vector[rows[i]] = double.IsFinite(found[i]) ? Rational.FromDouble(found[i]) : 0;
            }

            return [.. vector];
        }
    }

    private static List<IEnumerable<(int Column, double Value)>> Rows(ExprMatrix matrix, SamplePoint point)
    {
        List<IEnumerable<(int Column, double Value)>> rows = [];
        for (int row = 0; row < matrix.Rows; row++)
            rows.Add(matrix.Row(row).Select(entry => (entry.Column, point.Estimate(entry.Value))));
        return rows;
    }

    /// <summary>A positive vector that the matrix seems to map to one of this sign.</summary>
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
}
