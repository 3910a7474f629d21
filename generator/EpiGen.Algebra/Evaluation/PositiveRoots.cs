namespace EpiGen.Algebra;

/// <summary>The positive real roots of a polynomial, in double precision.</summary>
internal static class PositiveRoots
{
    /// <summary>The roots where the sign changes, in increasing order. There is at most one between two roots of the derivative.</summary>
    /// <param name="coefficients">From the constant one up.</param>
    public static List<double> Of(double[] coefficients)
    {
        double[] c =
        [
            .. coefficients
                .Take(Array.FindLastIndex(coefficients, value => value != 0) + 1)
                .SkipWhile(value => value == 0),
        ];
        if (c.Length < 3)
            return c.Length == 2 && -c[0] / c[1] is > 0 and var only ? [only] : [];

        // Cauchy's bounds on the sizes of the roots.
        double largest = c.Max(Math.Abs),
            low = 0.5 * Math.Abs(c[0]) / (Math.Abs(c[0]) + largest),
            high = 2 + 2 * largest / Math.Abs(c[c.Length - 1]);
        List<double> fences =
        [
            low,
            .. Of([.. c.Select((value, k) => k * value).Skip(1)]).Where(turn => turn > low && turn < high),
            high,
        ];
        int SignAt(double x) =>
            (
                x <= 1
                    ? Enumerable.Reverse(c).Aggregate((sum, next) => sum * x + next)
                    : c.Aggregate((sum, next) => sum / x + next)
            ) switch
            {
                > 0 => 1,
                < 0 => -1,
                _ => 0,
            };
        return double.IsFinite(high) && low > 0
            ?
            [
                .. fences
                    .Zip(fences.Skip(1), (a, b) => (a, b))
                    .Where(pair => SignAt(pair.a) * SignAt(pair.b) < 0)
                    .Select(pair => Bisection.Boundary(pair.a, pair.b, x => SignAt(x) == SignAt(pair.b))),
            ]
            : [];
    }
}

internal static class Bisection
{
    /// <summary>
    /// The last positive double before a property starts to hold, given that it holds at the high end and not at the low one.
    /// Doubles are ordered like their bit patterns, so this covers every magnitude within 63 steps.
    /// </summary>
    public static double Boundary(double low, double high, Func<double, bool> holds)
    {
        (long below, long above) = (BitConverter.DoubleToInt64Bits(low), BitConverter.DoubleToInt64Bits(high));
        while (above - below > 1)
        {
            long middle = below + (above - below) / 2;
            (below, above) = holds(BitConverter.Int64BitsToDouble(middle)) ? (below, middle) : (middle, above);
        }

        return BitConverter.Int64BitsToDouble(below);
    }
}
