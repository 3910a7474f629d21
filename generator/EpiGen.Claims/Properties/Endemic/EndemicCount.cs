using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>Decides whether there is exactly one endemic equilibrium, or none.</summary>
internal static class EndemicCount
{
    private const long AllowanceForSearch = 3_000_000;

    public static Finding DecideUnique(Scope scope) => scope.Once(nameof(DecideUnique), () => DecideUniqueAnew(scope));

    public static Finding DecideNone(Scope scope)
    {
        Attempt attempt = ProveNone(scope);
        if (attempt.Proof is { } proof)
            return proof;
        if (LinearLyapunovFunction.Prove(scope).Proof is not null)
            return Finding.Proved($"Every positive solution tends to the disease-free state, so none rests elsewhere.");
        if (EndemicSearch.Any(scope) is { } example)
            return Finding.Refuted(
                $"For example, {example.DescribeValues()}, there is one.",
                example.DescribeEquilibrium()
            );
        return Unsettled(attempt, "no such equilibrium");
    }

    /// <summary>How the equilibria at one point were listed, as the subject of a sentence.</summary>
    public static Prose DescribeMethod(Scope scope, SamplePoint point)
    {
        if (scope.Finder.Polynomial is { } polynomial && scope.Finder.IsCompleteAt(point.Parameters))
            return $"The polynomial in {polynomial.Subject}";
        return $"Newton's method from many starts";
    }

    private static Finding DecideUniqueAnew(Scope scope)
    {
        Attempt attempt = DescartesRule.ProveOne(scope);
        return attempt.Proof
            ?? RefuteByNone(scope)
            ?? RefuteBySeveral(scope)
            ?? OnlyOneFoundAtPoint(scope)
            ?? Unsettled(attempt, "no values with none or several");
    }

    private static Attempt ProveNone(Scope scope)
    {
        if (scope.Finder.Restless is { } state && scope.Signs.Shows(scope.Reduced.Rates[state.Index], Sign.Nonzero))
            return Finding.Proved($"The rate of {state} is never zero while all states are positive.");
        return DescartesRule.ProveNone(scope);
    }

    /// <summary>Searches for values at which there is surely no endemic equilibrium.</summary>
    private static Finding? RefuteByNone(Scope scope)
    {
        double Score(SamplePoint point) => EndemicSearch.CountQuickly(scope, point) == 0 ? 1 : double.NaN;
        var search = new ParameterSearch(Score) { Allowance = AllowanceForSearch };
        return search.Find(scope, point => ConfirmNone(scope, point));
    }

    private static Finding? ConfirmNone(Scope scope, SamplePoint point)
    {
        Scope there = scope.Point is null ? Scope.At(scope.Quantities, point) : scope;
        if (scope.Finder.Find(point.Parameters).Count > 0)
            return null;

        Finding? proof = ProveNone(there).Proof;
        if (proof is null && scope.Threshold.R0 is not null)
            proof = LinearLyapunovFunction.Prove(there).Proof;
        if (proof is null)
            return null;
        return Finding.Refuted($"For example, {point.Describe()}, there is no endemic equilibrium.", proof.Reason);
    }

    private static Finding? RefuteBySeveral(Scope scope)
    {
        if (EndemicSearch.Several(scope) is not [var first, var second, ..] several)
            return null;
        return Finding.Refuted(
            $"For example, {first.DescribeValues()}, there are {several.Count} endemic equilibria.",
            first.DescribeEquilibrium(),
            $"Another has {second.ListStates()}."
        );
    }

    /// <summary>
    /// For a scope of one point. The equilibrium is enclosed, but the count is the numerical search's.
    /// </summary>
    private static Finding? OnlyOneFoundAtPoint(Scope scope)
    {
        if (scope.Point is not { } point || scope.Finder.Find(point.Parameters).Count != 1)
            return null;
        if (EndemicSearch.At(scope, point) is not [var only])
            return null;
        return Finding.Proved(
            $"{DescribeMethod(scope, point)} gives one endemic equilibrium.",
            only.DescribeEquilibrium()
        );
    }

    private static Finding Unsettled(Attempt attempt, string outcome) =>
        Finding.Undecided(
            $"Descartes's rule of signs does not settle it, because {attempt.Obstacle!}. A search found {outcome}."
        );
}
