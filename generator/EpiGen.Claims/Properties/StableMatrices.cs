namespace EpiGen.Claims;

/// <summary>Shows that all eigenvalues of a matrix over the parameters have negative real parts, block by block.</summary>
internal static class StableMatrices
{
    private const int LargestByMinors = 8,
        LargestByHurwitz = 4;

    public static bool ShowsStable(this SignOracle signs, ExprMatrix matrix) =>
        matrix.Blocks().TrueForAll(rows => IsStable(signs, matrix.Submatrix(rows, rows)));

    /// <summary>Whether no entry off the diagonal is negative.</summary>
    public static bool ShowsCooperative(this SignOracle signs, ExprMatrix matrix) =>
        matrix.Entries.All(entry => entry.Row == entry.Column || signs.Shows(entry.Value, Sign.Nonnegative));

    private static bool IsStable(SignOracle signs, ExprMatrix block)
    {
        if (block.Rows == 1)
            return signs.Shows(block[0, 0], Sign.Negative);
        if (!signs.ShowsCooperative(block))
            return block.Rows <= LargestByHurwitz
                && Hurwitz
                    .Conditions(block.CharacteristicPolynomial())
                    .All(condition => signs.Shows(condition, Sign.Positive));

        // The negative of a cooperative matrix must be a nonsingular M-matrix (Berman and Plemmons, 1994, chapter 6).
        ExprMatrix columns = block.Transpose();
        return Enumerable
                .Range(0, block.Rows)
                .All(j => signs.Shows(block.Pool.Sum(columns.Row(j).Select(entry => entry.Value)), Sign.Negative))
            || (
                block.Rows <= LargestByMinors
                && (-block).LeadingMinors().All(minor => signs.Shows(minor, Sign.Positive))
            );
    }
}
