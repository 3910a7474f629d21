namespace EpiGen.Claims;

/// <summary>A statement that papers make of nearly every model, and so is decided whether or not the file claims it.</summary>
/// <param name="Statement">A sentence. It is made for all admissible values, and may be refuted.</param>
internal sealed record StandardTheorem(TheoremKind Kind, Prose Statement, Finding Finding)
{
    public Verdict Verdict => Finding.Verdict;

    public Prose Reason => Finding.Reason;

    public ImmutableArray<Prose> Steps => Finding.Steps;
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
