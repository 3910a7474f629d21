using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// Decides a relation that is claimed for all admissible values: a test at two points, then a proof, then a search.
/// </summary>
internal sealed class GeneralRelation(Comparison comparison)
{
    private const long AllowanceForQuickProof = 150_000;
    private const long AllowanceForFullProof = 5_000_000;
    private const long AllowanceForSearch = 5_000_000;

    private readonly ClaimContext _context = comparison.Context;

    private Budget Budget => _context.Space.Pool.Budget;

    public ClaimResult Decide()
    {
        Region region = _context.Region;
        if (region.IsEmpty)
            return ClaimResult.Vacuous(_context.Claim);
        bool isQuick = _context.Effort < Effort.Full;
        if (isQuick && comparison.IsEndemic)
            return ClaimResult.LeftForLater(_context.Claim);

        var search = new CounterexampleSearch(comparison);
        if (search.TestFirstPoints() is { } obvious)
            return new RefutationWording(comparison).At(obvious);

        // It is null where the allowance runs out.
        var proof = new RelationProof(comparison, region);
        bool? isProved = Budget.Try<bool?>(isQuick ? AllowanceForQuickProof : AllowanceForFullProof, () =>
            proof.Attempt()
        );
        if (proof.HasNoEquilibrium)
            return NoEquilibrium();
        if (isProved is true)
            return search.FindsWitness() ? Proved(proof) : WithoutWitness();
        if (isQuick)
            return ClaimResult.LeftForLater(_context.Claim);

        if (Budget.Try(AllowanceForSearch, () => search.Search(proof.OpenGoals)) is { } counterexample)
            return new RefutationWording(comparison).At(counterexample);
        return Unsettled(ranOut: isProved is null, search.Tried);
    }

    /// <summary>
    /// A proof from a condition that nothing meets, or about a value that never exists, would mislead. But samples
    /// seldom meet an equality that could not be solved, so under one the claim is tried without its condition.
    /// </summary>
    private ClaimResult WithoutWitness()
    {
        bool hasUnsolvedEquality =
            _context.Claim.When is not null
            && !comparison.IsEndemic
            && _context.Region.Facts.Any(fact => fact is Call { Function: Builtin.Equal });
        var unconditional = new RelationProof(comparison, _context.Admissible);
        if (hasUnsolvedEquality && Budget.Try(AllowanceForQuickProof, unconditional.Attempt))
            return Proved(unconditional);
        return Undecided(
            $"It holds wherever it applies, but no admissible point was found "
                + $"that meets its conditions and gives both sides a value."
        );
    }

    private ClaimResult Proved(RelationProof proof) => new ProofWording(comparison, proof).Result();

    private ClaimResult NoEquilibrium()
    {
        string where = _context.Claim.When is null ? "" : " under the condition";
        return Undecided($"The equations have no endemic equilibrium{where}, so the claim says nothing.");
    }

    private ClaimResult Unsettled(bool ranOut, int pointsTried)
    {
        string attempt = ranOut ? "A proof ran out of its allowance of algebra" : WhyNoProof();
        if (pointsTried == 0)
            return Undecided($"{attempt}, and no admissible point was found at which to test it.");
        return Undecided($"{attempt}, and a search from {pointsTried} admissible points found no counterexample.");
    }

    private string WhyNoProof() =>
        comparison.Wanted == Sign.Zero
            ? "The difference of the sides did not reduce to zero"
            : "Neither the signs of coefficients nor tangent bounds prove it";

    private ClaimResult Undecided(Prose reason) => ClaimResult.Undecided(_context.Claim, reason);
}
