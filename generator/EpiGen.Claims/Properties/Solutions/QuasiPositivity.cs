namespace EpiGen.Claims;

/// <summary>Solutions stay nonnegative exactly where no state falls while it is zero.</summary>
internal sealed class QuasiPositivity(Scope scope)
{
    private const int MostStatesSearched = 4;

    public static Method Method { get; } =
        new("The sign of each rate at zero", Addresses, (scope, _) => new QuasiPositivity(scope).Prove())
        {
            Accepts = SystemKind.TimeDependent | SystemKind.WithEvents,
        };

    public static Method Search { get; } =
        new(null, Addresses, (scope, _) => new QuasiPositivity(scope).Refute()) { Accepts = Method.Accepts };

    /// <summary>The pools of susceptibles, such as N − I. A start at which one is negative is not meant, and refutes nothing.</summary>
    private List<Expr> Pools => field ??= [.. SusceptiblePools.OfRates(scope.System)];

    private static bool Addresses(Statement statement) => statement is SolutionsNonnegative;

    private NonnegativeSolutions Prove()
    {
        Attempt<NonnegativeSolutions> attempt = Attempt.Of(() => NonnegativeSolutions.In(scope.Region), scope.Named);
        if (attempt.Result is null && Pools.Find(HoldsWhile) is { } pool)
            throw new Impasse(
                $"it depends on the start: no state falls below zero while {Prose.Math($"{scope.Named(pool)} ≥ 0")}"
            );
        return attempt.Required;
    }

    private bool HoldsWhile(Expr pool) =>
        Attempt.OrNull(() => NonnegativeSolutions.Check(scope.Region, pool)) is not null;

    private Escape Refute()
    {
        IEnumerable<State> doubtful = scope.Checked.States.Where(state =>
            !scope.Region.ClosedSigns.Shows(RateAtZero(state), Sign.Nonnegative)
        );
        return doubtful.Take(MostStatesSearched).FirstResult(Refute) ?? throw new Impasse();
    }

    private Expr RateAtZero(State state) => scope.RateOf(state).Substitute(state.Symbol, scope.Pool.Zero);

    /// <summary>Searches for a start at which the state is zero and falls.</summary>
    private Escape? Refute(State state)
    {
        Region region = scope.Region;
        foreach (Expr pool in Pools)
            region = region.And(scope.Pool.Zero.Below(pool.Substitute(state.Symbol, scope.Pool.Zero)));

        Expr fall = -RateAtZero(state);
        Escape Confirm(SamplePoint point) => Escape.BelowZero(scope.Region.At(scope.Quantities.PointOf(point)), state);
        var search = new ParameterSearch(point => point.Relative(fall)) { VariesStates = true };
        return search.Find(scope.Quantities.Searching(region), point => Attempt.OrNull(() => Confirm(point)));
    }
}
