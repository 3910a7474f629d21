namespace EpiGen.Claims;

/// <summary>The nonnegative states with N ≤ B are positively invariant exactly where N − B does not rise on the face N = B.</summary>
internal static class InvariantRegion
{
    private const int Samples = 30;

    public static Method Method { get; } =
        new("Nagumo's condition", Addresses, (scope, statement) => Prove(scope, (BoundIsInvariant)statement))
        {
            Accepts = SystemKind.TimeDependent | SystemKind.WithEvents,
        };

    public static Method Search { get; } =
        new(null, Addresses, (scope, statement) => Refute(scope, (BoundIsInvariant)statement))
        {
            Accepts = Method.Accepts,
        };

    private static bool Addresses(Statement statement) => statement is BoundIsInvariant;

    private static InvariantBound Prove(Scope scope, BoundIsInvariant statement)
    {
        Region region = scope.Region;
        Expr excess = statement.Subject - statement.Bound;
        NonnegativeSolutions nonnegative = Attempt.OrNull(() => NonnegativeSolutions.In(region))
            ?? NonnegativeSolutions.Check(region, -excess);
        Expr rise = scope.Checked.RateOf(excess, nonnegative.Running.Rates);
        return InvariantBound.Check(
            region,
            statement,
            nonnegative,
            scope.System.DiffersFromModel ? rise : scope.Collect(rise)
        );
    }

    /// <summary>Searches the face for a positive start from which the excess rises.</summary>
    private static Escape Refute(Scope scope, BoundIsInvariant statement)
    {
        FrozenSystem system = scope.System;
        Expr rise = system.Freeze(scope.Checked.RateOf(statement.Subject - statement.Bound, scope.Checked.Rates));
        // Solving for a state leaves the parameters free to keep the file's values.
        Expr excess = system.Freeze(statement.Subject - statement.Bound);
        Region start = AdmissibleStates.WithTheTotals(scope.Region, scope.Quantities);
        Region? byState = start
            .Apply(excess)
            .Symbols()
            .Where(system.IsState)
            .FirstResult(state => start.SolveFor(state, excess));
        Region face = byState ?? start.And(excess.Equalling(scope.Pool.Zero));
        foreach (Expr pool in scope.Checked.Pools)
            face = face.And(scope.Pool.Zero.Below(pool, strict: false));

        Escape Confirm(SamplePoint point) =>
            Escape.AboveBound(scope.Region.At(scope.Quantities.PointOf(point)), statement);
        var search = new ParameterSearch(point => point.Relative(rise)) { VariesStates = true, Samples = Samples };
        return search.Find(scope.Quantities.Searching(face), point => Attempt.OrNull(() => Confirm(point)))
            ?? throw new Impasse();
    }
}
