namespace EpiGen.Claims;

/// <summary>Proposes one total after another, with the brakes that keep it bounded.</summary>
internal sealed class BoundednessSearch(Scope scope)
{
    private readonly FrozenSystem _system = scope.System;
    private BoundedSolutions _bounded = BoundedSolutions.Start(scope.Region);

    public BoundedSolutions Find()
    {
        foreach (ConservedTotal total in _system.ConservedTotals.Concat(scope.Quantities.Reduced.Totals.Values))
            _bounded = With(total.Sum, []) ?? _bounded;

        // A total that is fed by bounded states may be bounded in turn, so the search starts again after each.
        List<List<State>> candidates = [.. Totals.Candidates(scope), .. scope.Checked.Active.Select(WithDonors)];
        BoundedSolutions? next = _bounded;
        while (next is not null)
        {
            _bounded = next;
            next = candidates.Where(members => !members.TrueForAll(_bounded.States.Contains)).FirstResult(Bound);
        }

        return _bounded;
    }

    private BoundedSolutions? With(Expr total, ImmutableArray<Brake> brakes) =>
        Attempt.OrNull(() => _bounded.With(total, brakes));

    /// <summary>A state with those that lose what it gains by contact, as cells that a virus infects do.</summary>
    private List<State> WithDonors(State state)
    {
        bool IsDonor(State other) => ContactTerms(other, sign: -1).Intersect(ContactTerms(state, sign: 1)).Any();
        return [.. scope.Checked.Active.Where(other => other == state || IsDonor(other))];
    }

    /// <summary>The nonlinear terms of a rate that have this sign at the file's values, without coefficients.</summary>
    private IEnumerable<Expr> ContactTerms(State state, int sign)
    {
        ImmutableArray<CollectedTerm> terms = _system.Terms.Expand(scope.RateOf(state));
        IEnumerable<CollectedTerm> nonlinear = terms.Where(term => !term.Factor.IsOne && !_system.IsState(term.Factor));
        return nonlinear.Where(term => _system.SignAtFileValues(term.Coefficient) == sign).Select(term => term.Factor);
    }

    private BoundedSolutions? Bound(List<State> members)
    {
        Expr total = scope.TotalOf(members);
        Expr rate = Totals.RateOf(members, scope);
        if (scope.Signs.Shows(rate, Sign.Nonpositive))
            return With(total, []);
        BoundedSolutions? dissipative = Dissipation(members, _system.Terms.Expand(rate)) is { } brakes
            ? With(total, brakes)
            : null;
        return dissipative
            ?? Totals
                .WithEveryoneInOneState(members, rate, scope)
                .FirstResult(c => With(total, OfPolynomial(c, total)));
    }

    /// <summary>Each member is drained in proportion to itself, and an inflow such as y(1 − x) reverses once they are many.</summary>
    private ImmutableArray<Brake>? Dissipation(List<State> members, ImmutableArray<CollectedTerm> terms)
    {
        List<State> open = members.FindAll(member => !_bounded.States.Contains(member));
        if (DrainOf(scope.Pool.One, open, terms) is not { } drain)
            return null;

        List<Brake> brakes = [];
        List<Expr> supplies = [];
        foreach (CollectedTerm gain in terms.Where(term => !scope.Signs.Shows(term.Value, Sign.Nonpositive)))
        {
            if (gain.Factor.Symbols().Select(_system.StateOf).OfType<State>().All(_bounded.States.Contains))
                supplies.Add(gain.Value);
            else if (DrainOf(gain.Factor, open, terms) is { } crowding)
                brakes.Add(new Brake(gain.Factor, gain.Coefficient, crowding));
            else
                return null;
        }

        return [new Brake(scope.Pool.One, scope.Pool.Sum(supplies), drain), .. brakes];
    }

    /// <summary>The losses in a factor times each member, divided by the factor; null where a member has none.</summary>
    private Expr? DrainOf(Expr factor, List<State> members, ImmutableArray<CollectedTerm> terms)
    {
        List<Expr> drains = [];
        foreach (State member in members)
        {
            Expr? loss = terms
                .Where(term => term.Factor == factor * member.Symbol)
                .Select(term => -term.Coefficient)
                .FirstOrDefault();
            if (loss is null || !scope.Signs.Shows(loss, Sign.Positive))
                return null;
            drains.Add(loss * member.Symbol);
        }

        return scope.Pool.Sum(drains);
    }

    /// <summary>Writes a polynomial in T as a sum of brakes: each power is drained by the next, and the last by the leading term.</summary>
    private static ImmutableArray<Brake> OfPolynomial(ImmutableArray<Expr> c, Expr total)
    {
        int degree = c.Length - 1;
        Brake OfPower(int k) =>
            new(total.Pow(k), k == 0 ? c[0] : c[k] + 1, k == degree - 1 ? -c[degree] * total : total);
        return [.. Enumerable.Range(0, degree).Select(OfPower)];
    }
}
