namespace EpiGen.Claims;

/// <summary>Gives the verdict on a property, and keeps a true statement about nothing from being called proved.</summary>
internal static class PropertyVerdicts
{
    public static Finding AtPoint(Scope scope, Statement statement)
    {
        if (statement is BifurcationIs bifurcation)
            return BifurcationDirection.DecideAt(scope, bifurcation);
        if (IsAboutEachEquilibrium(scope, statement) && scope.Equilibria.Enclosed.Count == 0)
            return Finding.Undecided(
                $"No endemic equilibrium was found at these values, so the claim may say nothing."
            );
        return scope.Decide(statement).Finding;
    }

    public static Finding ForAllValues(Scope scope, Statement statement)
    {
        if (IsAboutEachEquilibrium(scope, statement) && !EndemicSearch.FindsAny(scope))
            return Finding.Undecided($"No endemic equilibrium was found, so the claim may say nothing.");

        Decision decision = scope.Decide(statement);
        if (decision.Ruling is null && statement is BifurcationIs bifurcation)
            return BifurcationDirection.RefuteNumerically(scope, bifurcation) ?? decision.Finding;
        if (decision.Ruling is not { Counterexample: { } example })
            return decision.Finding;
        return decision.Finding.Adding(AtTheFilesValues(scope, statement, example));
    }

    private static bool IsAboutEachEquilibrium(Scope scope, Statement statement) =>
        statement is EndemicLocallyStable or EndemicUnstable && scope.Checked.System.Kind == SystemKind.Autonomous;

    private static Prose? AtTheFilesValues(Scope scope, Statement statement, Point example)
    {
        const long Allowance = 1_500_000;
        SamplePoint file = scope.Search.Sampler.FilePoint;
        if (scope.Space.IsAsInFile(example) || !scope.Region.Pins.IsEmpty)
            return null;
        if (scope.Region.Facts.Any(fact => file.Exact.SignOf(fact) == Sign.Zero))
            return Phrases.FileIsOutside;

        Finding? there = scope.Pool.Budget.Try(Allowance, () => AtPoint(scope.At(file), statement));
        return there is { Holds: true } ? Phrases.HoldsForTheFile : null;
    }
}
