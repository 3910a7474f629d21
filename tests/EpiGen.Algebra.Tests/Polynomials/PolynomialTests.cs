namespace EpiGen.Algebra.Tests;

public class PolynomialTests
{
    [Fact]
    public void Ring_laws_hold()
    {
        foreach (Arbitrary any in Arbitrary.Cases(200))
        {
            Polynomial a = any.Polynomial(4);
            Polynomial b = any.Polynomial(5);
            Polynomial c = any.Polynomial(3);
            Assert.Equal(a * b, b * a);
            Assert.Equal(a * b * c, a * (b * c));
            Assert.Equal(a * (b + c), a * b + a * c);
            Assert.True((a + b - a - b).IsZero);
        }
    }

    [Fact]
    public void Division_undoes_multiplication_and_refuses_a_remainder()
    {
        foreach (Arbitrary any in Arbitrary.Cases(200))
        {
            Polynomial a = any.Polynomial(5);
            Polynomial b = any.Polynomial(3);
            if (b.IsConstant)
                continue;
            Assert.Equal(a, (a * b).Divide(b));
            Assert.Null((a * b + Polynomial.Constant(any.Pool, 1)).Divide(b));
        }
    }

    [Fact]
    public void The_gcd_holds_a_planted_factor_and_leaves_coprime_parts()
    {
        foreach (Arbitrary any in Arbitrary.Cases(200))
        {
            Polynomial planted = any.Polynomial(3);
            Polynomial a = planted * any.Polynomial(3);
            Polynomial b = planted * any.Polynomial(3);
            if (a.IsZero || b.IsZero)
                continue;
            Polynomial gcd = PolynomialGcd.Of(a, b);
            Assert.NotNull(gcd.Divide(planted));
            Assert.Equal(Polynomial.Constant(any.Pool, 1), PolynomialGcd.Of(a.Divide(gcd)!, b.Divide(gcd)!));
        }
    }

    [Fact]
    public void Factors_multiply_back()
    {
        foreach (Arbitrary any in Arbitrary.Cases(200))
        {
            Polynomial product = any.Polynomial(2).Pow(2) * any.Polynomial(3) * any.Polynomial(2);
            Assert.Equal(product, Fraction.Of(product).Numerator);
        }
    }

    [Fact]
    public void A_difference_of_squares_is_split()
    {
        var any = new Arbitrary(1);
        Polynomial x = Polynomial.Variable(any.Symbols[0]);
        Polynomial y = Polynomial.Variable(any.Symbols[1]);
        IEnumerable<string> factors = Fraction.Of(x * x - y * y).Factors.Select(factor => $"{factor.Base}");
        Assert.Equivalent(new[] { $"{x + y}", $"{x - y}" }, factors, strict: true);
    }
}
