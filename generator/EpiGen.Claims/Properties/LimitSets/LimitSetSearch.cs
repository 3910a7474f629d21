namespace EpiGen.Claims;

/// <summary>Proposes what holds on the limit set of every positive solution: conserved totals, head counts, then single states.</summary>
internal static class LimitSetSearch
{
    private const long Allowance = 6_000_000;

    /// <exception cref="Impasse">The limit set may be empty, or touch a singularity.</exception>
    public static LimitSet In(Scope scope)
    {
        Attempt<LimitSet> Of(Scope each) => each.Once(nameof(LimitSetSearch), Allowance, () => Find(each));
        return (scope.Wider is { } wider ? Of(wider).Result : null) ?? Of(scope).Required;
    }

    private static LimitSet Find(Scope scope)
    {
        BoundedSolutions bounded = new BoundednessSearch(scope).Find();
        List<List<State>> candidates = [.. Totals.Candidates(scope)];
        IEnumerable<GrowthLaw?> laws = candidates
            .Where(members => !members.TrueForAll(scope.Threshold.Infected.Contains))
            .Select(members => new GrowthLaws(scope, members, rate => rate, mayBeZero: false).Find());

        bool isSmooth = Singularity.Of(scope.Checked.Active.Select(scope.RateOf), scope.Checked.IsState).Count == 0;
        IEnumerable<Expr> replenished = isSmooth
            ? []
            : candidates.Select(scope.TotalOf).Where(total => LimitSet.IsRefilled(total, scope.Region));
        LimitSet limit = LimitSet.Check(bounded, [.. laws.OfType<GrowthLaw>()], [.. replenished]);
        return scope.Threshold.DiseaseFree is null ? limit : WithComparisons(limit, scope);
    }

    /// <summary>
    /// Uninfected states that infection only drains stay below the linear system that they follow without it. This takes
    /// its irreducible blocks in turn, each after those that feed it.
    /// </summary>
    private static LimitSet WithComparisons(LimitSet limit, Scope scope)
    {
        List<State> uninfected = [.. scope.Checked.Active.Except(scope.Threshold.Infected)];
        Substitution healthy = scope.System.Emptying(scope.Threshold.Infected.Contains);
        var wholeTotals = new Substitution(node =>
            node is Sum && limit.Reached(node) is var value && !value.DependsOn(scope.Checked.IsState) ? value : null
        );
        List<Expr> rates = uninfected.ConvertAll(state =>
            scope.Collect(healthy.Apply(wholeTotals.Apply(scope.RateOf(state))))
        );
        foreach (int[] block in scope.Checked.Jacobian(rates, uninfected).Blocks())
        {
            ImmutableArray<State> members = [.. block.Select(i => uninfected[i])];
            ImmutableArray<Expr> values =
            [
                .. members.Select(state => scope.Quantities.AtDiseaseFree.Apply(state.Symbol)),
            ];
            if (
                members.All(state => limit.Levels.Any(level => level.Sum == state.Symbol))
                || values.Any(value => value.IsZero)
            )
                continue;

            var comparison = new LinearComparison(members, [.. block.Select(i => rates[i])], values, IsReached: true);
            limit = Attempt.OrNull(() => limit.With(comparison))
                ?? Attempt.OrNull(() => limit.With(comparison with { IsReached = false }))
                ?? limit;
        }

        return limit;
    }
}
