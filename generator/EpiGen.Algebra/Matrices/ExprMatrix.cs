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
        : this(pool, rows, columns, Tabulate(rows, columns, entry)) { }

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
            int low = 0;
            int high = entries.Length - 1;
            while (low <= high)
            {
                int middle = (low + high) / 2;
                if (entries[middle].Column == column)
                    return entries[middle].Value;
                if (entries[middle].Column < column)
                    low = middle + 1;
                else
                    high = middle - 1;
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

    public static ExprMatrix operator *(ExprMatrix a, ExprMatrix b)
    {
        List<MatrixEntry> products = [];
        foreach (MatrixEntry left in a.Entries)
        {
            foreach (MatrixEntry right in b.Row(left.Column))
                products.Add(new MatrixEntry(left.Row, right.Column, left.Value * right.Value));
        }

        return new(a.Pool, a.Rows, b.Columns, products);
    }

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
        List<MatrixEntry> entries = [];
        for (int i = 0; i < rows.Count; i++)
        {
            foreach (MatrixEntry entry in _rows[rows[i]])
            {
                if (places.TryGetValue(entry.Column, out int j))
                    entries.Add(new MatrixEntry(i, j, entry.Value));
            }
        }

        return new(Pool, rows.Count, columns.Count, entries);
    }

    /// <summary>The square of this size at the top left.</summary>
    public ExprMatrix Corner(int size)
    {
        int[] first = [.. Enumerable.Range(0, size)];
        return Submatrix(first, first);
    }

    public Expr Trace() => Pool.Sum(Enumerable.Range(0, Rows).Select(i => this[i, i]));

    /// <summary>
    /// The indices of the irreducible diagonal blocks of a square matrix. In this order the matrix is block lower
    /// triangular.
    /// </summary>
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

    public override string ToString()
    {
        return $"[{string.Join("; ", Enumerable.Range(0, Rows).Select(RowText))}]";

        string RowText(int i) => string.Join(", ", Enumerable.Range(0, Columns).Select(j => this[i, j]));
    }

    private static IEnumerable<MatrixEntry> Tabulate(int rows, int columns, Func<int, int, Expr> entry)
    {
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
                yield return new MatrixEntry(i, j, entry(i, j));
        }
    }

    /// <summary>Sorts a row, adds the entries at each place, and drops those that cancel.</summary>
    private ImmutableArray<MatrixEntry> Collect(IEnumerable<MatrixEntry> row)
    {
        List<MatrixEntry> entries = [];
        foreach (IGrouping<int, MatrixEntry> place in row.GroupBy(entry => entry.Column).OrderBy(place => place.Key))
        {
            MatrixEntry total = place.First();
            if (place.Count() > 1)
                total = total with { Value = Pool.Sum(place.Select(entry => entry.Value)) };
            if (!total.Value.IsZero)
                entries.Add(total);
        }

        Pool.Budget.Spend(1 + 4L * entries.Count);
        return [.. entries];
    }
}
