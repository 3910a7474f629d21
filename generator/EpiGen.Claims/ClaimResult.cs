using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

internal enum Verdict
{
    Proved,
    Agrees,
    Refuted,
    Undecided,
}

/// <param name="Reason">
/// One or two sentences: the gist of the proof, the counterexample, or what was tried and why it stopped.
/// </param>
internal sealed record ClaimResult(Claim Claim, Verdict Verdict, Prose Reason)
{
    /// <summary>Further paragraphs for the report: the steps of a proof, or the details of a counterexample.</summary>
    public ImmutableArray<Prose> Steps { get; init; } = [];

    /// <summary>For a refuted claim, the right formula or value to print beside the claimed one.</summary>
    public Prose? Derived { get; init; }

    public static ClaimResult Undecided(Claim claim, Prose reason) => new(claim, Verdict.Undecided, reason);

    /// <summary>For a claim that is too hard for <see cref="Effort.Quick"/>.</summary>
    public static ClaimResult LeftForLater(Claim claim) =>
        Undecided(claim, $"It takes a longer proof or search, which the build's report step and 'epigen check' make.");

    /// <summary>For a claim whose condition nothing meets.</summary>
    public static ClaimResult Vacuous(Claim claim) =>
        Undecided(claim, $"No admissible values meet the condition, so the claim says nothing.");
}
