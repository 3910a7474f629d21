using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>
/// The threshold theorem at one point, with certificates. A matrix without a positive entry off its diagonal is a nonsingular M-matrix
/// exactly when it maps some positive vector to a positive one (Berman and Plemmons, 1994, chapter 6).
/// </summary>
internal static class NumericThreshold
{
    /// <summary>Whether F is nonnegative and V a nonsingular M-matrix.</summary>
    public static bool MeetsSignConditions(Linearization matrices, SamplePoint point) =>
        matrices.F.Entries.All(entry => point.Estimate(entry.Value) >= 0)
        && matrices.V.Entries.All(entry => entry.Row == entry.Column || point.Estimate(entry.Value) <= 0)
        && new MMatrixFactors(Rows(matrices.V, point), 1e-9, point.Space.Pool.Budget).FailedPivot is null;

    /// <summary>The spectral radius of F V⁻¹: ρV − F is a nonsingular M-matrix above it, and is none below it.</summary>
    public static Interval? Enclose(Linearization matrices, SamplePoint point)
    {
        if (!MeetsSignConditions(matrices, point))
            return null;
        var radius = new NumericRadius(matrices.F, matrices.V, point.ValueOf);
        if (radius.Value == 0)
            return matrices.F.Entries.All(entry =>
                point.Estimate(entry.Value) != 0 || point.Exact.SignOf(entry.Value) == Sign.Zero
            )
                ? 0
                : null;

        ExprMatrix Shifted(Rational level, int[] rows) =>
            (point.Space.Pool.Number(level) * matrices.V - matrices.F).Submatrix(rows, rows);
        int[] largest = radius.Blocks.First(block => block.Radius == radius.Value).Rows;
        for (double width = 1e-13; width < 1e-6; width *= 100)
        {
            var found = new Interval(
                Rational.FromDouble(radius.Value * (1 - width)),
                Rational.FromDouble(radius.Value * (1 + width))
            );
            if (
                MapsTo(Shifted(found.Lower, largest), Sign.Negative, point)
                && radius.Blocks.All(block => MapsTo(Shifted(found.Upper, block.Rows), Sign.Positive, point))
            )
            {
                return found;
            }
        }

        return null;
    }

    private static List<IEnumerable<(int, double)>> Rows(ExprMatrix matrix, SamplePoint point) =>
        [
            .. Enumerable
                .Range(0, matrix.Rows)
                .Select(row => matrix.Row(row).Select(entry => (entry.Column, point.Estimate(entry.Value)))),
        ];

    /// <summary>Whether the matrix is shown to map a positive vector to one of this sign.</summary>
    private static bool MapsTo(ExprMatrix matrix, Sign sign, SamplePoint point)
    {
        List<IEnumerable<(int Column, double Value)>> rows = Rows(matrix, point);
        var factors = new MMatrixFactors(rows, 0, matrix.Pool.Budget);
        if (factors.FailedPivot < matrix.Rows - 1)
            return false;

        // The second solution has a right side in proportion to the size of each row, which leaves each the same room for rounding.
        double direction = sign == Sign.Positive ? 1 : -1;
        double[] first = factors.Solve([.. rows.Select(_ => direction)]);
        double[] x = factors.Solve([
            .. rows.Select(row => direction * row.Sum(entry => Math.Abs(entry.Value * first[entry.Column]))),
        ]);
        return x.All(value => value > 0 && double.IsFinite(value))
            && Enumerable
                .Range(0, matrix.Rows)
                .All(row =>
                    point.Exact.SignOf(
                        matrix.Pool.Sum(
                            matrix.Row(row).Select(entry => Rational.FromDouble(x[entry.Column]) * entry.Value)
                        )
                    ) == sign
                );
    }
}
