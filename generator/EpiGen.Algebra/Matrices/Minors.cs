namespace EpiGen.Algebra;

/// <summary>
/// Laplace's expansion of a square matrix, with each minor found once. Sets of rows and of columns are bit masks.
/// </summary>
internal sealed class Minors(ExprMatrix matrix)
{
    private const int CostOfMinor = 4;

    private readonly Dictionary<(int Rows, int Columns), Expr> _known = [];
    private readonly int _all = (1 << matrix.Rows) - 1;

    public Expr Determinant() => Of(_all, _all);

    public ExprMatrix Adjugate() => new(matrix.Pool, matrix.Rows, matrix.Rows, (i, j) => Cofactor(j, i));

    private Expr Cofactor(int row, int column)
    {
        int sign = (row + column) % 2 == 0 ? 1 : -1;
        return sign * Of(Without(_all, row), Without(_all, column));
    }

    private Expr Of(int rows, int columns)
    {
        if (rows == 0)
            return matrix.Pool.One;
        if (_known.TryGetValue((rows, columns), out Expr? minor))
            return minor;

        matrix.Pool.Budget.Spend(CostOfMinor);
        minor = matrix.Pool.Sum(TermsAlongFirstRow(rows, columns));
        _known[(rows, columns)] = minor;
        return minor;
    }

    private IEnumerable<Expr> TermsAlongFirstRow(int rows, int columns)
    {
        int row = FirstOf(rows);
        foreach (MatrixEntry entry in matrix.Row(row))
        {
            int bit = 1 << entry.Column;
            if ((columns & bit) == 0)
                continue;

            int columnsToTheLeft = Count(columns & (bit - 1));
            Expr signed = columnsToTheLeft % 2 == 0 ? entry.Value : -entry.Value;
            yield return signed * Of(Without(rows, row), Without(columns, entry.Column));
        }
    }

    private static int Without(int set, int member) => set & ~(1 << member);

    private static int FirstOf(int set)
    {
        int lowestBit = set & -set;
        return Count(lowestBit - 1);
    }

    private static int Count(int set)
    {
        int count = 0;
        while (set != 0)
        {
            // This clears the lowest bit.
            set &= set - 1;
            count++;
        }

        return count;
    }
}
