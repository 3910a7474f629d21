using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Roots;

/// <summary>The positive real roots of a polynomial.</summary>
internal static class PositiveRoots
{
    /// <summary>A value within this share of the sizes of its terms may be rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// The distinct roots, in increasing order: where the sign changes, and where the graph turns on the axis as far as
    /// rounding can tell.
    /// </summary>
    /// <param name="coefficients">From the constant one up.</param>
    public static List<double> Of(double[] coefficients)
    {
        // Zeros at the low end are roots at zero.
        int degree = Array.FindLastIndex(coefficients, value => value != 0);
        double[] trimmed = [.. coefficients.Take(degree + 1).SkipWhile(value => value == 0)];
        if (trimmed.Length < 2)
            return [];
        if (trimmed.Length > 2)
            return BetweenTurningPoints(trimmed);

        double only = -trimmed[0] / trimmed[1];
        return only > 0 ? [only] : [];
    }

    /// <summary>Whether the graph turns so near the axis that rounding decides between no root, one and two.</summary>
    public static bool TouchesAxis(double[] coefficients) =>
        Of(Derivative(coefficients)).Exists(turn => IsRounding(coefficients, turn));

    /// <summary>There is at most one root between two roots of the derivative.</summary>
    private static List<double> BetweenTurningPoints(double[] coefficients)
    {
        // Cauchy's bounds on the sizes of the roots.
        double largest = Vectors.MaxNorm(coefficients);
        double low = 0.5 * Math.Abs(coefficients[0]) / (Math.Abs(coefficients[0]) + largest);
        double high = 2 + 2 * largest / Math.Abs(coefficients[^1]);
        if (!(low > 0) || !Vectors.IsFinite(high))
            return [];

        List<double> turns = Of(Derivative(coefficients)).FindAll(turn => turn > low && turn < high);
        List<double> fences = [low, .. turns, high];
        List<int> signs = fences.ConvertAll(fence => IsRounding(coefficients, fence) ? 0 : SignAt(coefficients, fence));
        List<double> roots = [];
        for (int i = 1; i < fences.Count; i++)
        {
            int signAbove = signs[i];
            if (signs[i - 1] * signAbove < 0)
                roots.Add(Bisection.Boundary(fences[i - 1], fences[i], x => SignAt(coefficients, x) == signAbove));
            else if (signAbove == 0 && signs[i - 1] != 0)
                roots.Add(fences[i]);
        }

        return roots;
    }

    private static double[] Derivative(double[] coefficients) =>
        [.. coefficients.Select((value, power) => power * value).Skip(1)];

    private static bool IsRounding(double[] coefficients, double x) =>
        Math.Abs(ScaledValue(coefficients, x)) < Rounding * ScaledValue(Array.ConvertAll(coefficients, Math.Abs), x);

    private static int SignAt(double[] coefficients, double x)
    {
        double value = ScaledValue(coefficients, x);
        return double.IsNaN(value) ? 0 : Math.Sign(value);
    }

    /// <summary>By Horner's rule. Beyond 1 it runs in 1/x, which keeps the sign and does not overflow.</summary>
    private static double ScaledValue(double[] coefficients, double x)
    {
        double sum = 0;
        if (x <= 1)
        {
            for (int power = coefficients.Length - 1; power >= 0; power--)
                sum = sum * x + coefficients[power];
        }
        else
        {
            foreach (double coefficient in coefficients)
                sum = sum / x + coefficient;
        }

        return sum;
    }
}
