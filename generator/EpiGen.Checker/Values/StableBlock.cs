namespace EpiGen.Checker;

internal enum StabilityTest
{
    /// <summary>The block has one entry, which is negative.</summary>
    Entry,

    /// <summary>The block is cooperative, and each column has a negative sum.</summary>
    ColumnSums,

    /// <summary>The block is cooperative, and its negative has positive leading minors.</summary>
    Minors,

    /// <summary>The conditions of Routh and Hurwitz, in the form of Liénard and Chipart.</summary>
    Hurwitz,

    /// <summary>Routh's table, in interval arithmetic at one point.</summary>
    RouthTable,
}

/// <summary>A square matrix whose eigenvalues all have negative real parts, and the test that shows it.</summary>
/// <param name="Positive">What the test found to be positive.</param>
internal sealed record StableBlock(ExprMatrix Matrix, StabilityTest Test, ImmutableArray<Expr> Positive)
{
    /// <summary>The characteristic polynomial of a larger block is too long to evaluate.</summary>
    public const int LargestByRouth = 16;

    private const int LargestByMinors = 8;
    private const int LargestByHurwitz = 4;

    /// <summary>Null where stability is not shown.</summary>
    public static StableBlock? Check(ExprMatrix block, SignOracle signs)
    {
        if (block.Rows == 1)
            return Passing(StabilityTest.Entry, [-block[0, 0]]);

        if (signs.ShowsCooperative(block))
        {
            // Its negative must be a nonsingular M-matrix (Berman and Plemmons, 1994, chapter 6).
            ExprMatrix columns = block.Transpose();
            Expr Loss(int column) => -block.Pool.Sum(columns.Row(column).Select(entry => entry.Value));
            if (Passing(StabilityTest.ColumnSums, Enumerable.Range(0, block.Rows).Select(Loss)) is { } bySums)
                return bySums;
            if (block.Rows <= LargestByMinors)
                return Passing(StabilityTest.Minors, (-block).LeadingMinors());
        }

        if (signs.PointFor(block.Entries.Select(entry => entry.Value)) is { } point)
            return ByRouthTable(block, point.Over()) is true ? new(block, StabilityTest.RouthTable, []) : null;

        bool isSmall = block.Rows <= LargestByHurwitz;
        return isSmall ? Passing(StabilityTest.Hurwitz, Hurwitz.Conditions(block.CharacteristicPolynomial())) : null;

        StableBlock? Passing(StabilityTest test, IEnumerable<Expr> values)
        {
            List<Expr> shown = [];
            foreach (Expr value in values)
            {
                if (!signs.Shows(value, Sign.Positive))
                    return null;
                shown.Add(value);
            }

            return new StableBlock(block, test, [.. shown]);
        }
    }

    /// <summary>False where an eigenvalue surely has a positive real part, and null where neither is shown.</summary>
    public static bool? ByRouthTable(ExprMatrix matrix, IntervalEvaluator values) =>
        matrix.Blocks().TrueForAll(rows => rows.Length <= LargestByRouth) ? Hurwitz.IsStable(matrix, values) : null;
}
