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
            (ExprMatrix matrix, Symbol x) = (Sample(any, size), any.Symbols[0]);
            Expr polynomial = any.Pool.Sum(
                matrix.CharacteristicPolynomial().Select((coefficient, k) => coefficient * x.Pow(k))
            );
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
    public void A_system_is_solved_through_its_factors_and_a_quadratic()
    {
        var any = new Arbitrary(1);
        (Symbol x, Symbol y, Symbol z) = (any.Symbols[0], any.Symbols[1], any.Symbols[2]);
        var form = new NormalForm(any.Pool, any.Domain.With([x, y], Bounds.Real));
        Expr[] equations = [x * (y - 1), x * x + y * y - z - 2];
        List<Dictionary<Symbol, Expr>> solutions = PolynomialSystem.Solve(form, equations, [x, y])!;
        Assert.Equal(4, solutions.Count);
        Assert.All(solutions, solution =>
            Assert.All(equations, equation => Assert.True(form.IsZero(equation.Substitute(solution))))
        );
    }

    /// <summary>Sparse, and diagonally dominant so that it is never singular.</summary>
    private static ExprMatrix Sample(Arbitrary any, int size) => new(any.Pool, size, size, (i, j) => i == j
                ? any.Symbols[any.Next(3)] + size
            : any.Next(3) == 0 ? any.Pool.Zero
            : any.Symbols[3] / (1 + any.Next(3)));
}
