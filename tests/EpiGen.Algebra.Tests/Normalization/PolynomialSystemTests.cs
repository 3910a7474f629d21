namespace EpiGen.Algebra.Tests;

public class PolynomialSystemTests
{
    [Fact]
    public void A_system_is_solved_through_its_factors_and_a_quadratic()
    {
        var any = new Arbitrary(1);
        Symbol x = any.Symbols[0];
        Symbol y = any.Symbols[1];
        Symbol z = any.Symbols[2];
        var form = new NormalForm(any.Pool, any.Domain.With([x, y], Bounds.Real));
        Expr[] equations = [x * (y - 1), x * x + y * y - z - 2];

        List<Dictionary<Symbol, Expr>> solutions = PolynomialSystem.Solve(form, equations, [x, y])!;

        Assert.Equal(4, solutions.Count);
        foreach (Dictionary<Symbol, Expr> solution in solutions)
            Assert.All(equations, equation => Assert.True(form.IsZero(equation.Substitute(solution))));
    }
}
