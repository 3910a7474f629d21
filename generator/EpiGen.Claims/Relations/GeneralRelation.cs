namespace EpiGen.Claims;

/// <summary>Decides a relation that is claimed for all admissible values: a test at two points, then a proof, then a search.</summary>
internal sealed class GeneralRelation(Comparison comparison)
{
    private const long AllowanceForQuickProof = 150_000;
    private const long AllowanceForFullProof = 5_000_000;
    private const long AllowanceForSearch = 5_000_000;

    private readonly ClaimContext _context = comparison.Context;

    private Budget Budget => _context.Space.Pool.Budget;

    private bool IsQuick => _context.Effort < Effort.Full;

    private Question Question => new(comparison.Region, comparison.Sides, _context.Reads);

    public Finding Decide()
    {
        if (comparison.Region.IsEmpty)
            return Finding.Vacuous;
        if (IsQuick && comparison.IsEndemic)
            return Finding.LeftForLater;

        var search = new CounterexampleSearch(comparison);
        if (search.TestFirstPoints() is { } obvious)
            return Refuted(obvious);

        // It is null where the allowance runs out.
        var proof = new RelationProof(comparison, comparison.Region);
        Attempt<RelationHolds>? attempt = Budget.Try(IsQuick ? AllowanceForQuickProof : AllowanceForFullProof, () =>
            new Attempt<RelationHolds>(proof.Find(), null)
        );
        if (proof.HasNoEquilibrium)
            return NoEquilibrium();
        if (attempt?.Result is { } holds)
            return search.FindsWitness() ? Proved(holds, comparison.Region) : WithoutWitness();
        if (IsQuick)
            return Finding.LeftForLater;
        if (
            comparison.WithAdmissibleStates is { } narrower
            && Budget.Try(AllowanceForFullProof, new RelationProof(comparison, narrower).Find) is { } there
        )
            return search.FindsWitness() ? Proved(there, narrower) : WithoutWitness();
        if (Budget.Try(AllowanceForSearch, () => search.Search(proof.OpenGoals)) is { } counterexample)
            return Refuted(counterexample);
        return Unsettled(ranOut: attempt is null, search.Tried);
    }

    private Finding Proved(RelationHolds theorem, Region region) =>
        Finding.Of(
            Ruling.Of(Question with { Region = region }, theorem),
            new ProofWording(comparison, theorem).Argument()
        );

    private Finding Refuted(SamplePoint sample)
    {
        Region there = comparison.Region.At(_context.Quantities.PointOf(sample));
        Ruling ruling = Ruling.Of(Question, RelationFails.Check(there, comparison.Sides));
        return new RefutationWording(comparison).At(ruling, sample).Adding(AtTheFilesValues(there.Point!));
    }

    /// <summary>Where the sides are numbers there, whether the relation holds at the file's own values.</summary>
    private Prose? AtTheFilesValues(Point counterexample)
    {
        ClaimSpace space = _context.Space;
        SamplePoint file = _context.FilePoint;
        bool readsParametersOnly =
            !comparison.IsEndemic && !comparison.Parts.Append(_context.Condition).Symbols().Exists(space.IsStateOrTime);
        if (
            !readsParametersOnly
            || file.Parameters.SequenceEqual(
                space.Model.Parameters.Select(each => counterexample.Approximate(each.Symbol))
            )
        )
            return null;
        if (file.Exact.SignOf(_context.Condition) == Sign.Zero)
            return Phrases.FileIsOutside;
        if (file.Exact.SignOf(comparison.HasValue) != Sign.Positive)
            return null;

        Point point = _context.Quantities.ParametersOf(file);
        bool holds = comparison.Goals.TrueForAll(goal =>
            goal.IsDefinedAt(file) && point.SignOf(goal.Gap).Implies(comparison.Wanted)
        );
        return holds ? Phrases.HoldsForTheFile : null;
    }

    /// <summary>
    /// A proof from a condition that nothing meets, or about a value that never exists, would mislead. But samples
    /// seldom meet an equality that could not be solved, so under one the claim is tried without its condition.
    /// </summary>
    private Finding WithoutWitness()
    {
        bool hasUnsolvedEquality =
            _context.Claim.When is not null
            && !comparison.IsEndemic
            && _context.Region.Facts.Any(fact => fact is Call { Function: Builtin.Equal });
        var unconditional = new RelationProof(comparison, _context.Admissible);
        if (hasUnsolvedEquality && Budget.Try(AllowanceForQuickProof, unconditional.Find) is { } holds)
            return Proved(holds, comparison.Region);
        return Finding.Undecided(
            $"It holds wherever it applies, but no admissible point was found "
                + $"that meets its conditions and gives both sides a value."
        );
    }

    private Finding NoEquilibrium()
    {
        string where = _context.Claim.When is null ? "" : " under the condition";
        return Finding.Undecided($"The equations have no endemic equilibrium{where}, so the claim says nothing.");
    }

    private Finding Unsettled(bool ranOut, int pointsTried)
    {
        string attempt = ranOut ? "A proof ran out of its allowance of algebra" : WhyNoProof();
        if (pointsTried == 0)
            return Finding.Undecided($"{attempt}, and no admissible point was found at which to test it.");
        return Finding.Undecided(
            $"{attempt}, and a search from {pointsTried} admissible points found no counterexample."
        );
    }

    private string WhyNoProof() =>
        comparison.Wanted == Sign.Zero
            ? "The difference of the sides did not reduce to zero"
            : "Neither the signs of coefficients nor tangent bounds prove it";
}
