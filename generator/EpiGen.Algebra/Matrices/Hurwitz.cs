namespace EpiGen.Algebra;

/// <summary>Routh and Hurwitz's criterion for all eigenvalues to have negative real parts.</summary>
internal static class Hurwitz
{
    /// <summary>
    /// Expressions that are all positive exactly where every root of a monic polynomial has a negative real part: the
    /// coefficients and every second Hurwitz determinant (Liénard and Chipart, 1914).
    /// </summary>
    /// <param name="coefficients">From the constant one up.</param>
    public static IEnumerable<Expr> Conditions(IReadOnlyList<Expr> coefficients)
    {
        int n = coefficients.Count - 1;
        ExprPool pool = coefficients[0].Pool;
        var hurwitz = new ExprMatrix(pool, n, n, (i, j) => FromTop(2 * j - i + 1));
        return coefficients.Take(n).Reverse().Concat(EverySecondMinor(hurwitz));

        Expr FromTop(int k) => k >= 0 && k <= n ? coefficients[n - k] : pool.Zero;
    }

    /// <summary>
    /// True where the matrix is surely stable, false where an eigenvalue surely has a positive real part, and otherwise
    /// null.
    /// </summary>
    public static bool? IsStable(ExprMatrix matrix, IntervalEvaluator point)
    {
        bool? stable = true;
        foreach (int[] block in matrix.Blocks())
        {
            Expr[] polynomial = matrix.Submatrix(block, block).CharacteristicPolynomial();
            List<Interval?> coefficients = [.. polynomial.Select(point.Evaluate)];
            bool? isBlockStable = null;
            if (!coefficients.Contains(null))
                isBlockStable = ByRouthTable([.. coefficients.Select(c => c!.Value).Reverse()]);

            // One unstable block decides it, even where another is unknown.
            stable &= isBlockStable;
        }

        return stable;
    }

    /// <summary>
    /// The leading minors of sizes n − 1, n − 3 and so on, smallest first. That of size one is a coefficient.
    /// </summary>
    private static IEnumerable<Expr> EverySecondMinor(ExprMatrix hurwitz)
    {
        int smallest = hurwitz.Rows % 2 == 1 ? 2 : 3;
        for (int size = smallest; size < hurwitz.Rows; size += 2)
            yield return hurwitz.Corner(size).Determinant();
    }

    private static bool? ByRouthTable(Interval[] descending)
    {
        // Without a root to the right, a monic polynomial is a product of factors with no negative coefficient.
        if (Array.Exists(descending, c => c.Sign == Sign.Negative))
            return false;

        // The roots to the right are as many as the changes of sign down the first column, where none of it is zero.
        bool stable = true;
        Interval[] upper = [.. descending.Where((_, k) => k % 2 == 0)];
        Interval[] lower = [.. descending.Where((_, k) => k % 2 == 1)];
        while (lower.Length > 0)
        {
            if (lower[0].Sign.May(Sign.Zero))
                return null;
            stable &= lower[0].Sign == Sign.Positive;
            Interval[] next = NextRouthRow(upper, lower);
            upper = lower;
            lower = next;
        }

        return stable;
    }

    /// <summary>
    /// The upper row, less the multiple of the lower one that cancels its first entry, which is dropped.
    /// </summary>
    private static Interval[] NextRouthRow(Interval[] upper, Interval[] lower)
    {
        Interval ratio = upper[0] / lower[0];
        var next = new Interval[upper.Length - 1];
        for (int k = 1; k < upper.Length; k++)
            next[k - 1] = k < lower.Length ? upper[k] - ratio * lower[k] : upper[k];
        return next;
    }
}
