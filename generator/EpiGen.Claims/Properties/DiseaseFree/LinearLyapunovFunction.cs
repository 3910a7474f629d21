namespace EpiGen.Claims;

/// <summary>Proposes the levels under which the infected states grow no faster than their linearisation, and how the others then settle.</summary>
internal static class LinearLyapunovFunction
{
    public static Method Method { get; } =
        new("The Lyapunov function of Shuai and van den Driessche", Addresses, (scope, _) => Prove(scope))
        {
            Allowance = 8_000_000,
            IsGeneral = true,
        };

    private static bool Addresses(Statement statement) =>
        statement is DiseaseFreeGloballyStable or EndemicCountIs { Least: 0 };

    private static DiseaseFreeAttracts Prove(Scope scope)
    {
        if (scope.Threshold.R0 is null)
            throw new Impasse($"the model has no {Notation.R0}");

        // The cheap hypotheses come before the search for the limit set.
        Region region = scope.Region;
        ThresholdTheorem threshold = ThresholdTheorem.In(region);
        bool isLow =
            threshold.ComparesWithOne(region, Sign.Negative) || threshold.ComparesWithOne(region, Sign.Nonpositive);
        DiseaseFreeAttracts.IsNotAboveThreshold.Require(isLow);
        SmoothLinearization smooth = SmoothLinearization.In(region);
        LimitSet limit = LimitSetSearch.In(scope);
        Settling settling = ProposeSettling(scope, limit, smooth);
        Func<DiseaseFreeAttracts> Way(ImmutableArray<Level> levels) =>
            () => DiseaseFreeAttracts.Check(region, limit, levels, settling);
        return Attempt.First(ChartCandidates(limit, region).Select(Way), scope.Named);
    }

    /// <summary>The whole orthant first, for the shortest proof.</summary>
    private static IEnumerable<ImmutableArray<Level>> ChartCandidates(LimitSet limit, Region region)
    {
        ILookup<bool, Level> isTotal = limit.Levels.ToLookup(level => level.Members.Length > 1);
        yield return [];
        if (isTotal[true].Any())
            yield return WithRoom(isTotal[true], limit, region);
        if (isTotal[false].Any() && isTotal[true].Any())
            yield return WithRoom(limit.Levels, limit, region);
        if (isTotal[false].Any())
            yield return WithRoom(isTotal[false], limit, region);
    }

    /// <summary>
    /// A state is scaled only once. Those with a known limit go first, since they only use up room in a total. Those
    /// that are merely bounded go last.
    /// </summary>
    private static ImmutableArray<Level> WithRoom(IEnumerable<Level> levels, LimitSet limit, Region region)
    {
        int Precedence(Level level) => level.Members.Length > 1 ? 1 : (level.IsReached ? 0 : 2);
        ImmutableArray<Level> chosen = [];
        foreach (Level level in levels.OrderBy(Precedence))
        {
            if (Attempt.OrNull(() => new Chart(limit, region, chosen.Add(level))) is not null)
                chosen = chosen.Add(level);
        }

        return chosen;
    }

    /// <summary>The totals that are reached anyway, and those that are once the infected states are zero.</summary>
    private static Settling ProposeSettling(Scope scope, LimitSet limit, SmoothLinearization smooth)
    {
        List<Expr> sums =
        [
            .. limit.Levels.Where(level => level.IsReached).Select(level => smooth.WithoutDisease(level.Sum)),
        ];
        List<GrowthLaw> laws = [];
        foreach (List<State> members in Totals.Candidates(scope))
        {
            List<State> uninfected = [.. members.Except(smooth.DiseaseFree.Infected)];
            if (uninfected.Count == 0 || sums.Contains(scope.TotalOf(uninfected)))
                continue;
            if (
                new GrowthLaws(scope, uninfected, smooth.WithoutDisease, mayBeZero: true).Find() is
                { IsReached: true } law
            )
            {
                laws.Add(law);
                sums.Add(law.Sum);
            }
        }

        return new Settling([.. laws], Proposals.WithPivots(scope.System, sums.Where(sum => !sum.IsZero)));
    }
}
