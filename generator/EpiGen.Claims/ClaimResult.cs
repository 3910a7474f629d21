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

/// <param name="Reason">One or two sentences: the gist of the proof, the counterexample, or what was tried and why it stopped.</param>
internal sealed record ClaimResult(Claim Claim, Verdict Verdict, Prose Reason)
{
    /// <summary>Further paragraphs for the report: the steps of a proof, or the details of a counterexample.</summary>
    public ImmutableArray<Prose> Steps { get; init; } = [];

    /// <summary>For a refuted claim, the right formula or value to print beside the claimed one.</summary>
    public Prose? Derived { get; init; }
}
