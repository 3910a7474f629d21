using EpiGen.Compiler.Analysis;
using EpiGen.Compiler.Binding;

namespace EpiGen.Compiler.Claims;

/// <summary>Shows that nonnegative solutions of an autonomous model are bounded, and that its denominators stay away from zero.</summary>
internal sealed class Boundedness(Scope scope)
{
    private readonly FrozenSystem _system = scope.System;
    private readonly HashSet<State> _bounded = [];

    /// <summary>The head counts, and then each state alone. None holds a counter.</summary>
    public static IEnumerable<List<State>> Totals(Scope scope) => scope.Quantities.Dynamics.Populations
        .Select(population => population.States.Where(scope.Reduced.Active.Contains).ToList()).Where(members => members.Count > 1)
        .Concat(scope.Reduced.Active.Select(state => new List<State> { state }));

    /// <summary>The rate of a total, with its terms collected so that the flows between its members cancel.</summary>
    public static Expr RateOf(List<State> members, Scope scope) =>
        scope.Pool.Sum(scope.System.Terms.Expand(scope.Live(scope.Pool.Sum(members.Select(state => scope.Reduced.Rates[state.Index])))).Select(term => term.Value));

    /// <summary>A state that was not shown to be bounded; null where all but the counters are.</summary>
    public State? FirstUnbounded()
    {
        IEnumerable<ConservedTotal> conserved = _system.ConservedTotals.Concat(scope.Reduced.Totals.Values);
        _bounded.UnionWith(conserved.Where(total => total.Parts.All(part => scope.Signs.Shows(part.Weight, Sign.Positive))).SelectMany(total => total.States));
        List<List<State>> totals = [.. Totals(scope)];
        while (totals.Find(members => !members.TrueForAll(_bounded.Contains) && IsBounded(members)) is { } next)
            _bounded.UnionWith(next);
        return scope.Reduced.Active.Find(state => !_bounded.Contains(state));
    }

    /// <summary>A part of a rate that may be singular where a bounded solution ends up; null where there is none.</summary>
    /// <param name="levels">The totals that tend to a positive level.</param>
    public Roughness? FirstSingular(IEnumerable<Level> levels)
    {
        List<Roughness> parts = Roughness.Of(scope.Reduced.Active.Select(state => scope.Live(scope.Reduced.Rates[state.Index])), _system);
        if (parts.Count == 0)
            return null;
        IEnumerable<Expr> lasting = levels.Where(level => level.IsReached).Select(level => level.Sum)
            .Concat(Totals(scope).Where(IsReplenished).Select(members => scope.Pool.Sum(members.Select(state => state.Symbol))));
        List<SignOracle> oracles = [scope.ClosedSigns, .. lasting.Distinct().Select(total => scope.ClosedSigns.With(domain => domain.Assume(total)))];
        return parts.Find(part => part.Kind == RoughKind.Switch || (part.Kind != RoughKind.Corner && !oracles.Exists(signs => signs.Shows(part.Gap, Sign.Positive))));
    }

    private bool IsReplenished(List<State> members) => RateOf(members, scope) is var rate && Roughness.Of([rate], _system).Count == 0
        && scope.ClosedSigns.Shows(rate.Substitute(members.ToDictionary(state => state.Symbol, _ => scope.Pool.Zero)), Sign.Positive);

    private bool IsBounded(List<State> members)
    {
        Expr rate = RateOf(members, scope);
        if (scope.Signs.Shows(rate, Sign.Nonpositive))
            return true;

        // Every member is drained in proportion to itself, and whatever fills them is bounded.
        ImmutableArray<CollectedTerm> terms = _system.Terms.Expand(rate);
        bool IsHarmless(CollectedTerm term) => scope.Signs.Shows(term.Value, Sign.Nonpositive)
            || (term.Factor.Symbols().Select(_system.StateOf).OfType<State>().All(_bounded.Contains) && Roughness.Of([term.Factor], _system).Count == 0);
        bool IsDrained(State member) => _bounded.Contains(member) || terms.Any(term => term.Factor == member.Symbol && scope.Signs.Shows(term.Coefficient, Sign.Negative));
        return (members.TrueForAll(IsDrained) && terms.All(IsHarmless))
            || GrowthLaw.Above(members, rate, scope).Any(law => law.Coefficients is [_, _, ..] c && scope.Signs.Shows(c[c.Count - 1], Sign.Negative));
    }
}
