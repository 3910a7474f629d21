using EpiGen.Numerics.Equilibria;

namespace EpiGen.Claims;

/// <summary>The endemic equilibria that a numerical search finds at one point, and what the checker makes of them.</summary>
internal sealed class EquilibriaAtPoint(Scope scope)
{
    public static Method Method { get; } = new("Enclosing the equilibria", Addresses, Settle);

    /// <summary>In double precision, by state.</summary>
    public List<double[]> Found =>
        field ??= scope.FindEquilibria(
            scope.Point!,
            scope.IsCandidate ? EndemicSearch.NewtonStartsInSearch : EndemicFinder.ThoroughStarts
        );

    /// <summary>Those that pass Krawczyk's test, each once.</summary>
    public List<EnclosedEquilibrium> Enclosed => field ??= Enclose();

    /// <summary>That there are at least these.</summary>
    /// <exception cref="Impasse">None was enclosed.</exception>
    public KnownEquilibria Known =>
        field ??=
            Enclosed.Count > 0
                ? KnownEquilibria.Check(scope.Region, [.. Enclosed])
                : throw new Impasse($"none was found and confirmed");

    /// <summary>That there are just these; null where that is not shown.</summary>
    public KnownEquilibria? Counted => scope.Once(nameof(Counted), RootCounting.Method.Allowance, Count).Result;

    public bool AreAll => Counted is not null;

    /// <exception cref="ClaimObstacle">None was found, or several.</exception>
    public EnclosedEquilibrium Only
    {
        get
        {
            if (Found.Count == 0)
                throw new ClaimObstacle($"No endemic equilibrium was found at these values.");
            if (Enclosed.Count > 1)
                throw new ClaimObstacle(
                    $"There are {Enclosed.Count} endemic equilibria at these values, and the claim does not say which it means."
                );
            if (Enclosed.Count == 0 || (Found.Count > 1 && !AreAll))
                throw new ClaimObstacle($"Interval arithmetic could not confirm the endemic equilibrium.");
            return Enclosed[0];
        }
    }

    private static bool Addresses(Statement statement) =>
        statement
            is EndemicLocallyStable
                or EndemicUnstable
                or EndemicCountIs { Least: > 0, Most: EndemicCountIs.Unlimited };

    private static KnownEquilibria Settle(Scope scope, Statement statement)
    {
        if (scope.Point is null)
            throw new Impasse();

        KnownEquilibria known = scope.Equilibria.Known;
        if (EndemicAnswers.Of(known, statement) != Answer.Silent)
            return known;
        if (statement is EndemicCountIs)
            throw new Impasse($"too few were found");
        if (known.AreStable.Contains(null))
            throw new Impasse($"Routh's table leaves the stability of one open");
        return scope.Equilibria.Counted
            ?? throw new Impasse($"the search may have missed one, although it holds of each that was found");
    }

    private KnownEquilibria Count()
    {
        Ruling count = Ruling.Of(scope.Ask(new EndemicCountIs(0, Enclosed.Count)), RootCounting.CountAt(scope));
        return KnownEquilibria.Check(scope.Region, [.. Enclosed], count);
    }

    private List<EnclosedEquilibrium> Enclose()
    {
        var search = new KrawczykSearch(scope.Region);
        List<EnclosedEquilibrium> distinct = [];
        foreach (EnclosedEquilibrium next in Found.Select(search.Enclose).OfType<EnclosedEquilibrium>())
        {
            if (distinct.TrueForAll(earlier => KnownEquilibria.AreApart(earlier, next)))
                distinct.Add(next);
        }

        return distinct;
    }
}
