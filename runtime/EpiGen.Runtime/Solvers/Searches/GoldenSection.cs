using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Searches;

/// <summary>A function that a search can call without a delegate, and so without allocating.</summary>
internal interface IFunctionOfTime
{
    double At(double t);
}

/// <summary>Finds the maximum of a function that has one in an interval.</summary>
internal static class GoldenSection
{
    private const double Ratio = 0.6180339887498949;

    /// <summary>Narrows the interval to 10⁻⁸ of itself, beyond which rounding hides the curvature.</summary>
    private const int Rounds = 38;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Peak Maximise<TFunction>(TFunction function, double from, double to)
        where TFunction : struct, IFunctionOfTime
    {
        double left = to - Ratio * (to - from);
        double right = from + Ratio * (to - from);
        double atLeft = function.At(left);
        double atRight = function.At(right);
        for (int round = 0; round < Rounds; round++)
        {
            if (atLeft >= atRight)
            {
                to = right;
                right = left;
                atRight = atLeft;
                left = to - Ratio * (to - from);
                atLeft = function.At(left);
            }
            else
            {
                from = left;
                left = right;
                atLeft = atRight;
                right = from + Ratio * (to - from);
                atRight = function.At(right);
            }
        }

        return atLeft >= atRight ? new Peak(left, atLeft) : new Peak(right, atRight);
    }
}
