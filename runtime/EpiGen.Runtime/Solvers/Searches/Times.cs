namespace EpiGen.Solvers.Searches;

/// <summary>Arithmetic on times, which are never negative.</summary>
internal static class Times
{
    /// <summary>Two units in the last place, as a share of a number.</summary>
    private const double Rounding = 4e-16;

    /// <summary>
    /// first + count·period, as the decimal that it stands for. Three steps of 0.1 then give 0.3, so that an event and
    /// a row of output that are meant to coincide do.
    /// </summary>
    public static double Multiple(double first, double count, double period)
    {
        if (count == 0)
            return first;

        double time = first + count * period;
        bool fitsDecimal = time is > 1e-7 and < 1e15;
        double rounded = fitsDecimal ? (double)(decimal)time : time;
        return Math.Abs(rounded - time) <= Rounding * time ? rounded : time;
    }

    /// <summary>The first multiple that is not before <paramref name="t"/>, or infinity.</summary>
    public static double FirstFrom(double t, double first, double period)
    {
        if (first >= t)
            return first;
        if (double.IsPositiveInfinity(period))
            return period;

        // Rounding can put the quotient on either side of a whole number.
        double count = Math.Max(Math.Floor((t - first) / period) - 1, 1);
        for (int more = 0; more < 4; more++)
        {
            double time = Multiple(first, count + more, period);
            if (time >= t)
                return time;
        }

        return t;
    }

    /// <summary>
    /// The double halfway along the doubles from a to b, which is a when they are neighbours. Bisection ends within 64
    /// rounds.
    /// </summary>
    public static double Between(double a, double b) =>
        BitConverter.UInt64BitsToDouble((BitConverter.DoubleToUInt64Bits(a) + BitConverter.DoubleToUInt64Bits(b)) / 2);
}
