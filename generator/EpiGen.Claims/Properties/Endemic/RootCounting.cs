namespace EpiGen.Claims;

/// <summary>Counts the endemic equilibria as the zeros of one function.</summary>
internal static class RootCounting
{
    private const long AllowanceForRest = 20_000;

    public static Method Method { get; } =
        new(
            "Counting roots",
            statement => statement is EndemicCountIs,
            (scope, statement) => Count(scope, (EndemicCountIs)statement)
        )
        {
            Allowance = 20_000_000,
        };

    /// <summary>For a scope of one point, the exact number.</summary>
    public static EndemicCount CountAt(Scope scope) =>
        scope
            .Once(nameof(CountAt), Method.Allowance, () =>
                By(scope, reduction => RulesAtPoint(scope, reduction), mayBeNone: true)
            )
            .Required;

    private static EndemicCount Count(Scope scope, EndemicCountIs claimed)
    {
        if (scope.Point is null)
            return By(scope, reduction => RulesFor(claimed, scope, reduction), mayBeNone: claimed.Least == 0);

        // An equilibrium that can be shown is the better counterexample.
        bool hasTooMany = claimed.Most < scope.Equilibria.Found.Count && claimed.Most < scope.Equilibria.Enclosed.Count;
        return hasTooMany ? throw new Impasse() : CountAt(scope);
    }

    private static EndemicCount By(
        Scope scope,
        Func<ScalarReduction, IEnumerable<Func<EndemicCount>>> rules,
        bool mayBeNone
    )
    {
        bool NeverRests(State state) => scope.Signs.Shows(scope.RateOf(state), Sign.Nonzero, AllowanceForRest);
        if (mayBeNone && scope.Checked.Active.FirstOrDefault(NeverRests) is { } restless)
            return EndemicCount.NoRest(scope.Region, restless);

        EndemicCount Apply(Attempt<Theorem> reduced) =>
            reduced.Required as EndemicCount ?? Attempt.First(rules((ScalarReduction)reduced.Required), scope.Named);
        Func<EndemicCount> noReduction = () => throw new Impasse($"the equations were not reduced to one");
        IEnumerable<Func<EndemicCount>> ways = ScalarReductions
            .In(scope)
            .Select<Attempt<Theorem>, Func<EndemicCount>>(each => () => Apply(each));
        return Attempt.First(ways.Append(noReduction), scope.Named);
    }

    private static IEnumerable<Func<EndemicCount>> RulesFor(
        EndemicCountIs claimed,
        Scope scope,
        ScalarReduction reduction
    )
    {
        Region region = scope.Region;
        if (claimed.Least <= 1 && claimed.Most >= 1)
            yield return () => EndemicCount.One(region, reduction, PoolSigns(scope));
        if (claimed.Least == 0)
            yield return () => EndemicCount.None(region, reduction);
        if (claimed.Least == 1 && claimed.Most > 1)
            yield return () => Within(claimed, EndemicCount.AtLeastOne(region, reduction, PoolSigns(scope)));
        if (claimed.Least == 0 && claimed.Most > 0)
            yield return () => Within(claimed, EndemicCount.AtMostTheDegree(region, reduction));
    }

    private static EndemicCount Within(EndemicCountIs claimed, EndemicCount shown) =>
        shown.Count.Most <= claimed.Most ? shown : throw new Impasse();

    /// <summary>The equation of the state that a pool infects mostly shows the pool to be positive at an equilibrium.</summary>
    private static ImmutableArray<SignTheorem> PoolSigns(Scope scope)
    {
        SignTheorem? Prove(Region region, Expr pool) =>
            new SignProver(region, scope.Quantities.EndemicEquationsIn(region)).Prove(
                scope.Checked.Starred(pool),
                Sign.Positive
            );
        Region widest = (scope.Wider ?? scope).Region;
        return
        [
            .. scope
                .Checked.Pools.Select(pool => SignProver.InEachCase(widest, each => Prove(each, pool)))
                .OfType<SignTheorem>(),
        ];
    }

    private static IEnumerable<Func<EndemicCount>> RulesAtPoint(Scope scope, ScalarReduction reduction)
    {
        Region region = scope.Region;
        var isolation = new RootIsolation(region, reduction, AdmissibleStates.Invariance(region));
        yield return () => EndemicCount.BySturm(isolation, RootBisection.Isolate(isolation));
        yield return () => EndemicCount.One(region, reduction, PoolSigns(scope));
        yield return () => EndemicCount.None(region, reduction);
        yield return () => EndemicCount.ByCovering(isolation, RootBisection.Cover(isolation));
    }
}
