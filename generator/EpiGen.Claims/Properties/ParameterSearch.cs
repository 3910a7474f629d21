using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// Looks for a counterexample to a property in double precision, by sampling and then by climbing from the best
/// samples, and has it confirmed exactly.
/// </summary>
/// <param name="Score">Positive where the point looks like a counterexample; NaN where it is of no use.</param>
internal sealed record ParameterSearch(Func<SamplePoint, double> Score)
{
    private const int MostConfirmations = 6;
    private const int SavingWhenUnclaimed = 4;

    public int Samples { get; init; } = 60;

    public int Climbs { get; init; } = 4;

    public int Steps { get; init; } = 200;

    public long Allowance { get; init; } = 2_000_000;

    /// <summary>Whether the states vary too, besides the parameters.</summary>
    public bool VariesStates { get; init; }

    /// <summary>
    /// Whether climbs start from the samples in the order drawn, for a score whose best samples all lie on one plateau.
    /// </summary>
    public bool ClimbsInOrderDrawn { get; init; }

    /// <summary>In a scope of one point, only that point is tried.</summary>
    public T? Find<T>(Scope scope, Func<SamplePoint, T?> confirm)
        where T : class
    {
        if (scope.Point is { } point)
            return confirm(point);
        if (scope.IsClaimed)
            return Find(scope.Region, confirm);
        var shorter = this with { Climbs = Climbs / SavingWhenUnclaimed, Allowance = Allowance / SavingWhenUnclaimed };
        return shorter.Find(scope.Region, confirm);
    }

    public T? Find<T>(Region region, Func<SamplePoint, T?> confirm)
        where T : class
    {
        IEnumerable<SamplePoint> admissible = Candidates(region).Take(MostConfirmations).Where(region.Admits);
        return region.Space.Pool.Budget.Try(Allowance, () => admissible.FirstResult(confirm));
    }

    private IEnumerable<SamplePoint> Candidates(Region region)
    {
        FrozenSystem system = region.Space.System;
        int varied = system.Parameters.Length + (VariesStates ? system.States.Length : 0);
        List<int> axes = [.. Enumerable.Range(0, varied)];

        List<(SamplePoint Point, double Score)> misses = [];
        foreach (SamplePoint sample in region.Sampler.Sample(Samples, axes))
        {
            double score = Score(sample);
            if (score > 0)
                yield return Shorten(sample, region.Sampler, axes);
            else if (!double.IsNaN(score))
                misses.Add((sample, score));
        }

        if (!ClimbsInOrderDrawn)
            misses = [.. misses.OrderByDescending(miss => miss.Score)];
        foreach ((SamplePoint start, _) in misses.Take(Climbs))
        {
            if (region.Sampler.Climb(start, Score, Steps, axes) is { } top)
                yield return top;
        }
    }

    /// <summary>A climb of no steps only shortens the decimals. The file's values stay as they are.</summary>
    private SamplePoint Shorten(SamplePoint sample, RegionSampler sampler, List<int> axes) =>
        sample == sampler.FilePoint ? sample : sampler.Climb(sample, Score, steps: 0, axes) ?? sample;
}
