namespace EpiGen.Claims;

/// <summary>Seeks a sign theorem for each goal of a relation, in each case of a region.</summary>
internal sealed class RelationProof(Comparison comparison, Region region)
{
    private readonly ClaimProver _prover = new(comparison.Context, comparison.IsEndemic);
    private readonly List<SignTheorem> _signs = [];

    /// <summary>The goals without a proof.</summary>
    public List<Goal> OpenGoals => [.. comparison.Goals.Skip(_signs.Count)];

    /// <summary>Whether the attempt found that the claim speaks of equilibria that do not exist.</summary>
    public bool HasNoEquilibrium =>
        comparison.IsEndemic
        && region.Cases.All(each => comparison.Context.Quantities.EndemicEquationsIn(each).AreContradictory);

    /// <summary>Null at the first goal without a proof.</summary>
    public RelationHolds? Find()
    {
        foreach (Goal goal in OpenGoals)
        {
            if (_prover.Prove(region, goal.Gap, comparison.Wanted) is not { } sign)
                return null;
            _signs.Add(sign);
        }

        return RelationHolds.Check(region, comparison.Sides, [.. _signs]);
    }
}
