using EpiGen.Language.Semantics;

namespace EpiGen.Report.Simulating;

/// <summary>A run from the file's values, long enough to show what happens, on a grid for drawing.</summary>
/// <param name="States">For each time, the states.</param>
/// <param name="Failure">Why the run could not go much further, or null.</param>
internal sealed record SampledRun(double[] Times, double[][] States, string? Failure)
{
    // A total is flat where it varies by less than this share of its size.
    private const double FlatShare = 1e-9;

    // The eye sees a difference of this share of a curve's range.
    private const double VisibleShare = 0.02;

    // A total has been seen to settle once it does so within this share of the run.
    private const double SettlingShare = 0.6;
    private const int MostTurns = 8;
    private const double AbsurdGrowth = 1e12;

    public double Until => Times[^1];

    /// <param name="watched">Sets of states whose totals should have settled by the end.</param>
    /// <param name="until">The end, if the file suggests one.</param>
    public static SampledRun Of(
        Model model,
        IReadOnlyList<int[]> watched,
        double? until,
        CancellationToken cancellation
    )
    {
        var sampler = new RunSampler(model.System, cancellation);
        return until is { } end ? sampler.RunTo(end) : sampler.RunUntilSettled(watched);
    }

    public double[] Total(int[] states) => [.. States.Select(row => states.Sum(state => row[state]))];

    /// <summary>Whether something has moved, and there is no more to see of any of these totals.</summary>
    public bool HasShownAll(IReadOnlyList<int[]> watched) =>
        watched.Any(states => SettledAt(states) > 0) && watched.All(HasShown);

    /// <summary>The last time at which a total is visibly away from its final value.</summary>
    public double SettledAt(int[] states)
    {
        double[] total = Total(states);
        double range = total.Max() - total.Min();
        if (range <= FlatShare * total.Max(Math.Abs))
            return 0;
        int lastAway = Array.FindLastIndex(total, value => Math.Abs(value - total[^1]) > VisibleShare * range);
        return Times[Math.Max(0, lastAway)];
    }

    private static int CountTurns(double[] values)
    {
        int turns = 0;
        for (int k = 1; k < values.Length - 1; k++)
        {
            if ((values[k] - values[k - 1]) * (values[k + 1] - values[k]) < 0)
                turns++;
        }

        return turns;
    }

    private bool HasShown(int[] states)
    {
        double[] total = Total(states);
        bool hasSettled = SettledAt(states) < SettlingShare * Until;
        bool oscillates = CountTurns(total) > MostTurns;
        bool hasExploded = total.Max(Math.Abs) > AbsurdGrowth * States[0].Sum(Math.Abs) + AbsurdGrowth;
        return hasSettled || oscillates || hasExploded;
    }
}
