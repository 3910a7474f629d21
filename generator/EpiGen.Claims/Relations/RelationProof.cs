using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>Proves each goal of a relation in each case of a region, and keeps what the proofs used.</summary>
internal sealed class RelationProof(Comparison comparison, Region region)
{
    private readonly ClaimContext _context = comparison.Context;
    private readonly Dictionary<Region, SignProver> _provers = [];
    private readonly List<Prose> _rules = [];
    private readonly HashSet<Goal> _proved = [];

    public Region Region => region;

    /// <summary>One for each case, and for each part that a proof has split one into.</summary>
    public IReadOnlyCollection<SignProver> Provers => _provers.Values;

    /// <summary>What was used beyond the signs of coefficients, as sentences.</summary>
    public IReadOnlyList<Prose> Rules => _rules;

    /// <summary>The goals without a proof.</summary>
    public List<Goal> OpenGoals => comparison.Goals.FindAll(goal => !_proved.Contains(goal));

    /// <summary>Whether the attempt found that the claim speaks of equilibria that do not exist.</summary>
    public bool HasNoEquilibrium => comparison.IsEndemic && region.Cases.All(IsWithoutEquilibrium);

    /// <summary>It stops at the first goal without a proof.</summary>
    public bool Attempt()
    {
        foreach (Goal goal in comparison.Goals)
        {
            bool isProved = region.Cases.All(each => Prove(each, goal) || IsWithoutEquilibrium(each));
            if (!isProved)
                return false;
            _proved.Add(goal);
        }

        return true;
    }

    private bool IsWithoutEquilibrium(Region each) =>
        comparison.IsEndemic && _context.Quantities.EndemicEquationsIn(each).AreContradictory;

    private bool Prove(Region each, Goal goal)
    {
        Sign wanted = comparison.Wanted;
        if (wanted is Sign.Zero or Sign.Nonzero)
            return ProverFor(each).Shows(goal.Gap, wanted);

        Expr gap = wanted.May(Sign.Positive) ? goal.Gap : -goal.Gap;
        List<Prose>? rules = new InequalityProver(ProverFor).Prove(each, gap, strict: !wanted.May(Sign.Zero));
        if (rules is null)
            return false;
        _rules.AddRange(rules);
        return true;
    }

    private SignProver ProverFor(Region each)
    {
        if (!_provers.TryGetValue(each, out SignProver? prover))
        {
            prover = new SignProver(each, EquationsIn(each));
            _provers[each] = prover;
        }

        return prover;
    }

    /// <summary>The equations of the equilibrium that the claim speaks of, unless that has a closed form.</summary>
    private EquilibriumEquations? EquationsIn(Region each)
    {
        ModelQuantities quantities = _context.Quantities;
        if (comparison.IsEndemic)
            return quantities.EndemicEquationsIn(each);
        if (_context.Lowering.Premises != Premises.Ranges && !quantities.Unknowns.IsEmpty)
            return EquilibriumEquations.DiseaseFree(each, quantities.Unknowns);
        return null;
    }
}
