namespace EpiGen.Algebra.Tests;

public class ExpressionTests
{
    [Fact]
    public void Every_node_is_in_canonical_form()
    {
        foreach (Arbitrary any in Arbitrary.Cases(400))
        {
            Expr expression = any.Piecewise(5);
            Expr[] roots = [expression, expression.Derivative(any.Symbols[0])];
            Assert.All(roots.Nodes(), node => Assert.True(CanonicalForm.Holds(node), $"{node}"));
        }
    }

    [Fact]
    public void The_order_of_operands_does_not_matter_and_the_first_is_printed()
    {
        var pool = new ExprPool();
        Symbol sigma = pool.Symbol("σ");
        Symbol mu = pool.Symbol("μ");
        Symbol e = pool.Symbol("E", rank: 2);
        Expr first = e * (sigma + mu);
        Assert.Same(first, (mu + sigma) * e);
        Assert.Equal("(σ + μ)·E", first.ToString());
    }

    [Fact]
    public void A_division_by_zero_is_not_lost_in_a_product_or_a_difference()
    {
        var pool = new ExprPool();
        Expr undefined = pool.Symbol("x") / pool.Zero;
        Assert.True((pool.Zero * undefined).IsUndefined);
        Assert.True((undefined - undefined).IsUndefined);
    }

    [Fact]
    public void Derivatives_match_differences()
    {
        Rational step = new Rational(1, 10).Pow(20);
        int compared = 0;
        foreach (Arbitrary any in Arbitrary.Cases(150))
        {
            Expr expression = any.Smooth(3);
            Symbol x = any.Symbols[any.Next(4)];
            Dictionary<Symbol, Rational> point = any.Point();
            Interval? above = Arbitrary.At(new(point) { [x] = point[x] + step }).Evaluate(expression);
            Interval? below = Arbitrary.At(new(point) { [x] = point[x] - step }).Evaluate(expression);
            if ((above - below) / (2 * step) is not { } difference)
                continue;
            if (Arbitrary.At(point).Evaluate(expression.Derivative(x)) is not { } slope)
                continue;

            compared++;
            Assert.True((difference - slope).Magnitude < (1 + slope.Magnitude) * step, $"d/d{x} of {expression}");
        }

        Assert.InRange(compared, 80, 150);
    }

    [Fact]
    public void Forward_sparse_and_reverse_derivatives_agree()
    {
        foreach (Arbitrary any in Arbitrary.Cases(300))
        {
            Expr expression = any.Piecewise(4);
            double ValueOf(Symbol symbol) => 0.3 + 0.07 * symbol.Id;
            Dictionary<Symbol, double> reverse = ReverseMode.Gradient([(expression, 1)], ValueOf);
            if (!double.IsFinite(expression.Evaluate(ValueOf)))
                continue;
            foreach ((Symbol x, Expr partial) in new Gradients(_ => true).Of(expression))
            {
                double expected = expression.Derivative(x).Evaluate(ValueOf);
                double size = double.IsFinite(expected) ? Math.Abs(expected) : 0;
                double tolerance = 1e-9 * (1 + size);
                Assert.Equal(expected, partial.Evaluate(ValueOf), tolerance);
                if (double.IsFinite(expected))
                    Assert.Equal(expected, reverse[x], tolerance);
            }
        }
    }

    [Fact]
    public void The_derivative_of_a_power_is_finite_at_zero()
    {
        var pool = new ExprPool();
        Symbol i = pool.Symbol("I");
        Symbol p = pool.Symbol("p");
        double ValueOf(Symbol symbol) => symbol == p ? 2 : 0;
        Assert.Equal(0, i.Pow(p).Derivative(i).Evaluate(ValueOf));
        Assert.Equal(0, i.Pow(p).Derivative(p).Evaluate(ValueOf));
    }

    [Fact]
    public void Work_past_its_allowance_gives_nothing_and_cancellation_stops_it()
    {
        using var cancellation = new CancellationTokenSource();
        var pool = new ExprPool(cancellation.Token);
        Expr huge = pool.Sum(Enumerable.Range(0, 12).Select(i => pool.Symbol($"x{i}"))).Pow(30) + 1;
        Assert.Null(pool.Budget.Try(100_000, () => new NormalForm(pool, Domain.Empty).Of(huge)));
        cancellation.Cancel();
        Assert.Throws<OperationCanceledException>(() => new NormalForm(pool, Domain.Empty).Of(huge));
    }
}
