using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>Which states take part in a term: those without which it vanishes.</summary>
internal sealed class Participants(FrozenSystem system)
{
    private readonly Dictionary<Expr, ImmutableArray<State>> _known = [];
    private readonly Substitution _nobody = system.Emptying(_ => true);

    /// <summary>The states of a denominator or a pool are not among them.</summary>
    public ImmutableArray<State> Of(Expr factor)
    {
        if (_known.TryGetValue(factor, out ImmutableArray<State> known))
            return known;

        ImmutableArray<State> participants = factor is Product product
            ? [.. product.Factors.SelectMany(part => Of(part)).Distinct()]
            : OfPower(factor);
        _known[factor] = participants;
        return participants;
    }

    /// <summary>
    /// What a loss must share with a gain to match it: the product of the states that meet. With one state it must be
    /// the very same factor.
    /// </summary>
    public Expr MeetingOf(Expr factor)
    {
        ImmutableArray<State> participants = Of(factor);
        return participants.Length > 1 ? system.Pool.Product(participants.Select(state => state.Symbol)) : factor;
    }

    /// <summary>The value when every state is zero.</summary>
    public Expr WithoutAnybody(Expr expression) => _nobody.Apply(expression);

    public ImmutableArray<State> StatesIn(Expr expression) =>
        [.. expression.Symbols().Select(system.StateOf).OfType<State>()];

    /// <summary>The x of exp(x) and of b^x.</summary>
    public static Expr ExponentOf(Expr power) =>
        power is Call { Function: Builtin.Exp } call ? call.Arguments[0] : power.AsPower().Exponent;

    private ImmutableArray<State> OfPower(Expr factor)
    {
        (Expr @base, Expr exponent) = factor.AsPower();
        if (exponent is Number { Value.Sign: < 0 })
            return [];
        if (system.StateOf(@base) is { } only)
            return [only];

        Expr withoutAnybody = WithoutAnybody(@base);
        if (!withoutAnybody.IsUndefined && !IsZero(withoutAnybody))
            return [];
        if (ThroughParts(@base) is { IsEmpty: false } inner)
            return inner;

        // A sum such as I + A needs none of its states in particular, and then all of them count.
        return StatesIn(@base).Prefer(state => IsZero(@base.Substitute(state.Symbol, system.Pool.Zero)));
    }

    /// <summary>Those of the branches of a choice, or of the exponent of a chance such as 1 − exp(−βI/N).</summary>
    private ImmutableArray<State> ThroughParts(Expr expression)
    {
        IEnumerable<Expr> parts = [];
        if (expression is Call { Function: Builtin.If } choice)
            parts = choice.Arguments.Skip(1);
        else if (expression is Sum { Terms: [Expr first, Expr second] } && (first.IsOne || second.IsOne))
            parts = [ExponentOf(1 - expression)];

        IEnumerable<CollectedTerm> terms = parts.SelectMany(part => system.Terms.Expand(part));
        return [.. terms.SelectMany(term => Of(term.Factor)).Distinct()];
    }

    private bool IsZero(Expr value) => value.IsZero || (value is Call && system.Algebra.IsZero(value));
}

internal static class Preferences
{
    /// <summary>The states that pass a test, or all of them if none does.</summary>
    public static ImmutableArray<State> Prefer(this ImmutableArray<State> states, Func<State, bool> test)
    {
        if (states.Length < 2)
            return states;
        ImmutableArray<State> passed = [.. states.Where(test)];
        return passed.IsEmpty ? states : passed;
    }
}
