using System.Globalization;
using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>An exact fraction in lowest terms, with a positive denominator.</summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Zero stands for one, so that default(Rational) is the number zero.
    private readonly BigInteger _denominator;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException();
        BigInteger divisor = denominator.IsOne
            ? denominator
            : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = divisor.IsOne ? numerator : numerator / divisor;
        _denominator = divisor.IsOne ? denominator : denominator / divisor;
    }

    private Rational(BigInteger integer) => Numerator = integer;

    public static Rational Zero => default;
    public static Rational One => 1;
    public static Rational Half => new(1, 2);

    public BigInteger Numerator { get; }
    public BigInteger Denominator => _denominator.IsZero ? BigInteger.One : _denominator;
    public int Sign => Numerator.Sign;
    public bool IsZero => Numerator.IsZero;
    public bool IsOne => Numerator.IsOne && IsInteger;
    public bool IsInteger => _denominator.IsZero || _denominator.IsOne;

    /// <summary>The size of the numerator and the denominator together.</summary>
    public long BitLength => Numerator.BitLength() + Denominator.BitLength();

    public static implicit operator Rational(long value) => new(value);

    public static implicit operator Rational(BigInteger value) => new(value);

    public static Rational operator -(Rational a) => a.IsInteger ? new(-a.Numerator) : new(-a.Numerator, a.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + (-b);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Rational operator +(Rational a, Rational b) =>
        a.IsInteger && b.IsInteger
            ? new(a.Numerator + b.Numerator)
            : new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator *(Rational a, Rational b) =>
        a.IsInteger && b.IsInteger
            ? new(a.Numerator * b.Numerator)
            : new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public static Rational Min(Rational a, Rational b) => a <= b ? a : b;

    public static Rational Max(Rational a, Rational b) => a >= b ? a : b;

    /// <summary>The exact value of a decimal such as <c>-0.25</c>, <c>.5</c> or <c>4.11e-5</c>.</summary>
    public static Rational Parse(string text)
    {
        string digits = text;
        int exponent = 0;
        int e = text.IndexOfAny(['e', 'E']);
        if (e >= 0)
        {
            digits = text.Substring(0, e);
            exponent = int.Parse(text.Substring(e + 1), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        }

        int point = digits.IndexOf('.');
        if (point >= 0)
        {
            exponent -= digits.Length - point - 1;
            digits = digits.Remove(point, 1);
        }

        BigInteger significand = BigInteger.Parse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        return significand * new Rational(10).Pow(exponent);
    }

    /// <summary>The exact value of a finite double.</summary>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
            throw new ArgumentOutOfRangeException(nameof(value), "Only a finite number is rational.");

        // IEEE 754's binary64: a sign, 11 bits of biased exponent, and 52 bits that follow a hidden leading one.
        const int FractionBits = 52;
        const long HiddenOne = 1L << FractionBits;
        const int ExponentMask = 0x7FF;
        const int ExponentBias = 1023;
        long bits = BitConverter.DoubleToInt64Bits(value);
        int biased = (int)((bits >> FractionBits) & ExponentMask);
        long fraction = bits & (HiddenOne - 1);

        // A subnormal number has no hidden one, and the exponent of the smallest normal number.
        long significand = biased == 0 ? fraction : HiddenOne | fraction;
        int exponent = Math.Max(biased, 1) - ExponentBias - FractionBits;
        Rational signed = bits < 0 ? -significand : significand;
        return signed.TimesPowerOfTwo(exponent);
    }

    /// <summary>A finite double rounded to so many significant decimal digits.</summary>
    public static Rational FromDouble(double value, int digits) =>
        Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture));

    public Rational Abs() => Sign < 0 ? -this : this;

    public Rational Pow(int exponent) =>
        exponent >= 0
            ? new(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent))
            : new(BigInteger.Pow(Denominator, -exponent), BigInteger.Pow(Numerator, -exponent));

    public Rational TimesPowerOfTwo(int exponent) =>
        exponent >= 0 ? new(Numerator << exponent, Denominator) : new(Numerator, Denominator << -exponent);

    public BigInteger Floor()
    {
        BigInteger quotient = BigInteger.DivRem(Numerator, Denominator, out BigInteger remainder);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>The exact root of a nonnegative number, where it is rational.</summary>
    public Rational? Root(int degree)
    {
        if (Sign < 0)
            return null;
        var root = new Rational(Numerator.FloorRoot(degree), Denominator.FloorRoot(degree));
        return root.Pow(degree) == this ? root : null;
    }

    /// <summary>The value as an <see cref="int"/>, where it is a whole number that fits with either sign.</summary>
    public int? ToInt32() => IsInteger && BigInteger.Abs(Numerator) <= int.MaxValue ? (int)Numerator : null;

    /// <summary>The nearest double, however large the numerator and the denominator are.</summary>
    public double ToDouble()
    {
        const long ExactInDouble = 1L << 53;
        const int QuotientBits = 61;
        BigInteger top = BigInteger.Abs(Numerator);
        BigInteger bottom = Denominator;
        if (top <= ExactInDouble && bottom <= ExactInDouble)
            return (long)Numerator / (double)(long)bottom;

        // A quotient of 61 or 62 bits, with a sticky last bit, rounds once on its way to 53.
        int shift = (int)(QuotientBits + bottom.BitLength() - top.BitLength());
        if (shift > 0)
            top <<= shift;
        else
            bottom <<= -shift;
        BigInteger quotient = BigInteger.DivRem(top, bottom, out BigInteger rest);
        long stickyBit = rest.IsZero ? 0 : 1;
        double significand = (long)quotient | stickyBit;

        // The scale is applied in halves, since it may be out of range where the result is not.
        int firstHalf = -shift / 2;
        int secondHalf = -shift - firstHalf;
        return Sign * significand * Math.Pow(2, firstHalf) * Math.Pow(2, secondHalf);
    }

    /// <summary>The exact decimal, such as <c>0.0411</c>, or null where it does not terminate.</summary>
    public string? ToDecimal()
    {
        BigInteger rest = Denominator;
        int twos = Integers.DivideOut(ref rest, 2);
        int fives = Integers.DivideOut(ref rest, 5);
        if (!rest.IsOne)
            return null;

        int places = Math.Max(twos, fives);
        BigInteger scaled = BigInteger.Abs(Numerator) * BigInteger.Pow(10, places) / Denominator;
        string digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        if (places > 0)
            digits = digits.Insert(digits.Length - places, ".");
        return Sign < 0 ? "-" + digits : digits;
    }

    public int CompareTo(Rational other) =>
        Sign != other.Sign
            ? Sign.CompareTo(other.Sign)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public bool Equals(Rational other) => Numerator == other.Numerator && Denominator == other.Denominator;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => unchecked(Numerator.GetHashCode() * 31 + Denominator.GetHashCode());

    public override string ToString()
    {
        string numerator = Numerator.ToString(CultureInfo.InvariantCulture);
        return IsInteger ? numerator : numerator + "/" + Denominator.ToString(CultureInfo.InvariantCulture);
    }
}
