namespace EpiGen.Algebra.Tests;

public class IntervalTests
{
    // Fifty digits of each, from mpmath.
    [Theory]
    [InlineData("Exp", "1", "2.7182818284590452353602874713526624977572470937")]
    [InlineData("Exp", "-20.5", "0.0000000012501528663867426289375531192312221822715946420766")]
    [InlineData("Ln", "10", "2.3025850929940456840179914546843642076011014886288")]
    [InlineData("Ln", "0.003", "-5.8091429903140273606587291271305669181558139080636")]
    [InlineData("Sin", "100", "-0.50636564110975879365655761045978543206503272129066")]
    [InlineData("Cos", "-2", "-0.41614683654714238699756822950076218976600077107554")]
    [InlineData("Tan", "1.5", "14.101419947171719387646083651987756445659543577236")]
    [InlineData("Tanh", "0.7", "0.60436777711716349630868718310382647501556664741686")]
    public void Functions_are_enclosed_tightly(string function, string argument, string expected)
    {
        var pool = new ExprPool();
        Expr call = pool.Call(Enum.Parse<Builtin>(function), pool.Number(Rational.Parse(argument)));
        Interval value = new IntervalEvaluator(_ => null).Evaluate(call)!.Value;
        Interval error = value - Rational.Parse(expected);
        Assert.True(error.Magnitude < value.Magnitude * Rational.Parse("1e-45"), $"{value}");
    }

    [Fact]
    public void An_identity_is_never_evaluated_as_surely_nonzero()
    {
        var any = new Arbitrary(1);
        ExprPool pool = any.Pool;
        Symbol x = any.Symbols[0];
        Symbol y = any.Symbols[1];
        Expr[] zeros =
        [
            pool.Call(Builtin.Sin, x).Pow(2) + pool.Call(Builtin.Cos, x).Pow(2) - 1,
            pool.Call(Builtin.Exp, pool.Call(Builtin.Ln, x) * y) - x.Pow(y),
            (x * y).Sqrt() - x.Sqrt() * y.Sqrt(),
            pool.Call(Builtin.Sin, pool.Pi),
        ];
        for (int i = 0; i < 10; i++)
        {
            IntervalEvaluator point = Arbitrary.At(any.Point());
            Assert.All(zeros, zero => Assert.True(point.Evaluate(zero)!.Value.Sign.May(Sign.Zero), $"{zero}"));
        }
    }

    [Fact]
    public void Intervals_agree_with_doubles()
    {
        foreach (Arbitrary any in Arbitrary.Cases(200))
        {
            Expr expression = any.Smooth(2);
            Dictionary<Symbol, Rational> point = any.Point();
            if (Arbitrary.At(point).Evaluate(expression) is not { } exact)
                continue;
            double rounded = expression.Evaluate(symbol => point[symbol].ToDouble());
            Assert.Equal(exact.ToDouble(), rounded, 1e-9 * (1 + Math.Abs(exact.ToDouble())));
        }
    }
}
