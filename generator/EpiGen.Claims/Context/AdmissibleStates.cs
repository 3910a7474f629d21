namespace EpiGen.Claims;

/// <summary>
/// A pool of susceptibles that multiplies a new infection, such as H − I in β(H − I)V, is not negative at an admissible
/// state, provided that solutions keep it so. No counterexample has a negative one, whether or not that is shown.
/// </summary>
internal static class AdmissibleStates
{
    private const long Allowance = 2_000_000;

    public static ImmutableArray<Expr> Conditions(Space space) =>
        [.. space.Pools.Select(pool => space.Pool.Zero.Below(pool, strict: false))];

    /// <summary>Null where there is no pool, or one is not shown to stay nonnegative.</summary>
    public static InvariantPools? Invariance(Region region) =>
        region.Space.Pools.IsEmpty
            ? null
            : region.Space.Pool.Budget.Try(Allowance, () => Attempt.OrNull(() => InvariantPools.In(region)));

    /// <summary>
    /// The part of a region in which each conserved total has its size. A paper that writes N − I for S is not refuted by
    /// a state of another population.
    /// </summary>
    public static Region WithTheTotals(Region region, ModelQuantities quantities)
    {
        FrozenSystem system = quantities.Threshold.System;
        if (system.DiffersFromModel)
            return region;

        foreach (ConservedTotal total in system.ConservedTotals)
        {
            // Solving for the largest state keeps a point near the file's own start inside.
            Expr level = total.Of(quantities.Threshold.NominalValueOf);
            Expr excess = total.Sum - level;
            IEnumerable<State> largestFirst = total.States.OrderByDescending(state =>
                state.Initial.Evaluate(system.FileValue)
            );
            if (!level.IsZero)
                region = largestFirst.FirstResult(state => region.SolveFor(state.Symbol, excess))
                    ?? region.And(excess.Equalling(system.Pool.Zero));
        }

        return region;
    }

    /// <summary>The equilibria that a search finds in double precision, without those that have a negative pool.</summary>
    public static List<double[]> FindEquilibria(this Scope scope, SamplePoint point, int starts)
    {
        bool IsAdmissible(double[] values)
        {
            double ValueOf(Symbol symbol) =>
                scope.Checked.StateOf(symbol) is { } state ? values[state.Index] : point.ValueOf(symbol);
            return scope.Checked.Pools.All(pool => scope.Space.Estimate(pool, ValueOf) > 0);
        }

        return scope.Finder.Find(point.Parameters, starts).FindAll(IsAdmissible);
    }
}
