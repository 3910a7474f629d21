using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// A statement that papers make of nearly every model, and so is decided whether or not the file claims it.
/// </summary>
/// <param name="Statement">A sentence. It is made for all admissible values, and may be refuted.</param>
/// <param name="Reason">One or two sentences: the gist of the proof, the counterexample, or what was tried.</param>
internal sealed record Theorem(TheoremKind Kind, Prose Statement, Verdict Verdict, Prose Reason)
{
    /// <summary>The paragraphs of the proof.</summary>
    public ImmutableArray<Prose> Steps { get; init; } = [];
}

/// <summary>In a paper's order. There is an invariant region for each population that has a bound.</summary>
internal enum TheoremKind
{
    Uniqueness,
    Nonnegativity,
    InvariantRegion,
    DiseaseFreeLocallyStable,
    DiseaseFreeUnstable,
    DiseaseFreeGloballyStable,
    NoEndemicBelowThreshold,
    EndemicUnique,
    EndemicLocallyStable,
    EndemicGloballyStable,
    ForwardBifurcation,
}
