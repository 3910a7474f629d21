using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>A term such as 2γI in the equation of R: a number, a product of rates, and one state.</summary>
internal sealed record LinearTerm(State Equation, Rational Amount, Expr Rate, State Source)
{
    public Expr Value => Amount * Rate * Source.Symbol;
}

/// <summary>Sets what the members of a population gain from each state against what that state loses.</summary>
internal sealed class FlowBalance
{
    private readonly HashSet<State> _members;
    private readonly List<LinearTerm> _terms = [];

    // By source: the rates whose terms do not cancel over the population, and the rates at which the source loses.
    private readonly ILookup<State, (Expr Rate, Rational Amount)> _net;
    private readonly ILookup<State, Expr> _ownLosses;

    /// <param name="monomials">Multiplies out sums of parameters too.</param>
    /// <param name="rates">The right sides, by state, with the names that hide no transfer.</param>
    public FlowBalance(
        FrozenSystem system,
        TermExpander monomials,
        IReadOnlyList<Expr> rates,
        ImmutableArray<State> members
    )
    {
        _members = [.. members];
        foreach (State member in members)
            _terms.AddRange(LinearTermsOf(member, rates[member.Index], system, monomials));

        _net = _terms
            .GroupBy(term => (term.Source, term.Rate), term => term.Amount)
            .Select(amounts => (amounts.Key.Source, amounts.Key.Rate, Amount: amounts.Aggregate((a, b) => a + b)))
            .Where(sum => !sum.Amount.IsZero)
            .ToLookup(sum => sum.Source, sum => (sum.Rate, sum.Amount));
        _ownLosses = _terms
            .Where(term => term.Equation == term.Source && term.Amount.Sign < 0)
            .ToLookup(term => term.Source, term => term.Rate);
    }

    /// <summary>What enters one member and does not leave the member that it comes from, other than births.</summary>
    public IEnumerable<LinearTerm> UnmatchedInflows()
    {
        List<LinearTerm> unmatched = _terms.FindAll(IsUnmatchedInflow);
        List<Expr> births = [.. unmatched.GroupBy(term => term.Rate).Where(IsBirthRate).Select(terms => terms.Key)];
        return unmatched.Where(term => !births.Exists(birth => ArrowFinder.IsShareOf(term.Rate, birth)));
    }

    /// <summary>What leaves a member and enters no other.</summary>
    public IEnumerable<Expr> UnmatchedOutflows(State source) =>
        _net[source].Where(sum => sum.Amount.Sign < 0).Select(sum => -sum.Amount * sum.Rate * source.Symbol);

    /// <summary>
    /// The terms in one state alone, as written. Births in proportion to N hold the definition, and so are not among
    /// them.
    /// </summary>
    private static IEnumerable<LinearTerm> LinearTermsOf(
        State member,
        Expr rate,
        FrozenSystem system,
        TermExpander monomials
    )
    {
        ImmutableArray<CollectedTerm> written = system.Terms.Expand(rate);
        foreach (CollectedTerm term in written)
        {
            if (system.StateOf(term.Factor) is not { } source || IsPartOfContact(term, written))
                continue;
            foreach (CollectedTerm part in monomials.Expand(term.Coefficient))
            {
                if (part.Coefficient is Number amount)
                    yield return new LinearTerm(member, amount.Value, part.Factor, source);
            }
        }
    }

    /// <summary>Whether it is what the 1 of a pool gives, as βi is in βi(1 − e − i).</summary>
    private static bool IsPartOfContact(CollectedTerm term, ImmutableArray<CollectedTerm> all) =>
        all.Any(other => other.Factor == term.Factor * term.Factor && other.Coefficient == -term.Coefficient);

    /// <summary>A rate that several members feed, or that a state feeds itself with, is a birth rate.</summary>
    private static bool IsBirthRate(IEnumerable<LinearTerm> terms) =>
        terms.Any(term => term.Equation == term.Source)
        || terms.Select(term => term.Source.Name).Distinct().Count() > 1;

    private bool IsUnmatchedInflow(LinearTerm term)
    {
        if (term.Amount.Sign <= 0 || !_members.Contains(term.Source) || !ArrowFinder.IsOverParameters(term.Rate))
            return false;
        if (!_net[term.Source].Any(sum => sum.Rate == term.Rate && sum.Amount.Sign > 0))
            return false;

        // A share pγ of a loss γ is matched.
        return !_ownLosses[term.Source]
            .Any(loss => loss != term.Rate && !loss.IsOne && ArrowFinder.IsShareOf(term.Rate, loss));
    }
}
