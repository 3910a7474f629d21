using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// Elementary functions on intervals, from Taylor series with a bound on the remainder. Null where the value may be
/// undefined or huge.
/// </summary>
internal static class IntervalFunctions
{
    private const int LargestArgument = 5000;
    private const long LargestAngle = 1L << 60;
    private const int HighestDirectPower = 4096;
    private const int HighestDirectRoot = 16;
    private const int MostBitsInPower = 100_000;

    // The series of the exponential is summed for an argument this many binary places below one.
    private const int ExtraHalvings = 8;

    private static readonly Rational s_negligible = Rational.One.TimesPowerOfTwo(-Interval.Precision);

    // ln 2 = 2 artanh(1/3).
    private static readonly Lazy<Interval> s_ln2 = new(() => 2 * InverseTangent(new Rational(1, 3), hyperbolic: true));

    // Machin's formula.
    private static readonly Lazy<Interval> s_pi = new(() =>
        16 * InverseTangent(new Rational(1, 5), hyperbolic: false)
        - 4 * InverseTangent(new Rational(1, 239), hyperbolic: false)
    );

    public static Interval Pi => s_pi.Value;

    public static Interval? Exp(Interval x)
    {
        if (x.Upper > LargestArgument)
            return null;
        if (IsZero(x))
            return 1;
        Rational lower = x.Lower < -LargestArgument ? 0 : Exp(x.Lower).Lower;
        Rational upper = Exp(Rational.Max(x.Upper, -LargestArgument)).Upper;
        return new Interval(lower, upper);
    }

    public static Interval? Ln(Interval x)
    {
        if (x.Lower.Sign <= 0)
            return null;
        return x.IsExact ? Ln(x.Lower) : new Interval(Ln(x.Lower).Lower, Ln(x.Upper).Upper);
    }

    public static Interval? Sin(Interval x)
    {
        if (IsZero(x))
            return x;
        if (x.Magnitude > LargestAngle)
            return null;

        Interval turn = 2 * Pi;
        Rational nearestTurns = (x.Midpoint / turn.Midpoint + Rational.Half).Floor();
        Interval reduced = x - turn * nearestTurns;
        Interval centre = ((Interval)reduced.Midpoint).Round();
        Interval square = centre * centre;
        Interval atCentre = Series(centre, k => -square / (2L * k * (2 * k + 1)));

        // The slope of the sine is at most one.
        return atCentre.Widen(reduced.Upper - reduced.Lower);
    }

    public static Interval? Cos(Interval x) => IsZero(x) ? 1 : Sin(x + Pi / 2);

    public static Interval? Tan(Interval x)
    {
        if (Cos(x) is not { } cosine || cosine.Sign.May(Sign.Zero))
            return null;
        return Sin(x) / cosine;
    }

    public static Interval? Tanh(Interval x)
    {
        // The exponential of a negative argument is never huge.
        if (x.Lower.Sign > 0)
            return -Tanh(-x);
        return Exp(2 * x) is { } growth ? 1 - 2 / (growth + 1) : null;
    }

    public static Interval? Pow(Interval x, Interval y)
    {
        Rational exponent = y.Lower;
        bool isShort =
            BigInteger.Abs(exponent.Numerator) <= HighestDirectPower && exponent.Denominator <= HighestDirectRoot;
        if (y.IsExact && isShort)
            return PowerOfRoot(x, (int)exponent.Numerator, (int)exponent.Denominator);
        if (x.Sign == Sign.Zero)
            return y.Sign == Sign.Positive ? 0 : null;
        return Ln(x) is { } logarithm ? Exp(logarithm * y) : null;
    }

    private static bool IsZero(Interval x) => x is { IsExact: true, Lower.IsZero: true };

    /// <summary>The logarithm to base two, to within one.</summary>
    private static long BinaryExponent(Rational x) => x.Numerator.BitLength() - x.Denominator.BitLength();

    private static Interval? PowerOfRoot(Interval x, int power, int degree)
    {
        Interval? found = degree == 1 ? x : Root(x, degree);
        if (found is not { } root)
            return null;
        bool mayDivideByZero = power < 0 && root.Sign.May(Sign.Zero);
        bool isHuge = Math.Abs(BinaryExponent(root.Magnitude) * power) > MostBitsInPower;
        return mayDivideByZero || isHuge ? null : root.Pow(power);
    }

    private static Interval? Root(Interval x, int degree)
    {
        if (x.Lower.Sign < 0)
            return null;
        return x.IsExact
            ? Root(x.Lower, degree)
            : new Interval(Root(x.Lower, degree).Lower, Root(x.Upper, degree).Upper);
    }

    /// <summary>Scales by a power of two until the whole part of the root has the bits to keep.</summary>
    private static Interval Root(Rational x, int degree)
    {
        if (x.Root(degree) is { } exact)
            return exact;
        int shift = (int)(Interval.Precision - BinaryExponent(x) / degree);
        Rational floor = x.TimesPowerOfTwo(shift * degree).Floor().FloorRoot(degree);
        return new(floor.TimesPowerOfTwo(-shift), (floor + 1).TimesPowerOfTwo(-shift));
    }

    /// <summary>Halves the argument until the series converges quickly, and squares the sum as often.</summary>
    private static Interval Exp(Rational x)
    {
        int halvings = (int)Math.Max(0, BinaryExponent(x) + ExtraHalvings);
        Interval small = ((Interval)x.TimesPowerOfTwo(-halvings)).Round();
        Interval result = Series(1, k => small / k);
        for (int i = 0; i < halvings; i++)
            result *= result;
        return result;
    }

    /// <summary>Takes out a power of two, and uses ln r = 2 artanh((r − 1)/(r + 1)) for the rest.</summary>
    private static Interval Ln(Rational x)
    {
        if (x.IsOne)
            return 0;
        int twos = (int)BinaryExponent(x);
        Rational rest = x.TimesPowerOfTwo(-twos);
        return twos * s_ln2.Value + 2 * InverseTangent((rest - 1) / (rest + 1), hyperbolic: true);
    }

    /// <summary>For |x| ≤ 1/3.</summary>
    private static Interval InverseTangent(Rational x, bool hyperbolic)
    {
        Interval square = ((Interval)(hyperbolic ? x * x : -x * x)).Round();
        return Series(x, k => square * new Rational(2 * k - 1, 2 * k + 1));
    }

    /// <summary>
    /// Sums a series, given each term's ratio to the one before. Once a ratio is below one half, all later ones must
    /// be.
    /// </summary>
    private static Interval Series(Interval first, Func<int, Interval> ratio)
    {
        Interval sum = first;
        Interval term = first;
        Rational enough = first.Magnitude * s_negligible;
        for (int k = 1; ; k++)
        {
            Interval step = ratio(k);
            term = (term * step).Round();
            sum += term;
            if (term.Magnitude <= enough && step.Magnitude < Rational.Half)
                return sum.Widen(term.Magnitude);
        }
    }
}
