using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// Local stability of every endemic equilibrium: the Volterra function, a search for an unstable one, and the
/// conditions of Routh and Hurwitz.
/// </summary>
internal static class EndemicLocalStability
{
    public static Finding Decide(Scope scope)
    {
        Finding DecideAnew() => scope.Point is { } point ? DecideAt(scope, point) : DecideForAll(scope);
        return scope.Once(nameof(EndemicLocalStability), DecideAnew);
    }

    /// <summary>An unstable endemic equilibrium, where a search finds one.</summary>
    public static Finding? Refute(Scope scope) =>
        scope.Once((nameof(EndemicLocalStability), nameof(Refute)), () => RefuteAnew(scope));

    private static Finding DecideForAll(Scope scope)
    {
        if (EndemicSearch.Any(scope) is null)
            return Finding.Undecided($"No endemic equilibrium was found, so the claim may say nothing.");
        if ((VolterraFunction.Prove(scope).Proof ?? Refute(scope)) is { } settled)
            return settled;

        Attempt attempt = EndemicRouthHurwitz.Prove(scope);
        if (attempt.Proof is { } proof)
            return proof;
        return Finding.Undecided(
            $"The conditions of Routh and Hurwitz do not settle it, because {attempt.Obstacle!}, "
                + $"and nor does the Volterra function. A search for an unstable equilibrium found none."
        );
    }

    private static Finding DecideAt(Scope scope, SamplePoint point)
    {
        int found = scope.Finder.Find(point.Parameters).Count;
        List<EndemicExample> enclosed = EndemicSearch.At(scope, point);
        if (Refute(scope) is { } refutation)
            return refutation;
        if (found == 0)
            return Finding.Undecided(
                $"No endemic equilibrium was found at these values, so the claim may say nothing."
            );
        if (enclosed.Count == found && enclosed.TrueForAll(IsStable))
            return ProofAt(scope, point, enclosed);
        return Finding.Undecided(
            $"Interval arithmetic could not confirm the equilibria and the signs of their eigenvalues."
        );
    }

    private static bool IsStable(EndemicExample example) =>
        example.HasSmoothRates() && example.IsLinearlyStable() is true;

    private static Finding? RefuteAnew(Scope scope)
    {
        if (EndemicSearch.Unstable(scope) is not { } example || !example.HasSmoothRates())
            return null;
        Prose reason =
            $"For example, {example.DescribeValues()}, "
            + $"an endemic equilibrium has the eigenvalue {example.DescribeLeadingEigenvalue()}, so it is unstable.";
        Prose details =
            $"{example.DescribeEquilibrium()} "
            + $"Routh's table in interval arithmetic confirms an eigenvalue with a positive real part.";
        return Finding.Refuted(reason, details);
    }

    private static Finding ProofAt(Scope scope, SamplePoint point, List<EndemicExample> equilibria)
    {
        Prose Details(EndemicExample each) =>
            $"{each.DescribeEquilibrium()} Its leading eigenvalue is {each.DescribeLeadingEigenvalue()}.";

        string count = equilibria.Count == 1 ? "one endemic equilibrium" : $"{equilibria.Count} endemic equilibria";
        Prose method = EndemicCount.DescribeMethod(scope, point);
        return Finding.Proved(
            $"{method} gives {count}, and Routh's table in interval arithmetic shows stability.",
            [.. equilibria.Select(Details)]
        );
    }
}
