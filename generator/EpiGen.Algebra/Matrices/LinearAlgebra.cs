namespace EpiGen.Algebra;

/// <summary>
/// Determinants and linear systems, block by block. Nothing is multiplied out, so results keep the entries' sums and stay small as graphs.
/// </summary>
internal static class LinearAlgebra
{
    private const int LargestByMinors = 24;
    private const long AllowanceForMinors = 60_000;

    public static Expr Determinant(this ExprMatrix matrix) =>
        matrix.Pool.Product(matrix.Blocks().Select(block => DeterminantOfBlock(matrix.Submatrix(block, block))));

    /// <summary>The determinants of the top left corners, from the first entry to the whole matrix.</summary>
    public static IEnumerable<Expr> LeadingMinors(this ExprMatrix matrix) =>
        Enumerable
            .Range(1, matrix.Rows)
            .Select(size => Enumerable.Range(0, size).ToList())
            .Select(first => matrix.Submatrix(first, first).Determinant());

    /// <summary>The coefficients of det(xI − M), from the constant one up to the leading 1, without division (Berkowitz, 1984).</summary>
    public static Expr[] CharacteristicPolynomial(this ExprMatrix matrix)
    {
        ExprPool pool = matrix.Pool;
        Expr[] descending = [pool.One];
        for (int n = 0; n < matrix.Rows; n++)
        {
            Expr[] vector = [.. Enumerable.Range(0, n).Select(i => matrix[i, n])];
            Expr Dot(int row) =>
                pool.Sum(
                    matrix.Row(row).Where(entry => entry.Column < n).Select(entry => entry.Value * vector[entry.Column])
                );
            List<Expr> toeplitz = [pool.One, -matrix[n, n]];
            for (int k = 0; k < n; k++)
            {
                toeplitz.Add(-Dot(n));
                vector = [.. Enumerable.Range(0, n).Select(Dot)];
            }

            descending =
            [
                .. Enumerable
                    .Range(0, n + 2)
                    .Select(i => pool.Sum(descending.Take(i + 1).Select((c, j) => toeplitz[i - j] * c))),
            ];
        }

        return [.. Enumerable.Reverse(descending)];
    }

    /// <summary>The inverse, or null where the matrix is singular for all values.</summary>
    public static ExprMatrix? Inverse(this ExprMatrix matrix, GenericPoint? point = null) =>
        matrix.Solve(ExprMatrix.Identity(matrix.Pool, matrix.Rows), point);

    /// <summary>The X for which MX is the right side, or null where M is singular at the point, which is by default a generic one.</summary>
    public static ExprMatrix? Solve(this ExprMatrix matrix, ExprMatrix right, GenericPoint? point = null)
    {
        ExprPool pool = matrix.Pool;
        point ??= new GenericPoint(Domain.Empty);
        var solved = new ImmutableArray<MatrixEntry>?[matrix.Rows];
        foreach (int[] block in matrix.Blocks())
        {
            var known = block.SelectMany(
                (row, i) =>
                    right
                        .Row(row)
                        .Select(entry => entry with { Row = i })
                        .Concat(
                            from entry in matrix.Row(row)
                            from x in solved[entry.Column] ?? []
                            select new MatrixEntry(i, x.Column, -entry.Value * x.Value)
                        )
            );
            if (
                SolveBlock(matrix.Submatrix(block, block), new(pool, block.Length, right.Columns, known), point)
                is not { } part
            )
                return null;
            for (int i = 0; i < block.Length; i++)
                solved[block[i]] = part.Row(i);
        }

        return new(
            pool,
            matrix.Rows,
            right.Columns,
            solved.SelectMany((row, i) => row!.Value.Select(entry => entry with { Row = i }))
        );
    }

    private static Expr DeterminantOfBlock(ExprMatrix block) =>
        (
            block.Rows <= LargestByMinors
                ? block.Pool.Budget.Try(AllowanceForMinors, () => new Minors(block).Determinant())
                : null
        )
        ?? (block.Rows % 2 == 0 ? 1 : -1) * block.CharacteristicPolynomial()[0];

