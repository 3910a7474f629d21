namespace EpiGen.Claims;

/// <summary>One side of a relation, as algebra.</summary>
internal abstract record ClaimValue
{
    public abstract IEnumerable<Expr> Parts { get; }

    public abstract (int Rows, int Columns) Size { get; }

    public abstract ClaimValue Select(Func<Expr, Expr> map);
}

internal sealed record ScalarValue(Expr Value) : ClaimValue
{
    public override IEnumerable<Expr> Parts => [Value];

    public override (int Rows, int Columns) Size => (1, 1);

    public override ClaimValue Select(Func<Expr, Expr> map) => new ScalarValue(map(Value));
}

internal sealed record MatrixValue(ExprMatrix Matrix) : ClaimValue
{
    public override IEnumerable<Expr> Parts => Matrix.Entries.Select(entry => entry.Value);

    public override (int Rows, int Columns) Size => (Matrix.Rows, Matrix.Columns);

    public override ClaimValue Select(Func<Expr, Expr> map) => new MatrixValue(Matrix.Select(map));
}

/// <summary>The eigenvalues of a square matrix. A multiset that is written out is a diagonal one.</summary>
internal sealed record MultisetValue(ExprMatrix Matrix) : ClaimValue
{
    public override IEnumerable<Expr> Parts => Matrix.Entries.Select(entry => entry.Value);

    public override (int Rows, int Columns) Size => (Matrix.Rows, 1);

    /// <summary>Irreducible matrices that have the same eigenvalues between them.</summary>
    public List<ExprMatrix> Blocks =>
        [.. Matrix.Blocks().OrderBy(block => block[0]).Select(block => Matrix.Submatrix(block, block))];

    public override ClaimValue Select(Func<Expr, Expr> map) => new MultisetValue(Matrix.Select(map));
}
