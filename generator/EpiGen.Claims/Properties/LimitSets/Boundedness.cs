using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Shows that the nonnegative solutions of an autonomous model are bounded, one total after another.</summary>
internal sealed class Boundedness(Scope scope)
{
    private readonly FrozenSystem _system = scope.System;
    private readonly HashSet<State> _bounded = [];

    /// <summary>A state that was not shown to be bounded; null where all but the counters are.</summary>
    public State? FindUnbounded()
    {
        foreach (ConservedTotal total in _system.ConservedTotals.Concat(scope.Reduced.Totals.Values))
        {
            if (total.Parts.All(part => scope.Signs.Shows(part.Weight, Sign.Positive)))
                _bounded.UnionWith(total.States);
        }

        // A total that is fed by bounded states may be bounded in turn, so the search starts again after each.
        List<State>? next = FindBoundedTotal();
        while (next is not null)
        {
            _bounded.UnionWith(next);
            next = FindBoundedTotal();
        }

        return scope.Reduced.Active.Find(state => !_bounded.Contains(state));
    }

    /// <summary>A bounded total with a member that was not known to be bounded.</summary>
    private List<State>? FindBoundedTotal()
    {
        IEnumerable<List<State>> candidates = Totals.Candidates(scope).Concat(scope.Reduced.Active.Select(WithDonors));
        return candidates.FirstOrDefault(members => !members.TrueForAll(_bounded.Contains) && IsBounded(members));
    }

    /// <summary>A state with those that lose what it gains by contact, as cells that a virus infects do.</summary>
    private List<State> WithDonors(State state)
    {
        bool IsDonor(State other) => ContactTerms(other, sign: -1).Intersect(ContactTerms(state, sign: 1)).Any();
        return scope.Reduced.Active.FindAll(other => other == state || IsDonor(other));
    }

    /// <summary>The nonlinear terms of a rate that have this sign at the file's values, without coefficients.</summary>
    private IEnumerable<Expr> ContactTerms(State state, int sign)
    {
        ImmutableArray<CollectedTerm> terms = _system.Terms.Expand(scope.Reduced.Rates[state.Index]);
        IEnumerable<CollectedTerm> nonlinear = terms.Where(term => !term.Factor.IsOne && !_system.IsState(term.Factor));
        return nonlinear.Where(term => _system.SignAtFileValues(term.Coefficient) == sign).Select(term => term.Factor);
    }

    private bool IsBounded(List<State> members)
    {
        Expr rate = Totals.RateOf(members, scope);
        if (scope.Signs.Shows(rate, Sign.Nonpositive))
            return true;
        return IsDissipative(members, _system.Terms.Expand(rate))
            || ComparisonEquation.Above(members, rate, scope).Any(FallsWhenLarge);
    }

    /// <summary>Whether every member is drained in proportion to itself, and whatever fills them is bounded.</summary>
    private bool IsDissipative(List<State> members, ImmutableArray<CollectedTerm> terms) =>
        members.TrueForAll(member => _bounded.Contains(member) || HasLossIn(member.Symbol, terms))
        && terms.All(term => IsBoundedAbove(term) || IsCrowdedOut(term, members, terms));

    private bool HasLossIn(Expr factor, ImmutableArray<CollectedTerm> terms) =>
        terms.Any(term => term.Factor == factor && scope.Signs.Shows(term.Coefficient, Sign.Negative));

    /// <summary>Whether the term is a loss, or a smooth function of bounded states.</summary>
    private bool IsBoundedAbove(CollectedTerm term)
    {
        if (scope.Signs.Shows(term.Value, Sign.Nonpositive))
            return true;
        IEnumerable<State> states = term.Factor.Symbols().Select(_system.StateOf).OfType<State>();
        return states.All(_bounded.Contains) && Singularity.In([term.Factor], _system).Count == 0;
    }

    /// <summary>An inflow such as y(1 − x) reverses once the members are many enough.</summary>
    private bool IsCrowdedOut(CollectedTerm inflow, List<State> members, ImmutableArray<CollectedTerm> terms) =>
        members.TrueForAll(member => HasLossIn(inflow.Factor * member.Symbol, terms))
        && scope.Signs.Shows(inflow.Factor, Sign.Positive);

    private bool FallsWhenLarge(ComparisonEquation equation) =>
        equation.Degree >= 1 && scope.Signs.Shows(equation.Coefficients[equation.Degree], Sign.Negative);
}
