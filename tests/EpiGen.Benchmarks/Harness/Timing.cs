using System.Diagnostics;

namespace EpiGen.Benchmarks.Harness;

/// <summary>
/// Times by the best of several runs, as the native peers do. Other work on the machine can only add to a time.
/// </summary>
internal static class Timing
{
    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double BestSeconds(Action work, double budget, int fewestRuns = 3)
    {
        double best = double.PositiveInfinity;
        var clock = Stopwatch.StartNew();
        for (int run = 0; run < fewestRuns || clock.Elapsed.TotalSeconds < budget; run++)
            best = Math.Min(best, Seconds(work));
        return best;
    }
}
