using EpiGen.Numerics.Roots;

namespace EpiGen.Numerics.Thresholds;

/// <summary>Searches for the value of a parameter at which R0 is 1.</summary>
internal static class CriticalSearch
{
    private const int Decades = 12;
    private const int SamplesPerDecade = 8;

    /// <summary>
    /// The one positive value, within its range and within twelve decades of the present one, at which R0 crosses 1.
    /// Null where there is none, or several.
    /// </summary>
    /// <param name="r0">R0 as the parameter varies; NaN where it is undefined.</param>
    public static double? Find(Func<double, double> r0, double present, double lower, double upper)
    {
        List<double> values = Grid(present > 0 ? present : 1, lower, upper);
        List<double> gaps = values.ConvertAll(value => r0(value) - 1);
        List<int> crossings = [];
        for (int i = 1; i < values.Count; i++)
        {
            if (gaps[i - 1] * gaps[i] < 0 || gaps[i] == 0)
                crossings.Add(i);
        }

        if (crossings is not [int above])
            return null;
        if (gaps[above] == 0)
            return values[above];
        return Bisection.Boundary(values[above - 1], values[above], value => (r0(value) - 1) * gaps[above] > 0);
    }

    private static List<double> Grid(double centre, double lower, double upper)
    {
        List<double> values = [];
        for (int k = -Decades * SamplesPerDecade; k <= Decades * SamplesPerDecade; k++)
        {
            double value = centre * Math.Pow(10, (double)k / SamplesPerDecade);
            values.Add(Math.Min(upper, Math.Max(lower, value)));
        }

        return [.. values.Where(value => value > 0).Distinct()];
    }
}
