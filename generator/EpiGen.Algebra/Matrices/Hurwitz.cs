namespace EpiGen.Algebra;

/// <summary>Routh and Hurwitz's criterion for all eigenvalues to have negative real parts.</summary>
internal static class Hurwitz
{
    /// <summary>
    /// Expressions that are all positive exactly where every root of a monic polynomial has a negative real part: the coefficients
    /// and every second Hurwitz determinant (Liénard and Chipart, 1914).
    /// </summary>
    /// <param name="coefficients">From the constant one up.</param>
    public static IEnumerable<Expr> Conditions(IReadOnlyList<Expr> coefficients)
    {
        int n = coefficients.Count - 1;
        ExprPool pool = coefficients[0].Pool;
        var matrix = new ExprMatrix(pool, n, n, (i, j) =>
            coefficients.ElementAtOrDefault(n - (2 * j - i + 1)) ?? pool.Zero
        );
        IEnumerable<Expr> determinants = Enumerable
            .Range(2, Math.Max(0, n - 2))
            .Where(size => (n - size) % 2 == 1)
            .Select(size => Enumerable.Range(0, size).ToList())
            .Select(first => matrix.Submatrix(first, first).Determinant());
        return coefficients.Take(n).Reverse().Concat(determinants);
    }

    /// <summary>True where the matrix is surely stable, false where an eigenvalue surely has a positive real part, and otherwise null.</summary>
    public static bool? IsStable(ExprMatrix matrix, IntervalEvaluator point)
    {
        bool? stable = true;
        foreach (int[] block in matrix.Blocks())
        {
            List<Interval?> coefficients =
            [
                .. matrix.Submatrix(block, block).CharacteristicPolynomial().Select(point.Evaluate),
            ];
            stable &= coefficients.Contains(null)
                ? null
                : ByRouthTable([.. coefficients.Select(c => c!.Value).Reverse()]);
        }

        return stable;
    }

    private static bool? ByRouthTable(Interval[] descending)
    {
        if (Array.Exists(descending, c => c.Sign == Sign.Negative))
            return false;

        // The roots to the right are as many as the changes of sign down the first column, where none of it is zero.
        bool stable = true;
        Interval[] upper = [.. descending.Where((_, k) => k % 2 == 0)],
            lower = [.. descending.Where((_, k) => k % 2 == 1)];
        while (lower.Length > 0)
        {
            if (lower[0].Sign.May(Sign.Zero))
                return null;
            stable &= lower[0].Sign == Sign.Positive;
            Interval ratio = upper[0] / lower[0];
            Interval[] next =
            [
                .. upper.Skip(1).Select((entry, k) => k + 1 < lower.Length ? entry - ratio * lower[k + 1] : entry),
            ];
            (upper, lower) = (lower, next);
        }

        return stable;
    }
}
