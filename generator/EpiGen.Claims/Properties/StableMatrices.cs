namespace EpiGen.Claims;

/// <summary>
/// Shows that all eigenvalues of a matrix over the parameters have negative real parts, block by block.
/// </summary>
internal static class StableMatrices
{
    private const int LargestByMinors = 8;
    private const int LargestByHurwitz = 4;

    public static bool ShowsStable(this SignOracle signs, ExprMatrix matrix) =>
        matrix.Blocks().TrueForAll(rows => IsStable(signs, matrix.Submatrix(rows, rows)));

    /// <summary>Whether no entry off the diagonal is negative.</summary>
    public static bool ShowsCooperative(this SignOracle signs, ExprMatrix matrix) =>
        matrix.Entries.All(entry => entry.Row == entry.Column || signs.Shows(entry.Value, Sign.Nonnegative));

    private static bool IsStable(SignOracle signs, ExprMatrix block)
    {
        if (block.Rows == 1)
            return signs.Shows(block[0, 0], Sign.Negative);

        // The negative of a cooperative matrix must be a nonsingular M-matrix (Berman and Plemmons, 1994, chapter 6).
        if (signs.ShowsCooperative(block))
            return HasNegativeColumnSums(signs, block) || NegativeHasPositiveLeadingMinors(signs, block);
        return MeetsRouthHurwitz(signs, block);
    }

    private static bool HasNegativeColumnSums(SignOracle signs, ExprMatrix block)
    {
        ExprMatrix columns = block.Transpose();
        for (int column = 0; column < block.Rows; column++)
        {
            Expr sum = block.Pool.Sum(columns.Row(column).Select(entry => entry.Value));
            if (!signs.Shows(sum, Sign.Negative))
                return false;
        }

        return true;
    }

    private static bool NegativeHasPositiveLeadingMinors(SignOracle signs, ExprMatrix block) =>
        block.Rows <= LargestByMinors && ArePositive(signs, (-block).LeadingMinors());

    private static bool MeetsRouthHurwitz(SignOracle signs, ExprMatrix block) =>
        block.Rows <= LargestByHurwitz && ArePositive(signs, Hurwitz.Conditions(block.CharacteristicPolynomial()));

    private static bool ArePositive(SignOracle signs, IEnumerable<Expr> values) =>
        values.All(value => signs.Shows(value, Sign.Positive));
}
