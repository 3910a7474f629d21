namespace EpiGen.Claims;

/// <summary>Arithmetic on the matrices of a claim. Sizes that do not fit throw a <see cref="ClaimObstacle"/>.</summary>
internal static class MatrixSizes
{
    public static bool AreEqual(ExprMatrix a, ExprMatrix b) => a.Rows == b.Rows && a.Columns == b.Columns;

    public static ExprMatrix Add(ExprMatrix a, ExprMatrix b) => AreEqual(a, b) ? a + b : throw Mismatch("added", a, b);

    public static ExprMatrix Multiply(ExprMatrix a, ExprMatrix b) =>
        a.Columns == b.Rows ? a * b : throw Mismatch("multiplied", a, b);

    public static ExprMatrix RequireSquare(ExprMatrix matrix) =>
        matrix.Rows == matrix.Columns
            ? matrix
            : throw new ClaimObstacle($"A matrix of {matrix.Rows} by {matrix.Columns} is not square.");

    private static ClaimObstacle Mismatch(string verb, ExprMatrix a, ExprMatrix b) =>
        new($"Matrices of {a.Rows} by {a.Columns} and {b.Rows} by {b.Columns} cannot be {verb}.");
}
