using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// Elementary functions on intervals, from Taylor series with a bound on the remainder. Null where the value may be undefined or huge.
/// </summary>
internal static class IntervalFunctions
{
    private const int LargestArgument = 5000;
    private static readonly Rational s_negligible = Rational.One.TimesPowerOfTwo(-Interval.Precision);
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
        Rational lower = x.Lower < -LargestArgument ? 0 : Exp(x.Lower).Lower;
        return x is { IsExact: true, Lower.IsZero: true }
            ? 1
            : new Interval(lower, Exp(Rational.Max(x.Upper, -LargestArgument)).Upper);
    }

    public static Interval? Ln(Interval x) =>
        x.Lower.Sign <= 0 ? null
        : x.IsExact ? Ln(x.Lower)
        : new(Ln(x.Lower).Lower, Ln(x.Upper).Upper);

    public static Interval? Sin(Interval x)
    {
        if (x is { IsExact: true, Lower.IsZero: true })
            return x;
        if (x.Magnitude > 1L << 60)
            return null;
        Interval turn = 2 * Pi,
            reduced = x - turn * (Rational)(x.Midpoint / turn.Midpoint + Rational.Half).Floor();
        Interval centre = ((Interval)reduced.Midpoint).Round(),
            square = centre * centre;
        return Series(centre, k => -square / (2L * k * (2 * k + 1))).Widen(reduced.Upper - reduced.Lower);
    }

    public static Interval? Cos(Interval x) => x is { IsExact: true, Lower.IsZero: true } ? 1 : Sin(x + Pi / 2);

    public static Interval? Tan(Interval x) =>
        Cos(x) is { } cosine && !cosine.Sign.May(Sign.Zero) ? Sin(x) / cosine : null;

    public static Interval? Tanh(Interval x) =>
        x.Lower.Sign > 0 ? -Tanh(-x)
        : Exp(2 * x) is { } growth ? 1 - 2 / (growth + 1)
        : null;

    public static Interval? Pow(Interval x, Interval y)
    {
        const int HighestDirect = 4096,
            HighestRoot = 16;
        if (
            y.IsExact
            && y.Lower.Numerator is var top
            && BigInteger.Abs(top) <= HighestDirect
            && y.Lower.Denominator <= HighestRoot
        )
        {
            Interval? root = y.Lower.IsInteger ? x : Root(x, (int)y.Lower.Denominator);
            return root is not { } r || (top.Sign < 0 && r.Sign.May(Sign.Zero)) || IsHuge(r, (int)top)
                ? null
                : r.Pow((int)top);
        }

        if (x.Sign == Sign.Zero)
            return y.Sign == Sign.Positive ? 0 : null;
        return Ln(x) is { } logarithm ? Exp(logarithm * y) : null;
    }

    private static bool IsHuge(Interval x, int exponent) =>
        Math.Abs((x.Magnitude.Numerator.BitLength() - x.Magnitude.Denominator.BitLength()) * exponent) > 100_000;

    private static Interval? Root(Interval x, int degree) =>
        x.Lower.Sign < 0 ? null
        : x.IsExact ? Root(x.Lower, degree)
        : new(Root(x.Lower, degree).Lower, Root(x.Upper, degree).Upper);

    private static Interval Root(Rational x, int degree)
    {
        if (x.Root(degree) is { } exact)
            return exact;
        int shift = (int)(Interval.Precision + (x.Denominator.BitLength() - x.Numerator.BitLength()) / degree);
        Rational floor = x.TimesPowerOfTwo(shift * degree).Floor().FloorRoot(degree);
        return new(floor.TimesPowerOfTwo(-shift), (floor + 1).TimesPowerOfTwo(-shift));
    }

    private static Interval Exp(Rational x)
    {
        int halvings = (int)Math.Max(0, x.Numerator.BitLength() - x.Denominator.BitLength() + 8);
        Interval small = ((Interval)x.TimesPowerOfTwo(-halvings)).Round(),
            result = Series(1, k => small / k);
        for (int i = 0; i < halvings; i++)
            result *= result;
        return result;
    }

    private static Interval Ln(Rational x)
    {
        int twos = (int)(x.Numerator.BitLength() - x.Denominator.BitLength());
        Rational rest = x.TimesPowerOfTwo(-twos);
        return x.IsOne ? 0 : twos * s_ln2.Value + 2 * InverseTangent((rest - 1) / (rest + 1), hyperbolic: true);
    }

    /// <summary>For |x| ≤ 1/3.</summary>
    private static Interval InverseTangent(Rational x, bool hyperbolic)
    {
        Interval square = ((Interval)(hyperbolic ? x * x : -x * x)).Round();
        return Series(x, k => square * new Rational(2 * k - 1, 2 * k + 1));
    }

    /// <summary>Sums a series, given each term's ratio to the one before. Once a ratio is below one half, all later ones must be.</summary>
    private static Interval Series(Interval first, Func<int, Interval> ratio)
    {
        Interval sum = first,
            term = first;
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
