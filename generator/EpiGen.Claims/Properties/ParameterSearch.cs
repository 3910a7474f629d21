namespace EpiGen.Claims;

/// <summary>
/// Looks for a counterexample in double precision, by sampling and then by climbing from the best samples, and has it
/// confirmed. It gives the mildest one that it can.
/// </summary>
/// <param name="Score">Positive where the point looks like a counterexample; NaN where it is of no use.</param>
internal sealed record ParameterSearch(Func<SamplePoint, double> Score)
{
    private const int MostConfirmations = 6;
    private const int SavingWhenUnclaimed = 4;
    private const long AllowanceForSoftening = 1_000_000;
    private const long AllowanceForConfirming = 3_000_000;

    public int Samples { get; init; } = 60;

    public int Climbs { get; init; } = 4;

    public int Steps { get; init; } = 200;

    public long Allowance { get; init; } = 2_000_000;

    /// <summary>Whether the states vary too, besides the parameters.</summary>
    public bool VariesStates { get; init; }

    /// <summary>Whether climbs start from the samples in the order drawn, for a score whose best samples all lie on one plateau.</summary>
    public bool ClimbsInOrderDrawn { get; init; }

    /// <summary>In a scope of one point, only that point is tried.</summary>
    /// <param name="confirm">The theorem for a scope of one point.</param>
    /// <exception cref="Impasse">None was found.</exception>
    public Theorem Find(Scope scope, Func<Scope, Theorem> confirm)
    {
        if (scope.Point is not null)
            return confirm(scope);
        return Within(scope).Find(scope.Search, point => Attempt.OrNull(() => confirm(scope.AtCandidate(point))))
            ?? throw new Impasse();
    }

    /// <summary>The same search, or a shorter one for a standard theorem.</summary>
    public ParameterSearch Within(Scope scope) =>
        scope.IsClaimed
            ? this
            : this with
            {
                Climbs = Climbs / SavingWhenUnclaimed,
                Allowance = Allowance / SavingWhenUnclaimed,
            };

    public T? Find<T>(SearchRegion region, Func<SamplePoint, T?> confirm)
        where T : class
    {
        Budget budget = region.Space.Pool.Budget;
        FrozenSystem system = region.Space.System;
        List<int> axes = [.. Enumerable.Range(0, system.Parameters.Length + (VariesStates ? system.States.Length : 0))];
        Example<T>? Confirm(SamplePoint point) =>
            region.Admits(point) && confirm(point) is { } result ? new(point, result) : null;
        Example<T>? first = FirstConfirmed(Candidates(region, axes), Confirm, budget);
        if (first is null || first.Point == region.Sampler.FilePoint)
            return first?.Result;

        SamplePoint Soften() => region.Sampler.Soften(first.Point, point => Score(point) > 0, axes);
        SamplePoint? mildest = budget.Try(AllowanceForSoftening, Soften);
        Example<T>? milder = mildest is null ? null : budget.Try(AllowanceForConfirming, () => Confirm(mildest));
        return (milder ?? first).Result;
    }

    /// <summary>Exact arithmetic has an allowance of its own, so that a find at the end of a search is not lost.</summary>
    private T? FirstConfirmed<T>(IEnumerable<SamplePoint> candidates, Func<SamplePoint, T?> confirm, Budget budget)
        where T : class
    {
        long forSearching = Allowance;
        long forConfirming = AllowanceForConfirming;
        using IEnumerator<SamplePoint> points = candidates.Take(MostConfirmations).GetEnumerator();
        while (true)
        {
            long start = budget.Spent;
            bool isFound = budget.Try(forSearching, points.MoveNext);
            if (!isFound)
                return null;

            long found = budget.Spent;
            if (budget.Try(forConfirming, () => confirm(points.Current)) is { } result)
                return result;
            forSearching -= found - start;
            forConfirming -= budget.Spent - found;
        }
    }

    private IEnumerable<SamplePoint> Candidates(SearchRegion region, List<int> axes)
    {
        List<(SamplePoint Point, double Score)> misses = [];
        foreach (SamplePoint sample in region.Sampler.Sample(Samples, axes))
        {
            double score = Score(sample);
            if (score > 0)
                yield return sample;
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

    private sealed record Example<T>(SamplePoint Point, T Result);
}
