namespace EpiGen.Claims;

/// <summary>Intervals around doubles. Their widths are estimates, so unlike an enclosure they prove nothing.</summary>
internal static class ErrorEstimates
{
    public static Interval Absolute(double value, double error) =>
        ((Interval)Rational.FromDouble(value)).Widen(Rational.FromDouble(error));

    /// <param name="floor">It is added to the size of the value, so that one near zero has an error too.</param>
    /// <returns>Null without a finite value.</returns>
    public static Interval? Relative(double? value, double error, double floor = 0)
    {
        if (value is not { } centre || !double.IsFinite(centre))
            return null;
        return Absolute(centre, error * (Math.Abs(centre) + floor));
    }
}