    private static ExprMatrix? SolveBlock(ExprMatrix block, ExprMatrix right, GenericPoint point)
    {
        // Cramer's rule gives what a paper prints; elimination is for blocks too large for that.
        (Expr Determinant, ExprMatrix Numerators)? cramer =
            block.Rows > LargestByMinors ? null
            : block.Rows == 1 ? (block[0, 0], right)
            : block.Pool.Budget.Try<(Expr, ExprMatrix)?>(AllowanceForMinors + 50L * right.Entries.Count(), () =>
            {
                var minors = new Minors(block);
                return (minors.Determinant(), minors.Adjugate() * right);
            });
        if (cramer is not var (determinant, numerators))
            return Eliminate(block, right, point);
        return point.IsNonzero(determinant) ? determinant.Pow(-1) * numerators : null;
    }

    private static ExprMatrix? Eliminate(ExprMatrix block, ExprMatrix right, GenericPoint point)
    {
        ExprPool pool = block.Pool;
        int n = block.Rows;
        List<SortedDictionary<int, Expr>> rows =
        [
            .. Enumerable
                .Range(0, n)
                .Select(i => new SortedDictionary<int, Expr>(
                    block
                        .Row(i)
                        .Concat(right.Row(i).Select(entry => entry with { Column = n + entry.Column }))
                        .ToDictionary(e => e.Column, e => e.Value)
                )),
        ];
        for (int k = 0; k < n; k++)
        {
            int pivot = rows.FindIndex(k, row => row.TryGetValue(k, out Expr? value) && point.IsNonzero(value));
            if (pivot < 0)
                return null;
            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            foreach (SortedDictionary<int, Expr> row in rows.Skip(k + 1).Where(row => row.ContainsKey(k)))
            {
                Expr scale = -row[k] / rows[k][k];
                row.Remove(k);
                foreach ((int column, Expr value) in rows[k].Where(entry => entry.Key > k))
                    row[column] = row.TryGetValue(column, out Expr? before) ? before + scale * value : scale * value;
            }
        }

        var upper = new ExprMatrix(
            pool,
            n,
            n + right.Columns,
            rows.SelectMany((row, i) => row.Select(e => new MatrixEntry(i, e.Key, e.Value)))
        );
        int[] all = [.. Enumerable.Range(0, n)];
        return upper.Submatrix(all, all).Solve(upper.Submatrix(all, [.. Enumerable.Range(n, right.Columns)]), point);
    }

    /// <summary>Laplace's expansion, with each minor found once.</summary>
    private sealed class Minors(ExprMatrix matrix)
    {
        private readonly Dictionary<(int Rows, int Columns), Expr> _known = [];
        private readonly int _all = (1 << matrix.Rows) - 1;

        public Expr Determinant() => Of(_all, _all);

        public ExprMatrix Adjugate() =>
            new(matrix.Pool, matrix.Rows, matrix.Rows, (i, j) =>
                ((i + j) % 2 == 0 ? 1 : -1) * Of(_all & ~(1 << j), _all & ~(1 << i))
            );

        private Expr Of(int rows, int columns)
        {
            if (rows == 0)
                return matrix.Pool.One;
            if (_known.TryGetValue((rows, columns), out Expr? minor))
                return minor;

            matrix.Pool.Budget.Spend(4);
            int row = CountBits((rows & -rows) - 1);
            return _known[(rows, columns)] = matrix.Pool.Sum(
                from entry in matrix.Row(row)
                let column = 1 << entry.Column
                where (columns & column) != 0
                select (CountBits(columns & (column - 1)) % 2 == 0 ? entry.Value : -entry.Value)
                    * Of(rows & ~(1 << row), columns & ~column)
            );
        }

        private static int CountBits(int bits) => bits == 0 ? 0 : 1 + CountBits(bits & (bits - 1));
    }
}
