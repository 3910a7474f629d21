using System.Globalization;
using System.Numerics;

namespace EpiGen.Algebra.Tests;

public class RationalTests
{
    [Theory]
    [InlineData("0.1", 1, 10)]
    [InlineData("-.25", -1, 4)]
    [InlineData("4.11e-5", 411, 10_000_000)]
    [InlineData("12E+2", 1200, 1)]
    public void A_decimal_is_read_exactly(string text, int numerator, int denominator) =>
        Assert.Equal(new Rational(numerator, denominator), Rational.Parse(text));

    [Fact]
    public void Conversion_to_double_rounds_as_the_parser_of_doubles_does()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            string text = FormattableString.Invariant($"{random.NextInt64()}{random.Next()}e{random.Next(-320, 270)}");
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Rational.Parse(text).ToDouble());
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(-3e300)]
    [InlineData(double.Epsilon)]
    public void A_double_survives_the_round_trip(double value) =>
        Assert.Equal(value, Rational.FromDouble(value).ToDouble());

    [Fact]
    public void Roots_are_exact_or_absent()
    {
        Assert.Equal(new Rational(2, 3), new Rational(8, 27).Root(3));
        Assert.Null(new Rational(2, 1).Root(2));
        Assert.Equal(BigInteger.Pow(10, 40) - 1, (BigInteger.Pow(10, 80) - 1).FloorRoot(2));
    }

    [Fact]
    public void Only_terminating_decimals_are_written_as_decimals()
    {
        Assert.Equal("-0.0125", new Rational(-1, 80).ToDecimal());
        Assert.Null(new Rational(1, 3).ToDecimal());
    }
}
