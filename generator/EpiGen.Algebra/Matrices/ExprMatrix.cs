namespace EpiGen.Algebra;

internal readonly record struct MatrixEntry(int Row, int Column, Expr Value);

/// <summary>An immutable sparse matrix of expressions.</summary>
internal sealed class ExprMatrix
{
    private readonly ImmutableArray<MatrixEntry>[] _rows;

    /// <summary>Entries may come in any order, and those at one place are added.</summary>
    public ExprMatrix(ExprPool pool, int rows, int columns, IEnumerable<MatrixEntry> entries)
    {
        Pool = pool;
        Columns = columns;
        ILookup<int, MatrixEntry> byRow = entries.Where(entry => !entry.Value.IsZero).ToLookup(entry => entry.Row);
        _rows = [.. Enumerable.Range(0, rows).Select(row => Collect(byRow[row]))];
    }

    public ExprMatrix(ExprPool pool, int rows, int columns, Func<int, int, Expr> entry)
        : this(
            pool,
            rows,
            columns,
            from i in Enumerable.Range(0, rows)
            from j in Enumerable.Range(0, columns)
            select new MatrixEntry(i, j, entry(i, j))
        ) { }

    public ExprPool Pool { get; }
    public int Rows => _rows.Length;
    public int Columns { get; }

    /// <summary>The entries that are not plainly zero, row by row.</summary>
    public IEnumerable<MatrixEntry> Entries => _rows.SelectMany(row => row);

    public Expr this[int row, int column]
    {
        get
        {
            ImmutableArray<MatrixEntry> entries = _rows[row];
            for (int low = 0, high = entries.Length - 1; low <= high; )
            {
                int middle = (low + high) / 2;
                if (entries[middle].Column == column)
                    return entries[middle].Value;
                (low, high) = entries[middle].Column < column ? (middle + 1, high) : (low, middle - 1);
            }

            return Pool.Zero;
        }
    }

    public static ExprMatrix Identity(ExprPool pool, int size) =>
        new(pool, size, size, Enumerable.Range(0, size).Select(i => new MatrixEntry(i, i, pool.One)));

    public static ExprMatrix operator +(ExprMatrix a, ExprMatrix b) =>
        new(a.Pool, a.Rows, a.Columns, a.Entries.Concat(b.Entries));

    public static ExprMatrix operator -(ExprMatrix a) => a.Select(value => -value);

    public static ExprMatrix operator -(ExprMatrix a, ExprMatrix b) => a + (-b);

    public static ExprMatrix operator *(Expr a, ExprMatrix b) => b.Select(value => a * value);

    public static ExprMatrix operator *(ExprMatrix a, ExprMatrix b) =>
        new(
            a.Pool,
            a.Rows,
            b.Columns,
            from x in a.Entries
            from y in b.Row(x.Column)
            select new MatrixEntry(x.Row, y.Column, x.Value * y.Value)
        );

    /// <summary>The nonzero entries of a row, from left to right.</summary>
    public ImmutableArray<MatrixEntry> Row(int row) => _rows[row];

    /// <summary>Maps the nonzero entries.</summary>
    public ExprMatrix Select(Func<Expr, Expr> map) =>
        new(Pool, Rows, Columns, Entries.Select(entry => entry with { Value = map(entry.Value) }));

    public ExprMatrix Transpose() =>
        new(Pool, Columns, Rows, Entries.Select(entry => new MatrixEntry(entry.Column, entry.Row, entry.Value)));

    public ExprMatrix Submatrix(IReadOnlyList<int> rows, IReadOnlyList<int> columns)
    {
        Dictionary<int, int> places = Enumerable.Range(0, columns.Count).ToDictionary(j => columns[j]);
        return new(
            Pool,
            rows.Count,
            columns.Count,
            from i in Enumerable.Range(0, rows.Count)
            from entry in _rows[rows[i]]
            where places.ContainsKey(entry.Column)
            select new MatrixEntry(i, places[entry.Column], entry.Value)
        );
    }

    public Expr Trace() => Pool.Sum(Enumerable.Range(0, Rows).Select(i => this[i, i]));

    /// <summary>The indices of the irreducible diagonal blocks of a square matrix. In this order the matrix is block lower triangular.</summary>
    public List<int[]> Blocks() => Graphs.Components(Rows, row => _rows[row].Select(entry => entry.Column));

    /// <summary>The dense matrix of values in double precision.</summary>
    public double[,] Evaluate(Func<Symbol, double> value)
    {
        List<MatrixEntry> entries = [.. Entries];
        double[] values = entries.ConvertAll(entry => entry.Value).Evaluate(value);
        var dense = new double[Rows, Columns];
        for (int k = 0; k < entries.Count; k++)
            dense[entries[k].Row, entries[k].Column] = values[k];
        return dense;
    }

    public override string ToString() =>
        $"[{string.Join("; ", Enumerable.Range(0, Rows).Select(i => string.Join(", ", Enumerable.Range(0, Columns).Select(j => this[i, j]))))}]";

    private ImmutableArray<MatrixEntry> Collect(IEnumerable<MatrixEntry> row)
    {
        ImmutableArray<MatrixEntry> entries =
        [
            .. row.GroupBy(entry => entry.Column)
                .OrderBy(place => place.Key)
                .Select(place =>
                    place.Count() == 1
                        ? place.First()
                        : place.First() with
                        {
                            Value = Pool.Sum(place.Select(entry => entry.Value)),
                        }
                )
                .Where(entry => !entry.Value.IsZero),
        ];
        Pool.Budget.Spend(1 + 4L * entries.Length);
        return entries;
    }
}
