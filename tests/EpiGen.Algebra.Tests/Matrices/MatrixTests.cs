namespace EpiGen.Algebra.Tests;

public class MatrixTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(13)]
    public void A_matrix_times_its_inverse_is_the_identity(int size)
    {
        foreach (Arbitrary any in Arbitrary.Cases(size > 10 ? 2 : 20))
        {
            ExprMatrix matrix = Sample(any, size);
            IntervalEvaluator point = Arbitrary.At(any.Point());
            ExprMatrix residual = matrix * matrix.Inverse()! - ExprMatrix.Identity(any.Pool, size);
            Assert.All(residual.Entries, entry => Assert.Equal(Sign.Zero, point.SignOf(entry.Value)));
        }
    }

    [Fact]
    public void The_characteristic_polynomial_is_the_determinant_of_the_shifted_matrix()
    {
        foreach (Arbitrary any in Arbitrary.Cases(30))
        {
            int size = 1 + any.Next(5);
            ExprMatrix matrix = Sample(any, size);
            Symbol x = any.Symbols[0];
            Expr[] coefficients = matrix.CharacteristicPolynomial();
            Expr polynomial = any.Pool.Sum(coefficients.Select((coefficient, k) => coefficient * x.Pow(k)));
            Expr determinant = (x * ExprMatrix.Identity(any.Pool, size) - matrix).Determinant();
            Assert.Equal(Sign.Zero, Arbitrary.At(any.Point()).SignOf(polynomial - determinant));
        }
    }

    [Fact]
    public void A_singular_matrix_has_no_inverse()
    {
        var any = new Arbitrary(1);
        Assert.Null(new ExprMatrix(any.Pool, 2, 2, (i, j) => any.Symbols[i] * (any.Symbols[2] + j)).Inverse());
    }

    [Fact]
    public void Components_come_after_those_that_they_lead_to()
    {
        int[][] successors =
        [
            [1],
            [2],
            [1, 3],
            [],
            [0, 4],
        ];
        Assert.Equal(
            [
                [3],
                [1, 2],
                [0],
                [4],
            ],
            Graphs.Components(5, node => successors[node])
        );
    }

    [Fact]
    public void The_conditions_for_a_quartic_are_its_coefficients_and_one_minor()
    {
        var any = new Arbitrary(1);
        Symbol a = any.Symbols[0];
        Symbol b = any.Symbols[1];
        Symbol c = any.Symbols[2];
        Symbol d = any.Symbols[3];
        Expr[] conditions = [.. Hurwitz.Conditions([d, c, b, a, any.Pool.One])];
        Assert.Equal([a, b, c, d], conditions[..^1]);
        Assert.True(new NormalForm(any.Pool, Domain.Empty).AreEqual(a * b * c - c * c - a * a * d, conditions[^1]));
    }

    /// <summary>Sparse, and diagonally dominant so that it is never singular.</summary>
    private static ExprMatrix Sample(Arbitrary any, int size)
    {
        return new ExprMatrix(any.Pool, size, size, Entry);

        Expr Entry(int row, int column)
        {
            if (row == column)
                return any.Symbols[any.Next(3)] + size;
            return any.Next(3) == 0 ? any.Pool.Zero : any.Symbols[3] / (1 + any.Next(3));
        }
    }
}
