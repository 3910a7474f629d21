using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Shows that nonnegative solutions of an autonomous model are bounded, and that its denominators stay away from zero.</summary>
internal sealed class Boundedness(Scope scope)
{
    private readonly FrozenSystem _system = scope.System;
    private readonly HashSet<State> _bounded = [];

    /// <summary>The head counts, and then each state alone. None holds a counter.</summary>
    public static IEnumerable<List<State>> Totals(Scope scope) =>
        scope
            .Quantities.Dynamics.Populations.Select(population =>
                population.States.Where(scope.Reduced.Active.Contains).ToList()
            )
            .Where(members => members.Count > 1)
            .Concat(scope.Reduced.Active.Select(state => new List<State> { state }));

    /// <summary>The rate of a total, with its terms collected so that the flows between its members cancel.</summary>
    public static Expr RateOf(List<State> members, Scope scope) =>
        scope.Pool.Sum(
            scope
                .System.Terms.Expand(
                    scope.Live(scope.Pool.Sum(members.Select(state => scope.Reduced.Rates[state.Index])))
                )
                .Select(term => term.Value)
        );

    /// <summary>A state that was not shown to be bounded; null where all but the counters are.</summary>
    public State? FirstUnbounded()
    {
        IEnumerable<ConservedTotal> conserved = _system.ConservedTotals.Concat(scope.Reduced.Totals.Values);
        _bounded.UnionWith(
            conserved
                .Where(total => total.Parts.All(part => scope.Signs.Shows(part.Weight, Sign.Positive)))
                .SelectMany(total => total.States)
        );
        IEnumerable<List<State>> totals = Totals(scope).Concat(scope.Reduced.Active.Select(WithDonors));
        while (
            totals.FirstOrDefault(members => !members.TrueForAll(_bounded.Contains) && IsBounded(members)) is { } next
        )
            _bounded.UnionWith(next);
        return scope.Reduced.Active.Find(state => !_bounded.Contains(state));
    }

    /// <summary>A part of a rate that may be singular where a bounded solution ends up; null where there is none.</summary>
    /// <param name="levels">The totals that tend to a positive level.</param>
    public Roughness? FirstSingular(IEnumerable<Level> levels)
    {
        List<Roughness> parts = Roughness.Of(
            scope.Reduced.Active.Select(state => scope.Live(scope.Reduced.Rates[state.Index])),
            _system
        );
        if (parts.Count == 0)
            return null;
        IEnumerable<Expr> lasting = levels
            .Where(level => level.IsReached)
            .Select(level => level.Sum)
            .Concat(
                Totals(scope)
                    .Where(IsReplenished)
                    .Select(members => scope.Pool.Sum(members.Select(state => state.Symbol)))
            );
        List<SignOracle> oracles =
        [
            scope.ClosedSigns,
            .. lasting.Distinct().Select(total => scope.ClosedSigns.With(domain => domain.Assume(total))),
        ];
        return parts.Find(part =>
            part.Kind == RoughKind.Switch
            || (part.Kind != RoughKind.Corner && !oracles.Exists(signs => signs.Shows(part.Gap, Sign.Positive)))
        );
    }

    /// <summary>A state with those that lose what it gains by contact, as cells that a virus infects do.</summary>
    private List<State> WithDonors(State state)
    {
        IEnumerable<Expr> Contacts(State of, int sign) =>
            _system
                .Terms.Expand(scope.Reduced.Rates[of.Index])
                .Where(term =>
                    !term.Factor.IsOne
                    && !_system.IsState(term.Factor)
                    && _system.SignAtFileValues(term.Coefficient) == sign
                )
                .Select(term => term.Factor);
        return scope.Reduced.Active.FindAll(other =>
            other == state || Contacts(other, -1).Intersect(Contacts(state, 1)).Any()
        );
    }

    private bool IsReplenished(List<State> members) =>
        RateOf(members, scope) is var rate
        && Roughness.Of([rate], _system).Count == 0
        && scope.ClosedSigns.Shows(
            rate.Substitute(members.ToDictionary(state => state.Symbol, _ => scope.Pool.Zero)),
            Sign.Positive
        );

    private bool IsBounded(List<State> members)
    {
        Expr rate = RateOf(members, scope);
        if (scope.Signs.Shows(rate, Sign.Nonpositive))
            return true;

        // Every member is drained in proportion to itself, and whatever fills them is bounded.
        ImmutableArray<CollectedTerm> terms = _system.Terms.Expand(rate);
        bool IsHarmless(CollectedTerm term) =>
            scope.Signs.Shows(term.Value, Sign.Nonpositive)
            || (
                term.Factor.Symbols().Select(_system.StateOf).OfType<State>().All(_bounded.Contains)
                && Roughness.Of([term.Factor], _system).Count == 0
            );

        // An inflow such as y(1 − x) reverses once the members are many enough.
        bool IsLoss(Expr factor) =>
            terms.Any(term => term.Factor == factor && scope.Signs.Shows(term.Coefficient, Sign.Negative));
        bool IsCrowdedOut(CollectedTerm term) =>
            members.TrueForAll(member => IsLoss(term.Factor * member.Symbol))
            && scope.Signs.Shows(term.Factor, Sign.Positive);
        return (
                members.TrueForAll(member => _bounded.Contains(member) || IsLoss(member.Symbol))
                && terms.All(term => IsHarmless(term) || IsCrowdedOut(term))
            )
            || GrowthLaw
                .Above(members, rate, scope)
                .Any(law => law.Coefficients is [_, _, ..] c && scope.Signs.Shows(c[c.Count - 1], Sign.Negative));
    }
}
