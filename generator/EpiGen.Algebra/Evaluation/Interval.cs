using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// Rational bounds that surely hold a real number. Arithmetic stays exact until the numbers grow long, and then rounds
/// outwards.
/// </summary>
internal readonly record struct Interval(Rational Lower, Rational Upper)
{
    /// <summary>The bits that rounding keeps: about 77 decimal digits.</summary>
    public const int Precision = 256;

    // The bits that an end may have before it is rounded.
    private const int LongestExact = 8192;
    private const int LongestInexact = 3 * Precision;

    public bool IsExact => Lower == Upper;
    public Rational Midpoint => IsExact ? Lower : (Lower + Upper) * Rational.Half;
    public Rational Magnitude => Rational.Max(Lower.Abs(), Upper.Abs());

    /// <summary>The signs that the number may have.</summary>
    public Sign Sign => new Bounds(Lower, Upper, IncludesLower: true, IncludesUpper: true).Sign;

    public static implicit operator Interval(Rational value) => new(value, value);

    public static implicit operator Interval(long value) => new(value, value);

    public static Interval operator -(Interval a) => new(-a.Upper, -a.Lower);

    public static Interval operator -(Interval a, Interval b) => a + (-b);

    public static Interval operator +(Interval a, Interval b)
    {
        if (a.IsExact && b.IsExact)
            return ((Interval)(a.Lower + b.Lower)).Shorten();
        return new Interval(a.Lower + b.Lower, a.Upper + b.Upper).Shorten();
    }

    public static Interval operator *(Interval a, Interval b)
    {
        if (a.IsExact && b.IsExact)
            return ((Interval)(a.Lower * b.Lower)).Shorten();
        if (a.Lower.Sign >= 0 && b.Lower.Sign >= 0)
            return new Interval(a.Lower * b.Lower, a.Upper * b.Upper).Shorten();
        Rational[] corners = [a.Lower * b.Lower, a.Lower * b.Upper, a.Upper * b.Lower, a.Upper * b.Upper];
        return new Interval(corners.Min(), corners.Max()).Shorten();
    }

    /// <exception cref="DivideByZeroException">The divisor may be zero.</exception>
    public static Interval operator /(Interval a, Interval b)
    {
        if (b.Sign.May(Sign.Zero))
            throw new DivideByZeroException();
        return a * new Interval(1 / b.Upper, 1 / b.Lower);
    }

    public Interval Abs()
    {
        if (Lower.Sign >= 0)
            return this;
        return Upper.Sign <= 0 ? -this : new Interval(0, Magnitude);
    }

    public Interval Widen(Rational radius) => new Interval(Lower - radius, Upper + radius).Shorten();

    /// <exception cref="DivideByZeroException">A negative power of what may be zero.</exception>
    public Interval Pow(int exponent)
    {
        if (exponent < 0)
            return 1 / Pow(-exponent);
        if (exponent < 2)
            return exponent == 0 ? 1 : this;

        // Without Abs, the square of an interval around zero would reach below zero.
        Interval half = Pow(exponent / 2).Abs();
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    public double ToDouble() => Midpoint.ToDouble();

    /// <summary>Rounds both ends outwards, to <see cref="Precision"/> bits.</summary>
    public Interval Round() => new(RoundDown(Lower), -RoundDown(-Upper));

    public override string ToString() =>
        IsExact ? Lower.ToString() : FormattableString.Invariant($"[{Lower.ToDouble():R}, {Upper.ToDouble():R}]");

    private Interval Shorten()
    {
        int longest = IsExact ? LongestExact : LongestInexact;
        return Math.Max(Lower.BitLength, Upper.BitLength) > longest ? Round() : this;
    }

    /// <summary>Scales by a power of two until the whole part has the bits to keep, and takes the floor.</summary>
    private static Rational RoundDown(Rational value)
    {
        int shift = (int)(Precision + value.Denominator.BitLength() - value.Numerator.BitLength());
        BigInteger top = value.Numerator << Math.Max(shift, 0);
        BigInteger bottom = value.Denominator << Math.Max(-shift, 0);
        BigInteger quotient = BigInteger.DivRem(top, bottom, out BigInteger rest);
        Rational floor = rest.Sign < 0 ? quotient - 1 : quotient;
        return floor.TimesPowerOfTwo(-shift);
    }
}
