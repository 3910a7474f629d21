namespace EpiGen.Algebra.Tests;

public class NormalFormTests
{
    private readonly Arbitrary _any = new(1);

    private Symbol X => _any.Symbols[0];
    private Symbol Y => _any.Symbols[1];
    private Symbol Z => _any.Symbols[2];
    private Symbol P => _any.Symbols[3];
    private NormalForm Form => new(_any.Pool, _any.Domain);

    [Fact]
    public void The_normal_form_has_the_value_of_the_expression()
    {
        int compared = 0;
        foreach (Arbitrary any in Arbitrary.Cases(500))
        {
            Expr expression = any.Piecewise(3);
            IntervalEvaluator point = Arbitrary.At(any.Point());
            if (point.Evaluate(expression) is not { } expected)
                continue;
            var form = new NormalForm(any.Pool, any.Domain);
            Expr written = form.ToExpr(form.Of(expression)!);
            if (point.Evaluate(written) is not { } actual)
                continue;
            compared++;
            Assert.True((expected - actual).Sign.May(Sign.Zero), $"{expression} became {written}");
        }

        Assert.InRange(compared, 300, 500);
    }

    [Fact]
    public void Rational_identities_are_always_proved()
    {
        foreach (Arbitrary any in Arbitrary.Cases(200))
        {
            Expr a = any.Rational(3);
            Expr b = any.Rational(3);
            Expr c = any.Rational(2);
            var form = new NormalForm(any.Pool, any.Domain);
            if (form.Of(a + b + 1 / c) is not null)
                Assert.True(form.AreEqual((a + b).Pow(2) / c, a * a / c + b * (2 * a + b) / c), $"{a}; {b}; {c}");
        }
    }

    [Fact]
    public void A_proved_sign_holds_at_every_point_that_meets_the_assumptions()
    {
        int proved = 0;
        foreach (Arbitrary any in Arbitrary.Cases(1500))
        {
            Expr assumed = any.Rational(2) - any.Rational(1);
            Expr expression = any.Next(4) == 0 ? any.Piecewise(2) : any.Rational(2) - any.Rational(2);
            Domain domain = any.Domain.Assume(assumed, strict: any.Next(2) == 0);
            Sign sign = new NormalForm(any.Pool, domain).SignOf(expression);
            for (int i = 0; i < 12 && sign != Sign.Any; i++)
            {
                IntervalEvaluator point = Arbitrary.At(any.Point());
                if (point.SignOf(assumed) != Sign.Positive)
                    continue;
                proved++;
                Assert.True(point.SignOf(expression).May(sign), $"{expression} is not {sign} where {assumed} > 0");
            }
        }

        Assert.InRange(proved, 1500, int.MaxValue);
    }

    [Fact]
    public void Roots_exponentials_and_maxima_obey_their_laws()
    {
        Expr root = (X.Pow(2) + 4 * Y).Sqrt();
        Assert.True(Form.AreEqual((X + root) * (root - X), 4 * Y));
        Assert.True(Form.AreEqual((8 * X * Y / Z).Sqrt(), 2 * (2 * X).Sqrt() * (Y / Z).Sqrt()));
        Assert.True(
            Form.AreEqual(Call(Builtin.Exp, -X * (Y + Z)), Call(Builtin.Exp, -X * Y) / Call(Builtin.Exp, X * Z))
        );
        Assert.True(Form.AreEqual(Call(Builtin.Ln, X * Y.Pow(2)), Call(Builtin.Ln, X) + 2 * Call(Builtin.Ln, Y)));
        Assert.True(Form.AreEqual(Call(Builtin.Max, X / Z, Y / Z, 1 / Z), Call(Builtin.Max, X, Y, _any.Pool.One) / Z));
        Assert.False(Form.AreEqual((X - Y).Pow(2).Sqrt(), X - Y));
    }

    [Fact]
    public void Ranges_roots_and_assumptions_give_signs()
    {
        Assert.Equal(Sign.Positive, Form.SignOf(X * (1 - P) + Y * (1 - P * P)));
        Assert.Equal(Sign.Positive, Form.SignOf(((X - Y).Pow(2) + 4 * Z).Sqrt() + X - Y));
        Assert.Equal(Sign.Nonnegative, Form.SignOf(X / Y + Y / X - 2));
        Assert.Equal(Sign.Any, Form.SignOf(X - Y));

        var belowThreshold = new NormalForm(_any.Pool, _any.Domain.Assume(1 - X * Y / ((Y + Z) * (P + Z))));
        Assert.Equal(Sign.Negative, belowThreshold.SignOf(X * Y - (Y + 2 * Z) * (P + Z)));
        Assert.Equal(Sign.Any, belowThreshold.SignOf(X - P - Z));
    }

    [Fact]
    public void A_closed_end_of_a_range_makes_a_sign_weak()
    {
        var unit = new Bounds(0, 1, IncludesLower: true, IncludesUpper: true);
        var closed = new NormalForm(_any.Pool, _any.Domain.With(P, unit));
        Assert.Equal(Sign.Nonnegative, closed.SignOf(X - P * X));
        Assert.Equal(Sign.Positive, closed.SignOf(2 - P));
    }

    [Fact]
    public void Simplifying_cancels_but_keeps_sums_whole()
    {
        Assert.Equal("z/(x + z)", Form.Simplify(1 - X / (X + Z)).ToString());
        Assert.Same((X + Z) * (Y + Z), Form.Simplify(X * Y + Z * (X + Y + Z)));
    }

    private Expr Call(Builtin function, params Expr[] arguments) => _any.Pool.Call(function, arguments);
}
