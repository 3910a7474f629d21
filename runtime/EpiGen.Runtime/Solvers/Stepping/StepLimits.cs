using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stepping;

/// <summary>Rules for step sizes that single runs and the lanes of an ensemble share.</summary>
internal static class StepLimits
{
    public const double LeastGrowth = 0.2;

    public const double MostGrowth = 6;

    /// <summary>
    /// A step is stretched by up to this factor to land on a stop, instead of leaving a sliver before it.
    /// </summary>
    public const double Stretch = 1.05;

    /// <summary>A step shorter than this share of the time is lost in the time's rounding.</summary>
    public const double Resolution = 1e-15;

    public const double Shortest = 1e-290;

    /// <summary>
    /// How many attempts pass between looks at stiffness, noise, the step limit and cancellation. A power of two.
    /// </summary>
    public const int ReviewInterval = 8;

    public static double ShortestAt(double t) => Resolution * t + Shortest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsReviewDue(int attempts) => (attempts & (ReviewInterval - 1)) == 0;
}
