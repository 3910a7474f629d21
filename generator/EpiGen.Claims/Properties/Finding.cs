using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>The verdict on a property, before it is tied to a claim or a theorem.</summary>
internal sealed record Finding(Verdict Verdict, Prose Reason, ImmutableArray<Prose> Steps)
{
    public bool IsProved => Verdict == Verdict.Proved;

    public bool IsRefuted => Verdict == Verdict.Refuted;

    /// <param name="steps">Those that are null are left out.</param>
    public static Finding Proved(Prose reason, params Prose?[] steps) =>
        new(Verdict.Proved, reason, [.. steps.OfType<Prose>()]);

    /// <param name="steps">Those that are null are left out.</param>
    public static Finding Refuted(Prose reason, params Prose?[] steps) =>
        new(Verdict.Refuted, reason, [.. steps.OfType<Prose>()]);

    public static Finding Undecided(Prose reason) => new(Verdict.Undecided, reason, []);

    public Finding WithFirstStep(Prose step) => this with { Steps = Steps.Insert(0, step) };
}

/// <summary>An argument, or the place where it stops.</summary>
/// <param name="Obstacle">A clause that says which hypothesis was not shown; null for a whole proof.</param>
internal sealed record Attempt(Finding? Proof, Prose? Obstacle)
{
    public static implicit operator Attempt(Finding proof) => new(proof, null);

    public static Attempt Stops(Prose obstacle) => new(null, obstacle);

    /// <summary>Runs an argument within an allowance.</summary>
    public static Attempt Within(long allowance, Scope scope, Func<Attempt> argument) =>
        scope.Pool.Budget.Try(allowance, argument) ?? Stops($"it takes more algebra than its allowance");
}
