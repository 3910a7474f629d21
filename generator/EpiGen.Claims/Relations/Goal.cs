namespace EpiGen.Claims;

/// <summary>
/// Two scalars that a claim compares: its sides, two entries of matrices, or two coefficients of characteristic
/// polynomials.
/// </summary>
internal sealed record Goal(Expr Left, Expr Right, int Row = 0, int Column = 0)
{
    private const long AllowanceToMatchEigenvalues = 30_000;

    public Expr Gap { get; } = Left - Right;

    /// <summary>For sides of the same shape and size.</summary>
    public static List<Goal> AllOf(ClaimValue left, ClaimValue right, NormalForm algebra) =>
        left switch
        {
            ScalarValue scalar => [new Goal(scalar.Value, ((ScalarValue)right).Value)],
            MatrixValue matrix => OfEntries(matrix.Matrix, ((MatrixValue)right).Matrix),
            MultisetValue multiset => OfCoefficients(multiset.Blocks, ((MultisetValue)right).Blocks, algebra),
            _ => throw Unhandled.Case(left),
        };

    public bool IsDefinedAt(SamplePoint point) =>
        point.Exact.Evaluate(Left) is not null && point.Exact.Evaluate(Right) is not null;

    /// <summary>Row by row, the entries that are not zero on both sides.</summary>
    private static List<Goal> OfEntries(ExprMatrix left, ExprMatrix right)
    {
        var places = left.Entries.Concat(right.Entries).Select(entry => (entry.Row, entry.Column)).Distinct();
        List<Goal> goals = [];
        foreach ((int row, int column) in places.OrderBy(place => place))
            goals.Add(new Goal(left[row, column], right[row, column], row, column));
        return goals;
    }

    /// <summary>Two multisets are equal when the polynomials with those roots are.</summary>
    private static List<Goal> OfCoefficients(List<ExprMatrix> left, List<ExprMatrix> right, NormalForm algebra)
    {
        // What both plainly hold is left out first.
        foreach (ExprMatrix single in left.FindAll(block => block.Rows == 1))
        {
            if (FindEigenvalue(single[0, 0], right, algebra) is not { } match)
                continue;
            left.Remove(single);
            right.Remove(match);
        }

        Expr[] ofLeft = CharacteristicPolynomial(left, algebra.Pool);
        Expr[] ofRight = CharacteristicPolynomial(right, algebra.Pool);
        List<Goal> goals = [.. ofLeft.Zip(ofRight, (a, b) => new Goal(a, b))];

        // Both leading coefficients are 1. The trace comes first: it is the cheapest, and mostly the first to differ.
        goals.RemoveAt(goals.Count - 1);
        goals.Reverse();
        return goals;
    }

    /// <summary>A block of one row that holds this value.</summary>
    private static ExprMatrix? FindEigenvalue(Expr value, List<ExprMatrix> blocks, NormalForm algebra)
    {
        bool IsEqual(ExprMatrix single) =>
            algebra.Pool.Budget.Try(AllowanceToMatchEigenvalues, () => algebra.AreEqual(single[0, 0], value));

        List<ExprMatrix> singles = blocks.FindAll(block => block.Rows == 1);
        return singles.Find(single => single[0, 0] == value) ?? singles.Find(IsEqual);
    }

    /// <summary>The coefficients for a matrix with these diagonal blocks, from the constant one up.</summary>
    private static Expr[] CharacteristicPolynomial(List<ExprMatrix> blocks, ExprPool pool)
    {
        Expr[] product = [pool.One];
        foreach (ExprMatrix block in blocks)
            product = Convolve(product, block.CharacteristicPolynomial(), pool);
        return product;
    }

    private static Expr[] Convolve(Expr[] a, Expr[] b, ExprPool pool)
    {
        Expr Term(int i, int j) => j >= 0 && j < b.Length ? a[i] * b[j] : pool.Zero;

        var product = new Expr[a.Length + b.Length - 1];
        for (int power = 0; power < product.Length; power++)
            product[power] = pool.Sum(Enumerable.Range(0, a.Length).Select(i => Term(i, power - i)));
        return product;
    }
}
