using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// Looks for a counterexample in double precision, by sampling and then by climbing from the best samples, and has it confirmed exactly.
/// </summary>
/// <param name="Score">Positive where the point looks like a counterexample; NaN where it is of no use.</param>
internal sealed record Search(Func<SamplePoint, double> Score)
{
    private const int MostConfirmations = 6;

    public int Samples { get; init; } = 60;

    public int Climbs { get; init; } = 4;

    public int Steps { get; init; } = 200;

    public long Allowance { get; init; } = 2_000_000;

    /// <summary>Whether the states vary too, besides the parameters.</summary>
    public bool VariesStates { get; init; }

    /// <summary>Whether climbs start from the samples in the order drawn, for a score whose best samples all lie on one plateau.</summary>
    public bool StartsAnywhere { get; init; }

    /// <summary>In a scope of one point, only that point is tried.</summary>
    public T? In<T>(Scope scope, Func<SamplePoint, T?> confirm)
        where T : class =>
        scope.Point is { } point
            ? confirm(point)
            : (scope.IsAsked ? this : this with { Climbs = Climbs / 4, Allowance = Allowance / 4 }).In(
                scope.Region,
                confirm
            );

    public T? In<T>(Region region, Func<SamplePoint, T?> confirm)
        where T : class =>
        region.Space.Pool.Budget.Try(Allowance, () =>
            Candidates(region)
                .Take(MostConfirmations)
                .Where(region.Admits)
                .Select(confirm)
                .FirstOrDefault(found => found is not null)
        );

    private IEnumerable<SamplePoint> Candidates(Region region)
    {
        FrozenSystem model = region.Space.System;
        List<int> axes = [.. Enumerable.Range(0, model.Parameters.Length + (VariesStates ? model.States.Length : 0))];
        List<(SamplePoint Point, double Score)> misses = [];
        foreach (SamplePoint sample in region.Sample(Samples, axes))
        {
            double score = Score(sample);
            if (score > 0)
                yield return (sample == region.Anchor ? null : region.Climb(sample, Score, 0, axes)) ?? sample;
            else if (!double.IsNaN(score))
                misses.Add((sample, score));
        }

        foreach (
            (SamplePoint start, _) in misses.OrderByDescending(miss => StartsAnywhere ? 0 : miss.Score).Take(Climbs)
        )
        {
            if (region.Climb(start, Score, Steps, axes) is { } top)
                yield return top;
        }
    }
}
