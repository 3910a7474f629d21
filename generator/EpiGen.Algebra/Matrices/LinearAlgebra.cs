namespace EpiGen.Algebra;

/// <summary>
/// Determinants and linear systems, block by block. Nothing is multiplied out, so results keep the entries' sums and
/// stay small as graphs.
/// </summary>
internal static class LinearAlgebra
{
    private const int LargestByMinors = 24;
    private const long AllowanceForMinors = 60_000;
    private const long AllowancePerRightEntry = 50;

    public static Expr Determinant(this ExprMatrix matrix) =>
        matrix.Pool.Product(matrix.Blocks().Select(block => DeterminantOfBlock(matrix.Submatrix(block, block))));

    /// <summary>The determinants of the top left corners, from the first entry to the whole matrix.</summary>
    public static IEnumerable<Expr> LeadingMinors(this ExprMatrix matrix) =>
        Enumerable.Range(1, matrix.Rows).Select(size => matrix.Corner(size).Determinant());

    /// <summary>
    /// The coefficients of det(xI − M), from the constant one up to the leading 1, without division (Berkowitz, 1984).
    /// </summary>
    /// <remarks>Each corner's polynomial is a Toeplitz matrix times that of the corner before it.</remarks>
    public static Expr[] CharacteristicPolynomial(this ExprMatrix matrix)
    {
        Expr[] descending = [matrix.Pool.One];
        for (int n = 0; n < matrix.Rows; n++)
            descending = Convolve(ToeplitzColumn(matrix, n), descending);
        Array.Reverse(descending);
        return descending;
    }

    /// <summary>The inverse, or null where the matrix is singular for all values.</summary>
    public static ExprMatrix? Inverse(this ExprMatrix matrix, GenericPoint? point = null) =>
        matrix.Solve(ExprMatrix.Identity(matrix.Pool, matrix.Rows), point);

    /// <summary>
    /// The X for which MX is the right side, or null where M is singular at the point, which is by default a generic
    /// one.
    /// </summary>
    public static ExprMatrix? Solve(this ExprMatrix matrix, ExprMatrix right, GenericPoint? point = null)
    {
        point ??= new GenericPoint(Domain.Empty);

        // Forward substitution, since the blocks come in lower triangular order.
        var solved = new ImmutableArray<MatrixEntry>?[matrix.Rows];
        foreach (int[] block in matrix.Blocks())
        {
            ExprMatrix diagonal = matrix.Submatrix(block, block);
            ExprMatrix known = RightSideOf(block, matrix, right, solved);
            if (SolveBlock(diagonal, known, point) is not { } part)
                return null;
            for (int i = 0; i < block.Length; i++)
                solved[block[i]] = part.Row(i);
        }

        List<MatrixEntry> entries = [];
        for (int row = 0; row < solved.Length; row++)
        {
            foreach (MatrixEntry entry in solved[row]!.Value)
                entries.Add(entry with { Row = row });
        }

        return new(matrix.Pool, matrix.Rows, right.Columns, entries);
    }

    /// <summary>
    /// 1, −a, −RC, −RAC, −RA²C and so on, where A is the corner of size n, and the row R, the column C and the entry a
    /// border it.
    /// </summary>
    private static List<Expr> ToeplitzColumn(ExprMatrix matrix, int n)
    {
        Expr[] vector = [.. Enumerable.Range(0, n).Select(i => matrix[i, n])];
        List<Expr> column = [matrix.Pool.One, -matrix[n, n]];
        for (int k = 0; k < n; k++)
        {
            column.Add(-RowTimesVector(n));
            vector = [.. Enumerable.Range(0, n).Select(RowTimesVector)];
        }

        return column;

        Expr RowTimesVector(int row)
        {
            IEnumerable<MatrixEntry> entries = matrix.Row(row).Where(entry => entry.Column < n);
            return matrix.Pool.Sum(entries.Select(entry => entry.Value * vector[entry.Column]));
        }
    }

    private static Expr[] Convolve(List<Expr> toeplitz, Expr[] coefficients)
    {
        ExprPool pool = toeplitz[0].Pool;
        var result = new Expr[toeplitz.Count];
        for (int i = 0; i < result.Length; i++)
            result[i] = pool.Sum(coefficients.Take(i + 1).Select((c, j) => toeplitz[i - j] * c));
        return result;
    }

