namespace EpiGen.Numerics.Roots;

internal static class Bisection
{
    /// <summary>
    /// The last positive double before a property starts to hold, given that it holds at the high end and not at the
    /// low one. Doubles are ordered like their bit patterns, so this covers every magnitude within 63 steps.
    /// </summary>
    public static double Boundary(double low, double high, Func<double, bool> holds)
    {
        long below = BitConverter.DoubleToInt64Bits(low);
        long above = BitConverter.DoubleToInt64Bits(high);
        while (above - below > 1)
        {
            long middle = below + (above - below) / 2;
            if (holds(BitConverter.Int64BitsToDouble(middle)))
                above = middle;
            else
                below = middle;
        }

        return BitConverter.Int64BitsToDouble(below);
    }
}
