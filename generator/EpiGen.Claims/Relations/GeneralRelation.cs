using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>Decides a relation that is claimed for all admissible values: a glance at two points, then a proof, then a search.</summary>
internal sealed class GeneralRelation(Comparison comparison)
{
    private const long QuickProof = 150_000,
        FullProof = 5_000_000,
        FullSearch = 5_000_000;

    private readonly ClaimContext _context = comparison.Context;

    public ClaimResult Decide()
    {
        Region region = _context.Region;
        if (region.IsEmpty)
            return Undecided($"No admissible values meet the condition, so the claim says nothing.");
        bool isQuick = _context.Effort < Effort.Full;
        if (isQuick && comparison.IsEndemic)
            return Undecided(ClaimChecker.LeftForLater);

        var search = new CounterexampleSearch(comparison);
        if (search.Glance() is { } plain)
            return new Refutation(comparison).At(plain);

        Budget budget = _context.Space.Pool.Budget;
        var proof = new RelationProof(comparison, region);
        bool? isProved = budget.Try<bool?>(isQuick ? QuickProof : FullProof, () => proof.Attempt());
        if (proof.HasNoEquilibrium)
            return Undecided(
                $"The equations have no endemic equilibrium{(_context.Claim.When is null ? "" : " under the condition")}, so the claim says nothing."
            );
        if (isProved is true)
            return Unless(search.FindsWitness(), proof, budget);
        if (isQuick)
            return Undecided(ClaimChecker.LeftForLater);
        if (budget.Try(FullSearch, () => search.Search(proof.Open)) is { } found)
            return new Refutation(comparison).At(found);

        Prose attempt =
            isProved is null ? (Prose)$"A proof ran out of its allowance of algebra"
            : comparison.Wanted == Sign.Zero ? (Prose)$"The difference of the sides did not reduce to zero"
            : $"Neither the signs of coefficients nor tangent bounds prove it";
        return Undecided(
            search.Tried == 0
                ? (Prose)$"{attempt}, and no admissible point was found at which to test it."
                : $"{attempt}, and a search from {search.Tried} admissible points found no counterexample."
        );
    }

    /// <summary>A proof from a condition that nothing meets, or about a value that never exists, would mislead.</summary>
    private ClaimResult Unless(bool hasWitness, RelationProof proof, Budget budget)
    {
        if (hasWitness)
            return proof.Result();
        var unconditional = new RelationProof(comparison, _context.Admissible);
        return
            _context.Claim.When is not null
            && !comparison.IsEndemic
            && _context.Region.Facts.Any(fact => fact is Call { Function: Builtin.Equal })
            && budget.Try(QuickProof, unconditional.Attempt)
            ? unconditional.Result()
            : Undecided(
                $"It holds wherever it applies, but no admissible point was found that meets its conditions and gives both sides a value."
            );
    }

    private ClaimResult Undecided(Prose reason) => new(_context.Claim, Verdict.Undecided, reason);
}