    private static Expr DeterminantOfBlock(ExprMatrix block)
    {
        if (block.Rows <= LargestByMinors)
        {
            Expr? expanded = block.Pool.Budget.Try(AllowanceForMinors, () => new Minors(block).Determinant());
            if (expanded is not null)
                return expanded;
        }

        // The constant coefficient is det(−M).
        int sign = block.Rows % 2 == 0 ? 1 : -1;
        return sign * block.CharacteristicPolynomial()[0];
    }

    /// <summary>
    /// A block's rows of the right side, less what the unknowns that are already solved contribute to them.
    /// </summary>
    private static ExprMatrix RightSideOf(
        int[] block,
        ExprMatrix matrix,
        ExprMatrix right,
        ImmutableArray<MatrixEntry>?[] solved
    )
    {
        List<MatrixEntry> entries = [];
        for (int i = 0; i < block.Length; i++)
        {
            foreach (MatrixEntry entry in right.Row(block[i]))
                entries.Add(entry with { Row = i });
            foreach (MatrixEntry entry in matrix.Row(block[i]))
            {
                foreach (MatrixEntry x in solved[entry.Column] ?? [])
                    entries.Add(new MatrixEntry(i, x.Column, -entry.Value * x.Value));
            }
        }

        return new(matrix.Pool, block.Length, right.Columns, entries);
    }

    private static ExprMatrix? SolveBlock(ExprMatrix block, ExprMatrix right, GenericPoint point)
    {
        // Cramer's rule gives what a paper prints; elimination is for blocks too large for that.
        if (ByCramer(block, right) is not var (determinant, numerators))
            return Eliminate(block, right, point);
        return point.IsNonzero(determinant) ? determinant.Pow(-1) * numerators : null;
    }

    private static (Expr Determinant, ExprMatrix Numerators)? ByCramer(ExprMatrix block, ExprMatrix right)
    {
        if (block.Rows > LargestByMinors)
            return null;
        if (block.Rows == 1)
            return (block[0, 0], right);

        long allowance = AllowanceForMinors + AllowancePerRightEntry * right.Entries.Count();
        return block.Pool.Budget.Try(allowance, Expand);

        (Expr, ExprMatrix)? Expand()
        {
            var minors = new Minors(block);
            return (minors.Determinant(), minors.Adjugate() * right);
        }
    }

    /// <summary>Gaussian elimination, with pivots that are not zero at the point.</summary>
    private static ExprMatrix? Eliminate(ExprMatrix block, ExprMatrix right, GenericPoint point)
    {
        int n = block.Rows;
        List<SortedDictionary<int, Expr>> rows = [.. Enumerable.Range(0, n).Select(i => AugmentedRow(block, right, i))];
        for (int k = 0; k < n; k++)
        {
            int pivot = rows.FindIndex(k, row => row.TryGetValue(k, out Expr? value) && point.IsNonzero(value));
            if (pivot < 0)
                return null;
            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            for (int i = k + 1; i < n; i++)
                ClearColumn(rows[i], rows[k], k);
        }

        List<MatrixEntry> entries = [];
        for (int i = 0; i < n; i++)
        {
            foreach ((int column, Expr value) in rows[i])
                entries.Add(new MatrixEntry(i, column, value));
        }

        // A triangular matrix has blocks of one entry, so solving it is back substitution.
        var augmented = new ExprMatrix(block.Pool, n, n + right.Columns, entries);
        ExprMatrix upper = augmented.Corner(n);
        int[] allRows = [.. Enumerable.Range(0, n)];
        int[] rightColumns = [.. Enumerable.Range(n, right.Columns)];
        return upper.Solve(augmented.Submatrix(allRows, rightColumns), point);
    }

    private static SortedDictionary<int, Expr> AugmentedRow(ExprMatrix block, ExprMatrix right, int i)
    {
        SortedDictionary<int, Expr> row = [];
        foreach (MatrixEntry entry in block.Row(i))
            row.Add(entry.Column, entry.Value);
        foreach (MatrixEntry entry in right.Row(i))
            row.Add(block.Rows + entry.Column, entry.Value);
        return row;
    }

    /// <summary>Adds to a row the multiple of the pivot's row that cancels its entry in column k.</summary>
    private static void ClearColumn(SortedDictionary<int, Expr> row, SortedDictionary<int, Expr> pivotRow, int k)
    {
        if (!row.TryGetValue(k, out Expr? entry))
            return;

        Expr scale = -entry / pivotRow[k];
        row.Remove(k);
        foreach ((int column, Expr value) in pivotRow)
        {
            if (column <= k)
                continue;
            Expr change = scale * value;
            row[column] = row.TryGetValue(column, out Expr? before) ? before + change : change;
        }
    }
}
