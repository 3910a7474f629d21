using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Roots;

/// <summary>The positive real roots of a polynomial.</summary>
internal static class PositiveRoots
{
    /// <summary>The roots where the sign changes, in increasing order.</summary>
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

    /// <summary>There is at most one root between two roots of the derivative.</summary>
    private static List<double> BetweenTurningPoints(double[] coefficients)
    {
        // Cauchy's bounds on the sizes of the roots.
        double largest = Vectors.MaxNorm(coefficients);
        double low = 0.5 * Math.Abs(coefficients[0]) / (Math.Abs(coefficients[0]) + largest);
        double high = 2 + 2 * largest / Math.Abs(coefficients[^1]);
        if (!(low > 0) || !Vectors.IsFinite(high))
            return [];

        double[] derivative = [.. coefficients.Select((value, power) => power * value).Skip(1)];
        List<double> fences = [low, .. Of(derivative).Where(turn => turn > low && turn < high), high];
        List<double> roots = [];
        for (int i = 1; i < fences.Count; i++)
        {
            int signAbove = SignAt(coefficients, fences[i]);
            if (SignAt(coefficients, fences[i - 1]) * signAbove < 0)
                roots.Add(Bisection.Boundary(fences[i - 1], fences[i], x => SignAt(coefficients, x) == signAbove));
        }

        return roots;
    }

    /// <summary>By Horner's rule. Beyond 1 it runs in 1/x, which keeps the sign and does not overflow.</summary>
    private static int SignAt(double[] coefficients, double x)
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

        return double.IsNaN(sum) ? 0 : Math.Sign(sum);
    }
}
