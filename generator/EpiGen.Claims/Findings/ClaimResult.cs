using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

internal sealed record ClaimResult(Claim Claim, Finding Finding)
{
    public Verdict Verdict => Finding.Verdict;

    public Prose Reason => Finding.Reason;

    public ImmutableArray<Prose> Steps => Finding.Steps;

    public Prose? Derived => Finding.Derived;

    /// <summary>For a refuted claim, a clause on the one slip that explains it, where that was found.</summary>
    /// <remarks>Claims with one cause share the object.</remarks>
    public Prose? Cause { get; init; }
}
