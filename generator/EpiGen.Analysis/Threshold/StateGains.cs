using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>An inflow to a state. The sources drive it, and the donors are those who lose it.</summary>
internal sealed record Gain(State Target, ImmutableArray<State> Sources, ImmutableArray<State> Donors, bool IsInfection)
{
    /// <summary>Whether it vanishes to second order with its donor.</summary>
    public bool IsSecondOrder { get; init; }
}

/// <summary>Reads the positive terms of the rates as infections and transfers, by matching them with losses.</summary>
internal sealed class StateGains
{
    private readonly FrozenSystem _system;
    private readonly TermExpander _expander;
    private readonly Dictionary<Expr, ImmutableArray<State>> _participants = [];

    /// <summary>The coefficients with which a state loses by a meeting.</summary>
    private readonly ILookup<(State Loser, Expr Meeting), Expr> _losses;

    private StateGains(FrozenSystem system)
    {
        _system = system;
        _expander = new TermExpander(system) { PoolsOf = _ => true };
        _losses = FindLosses();
    }

    public static List<Gain> Of(FrozenSystem system) => [.. system.States.SelectMany(new StateGains(system).GainsOf)];

    private ILookup<(State Loser, Expr Meeting), Expr> FindLosses()
    {
        List<(State Loser, Expr Meeting, Expr Coefficient)> losses = [];
        foreach (State state in _system.States)
        {
            foreach ((Expr factor, Expr coefficient) in _expander.Expand(_system.Rates[state.Index]))
            {
                if (_system.SignAtFileValues(coefficient) < 0)
                    losses.Add((state, MeetingOf(factor), coefficient));
            }
        }

        return losses.ToLookup(loss => (loss.Loser, loss.Meeting), loss => loss.Coefficient);
    }

    private List<Gain> GainsOf(State target)
    {
        Expr markedPart = _system.Freeze(target.NewInfections ?? _system.Pool.Zero);
        ImmutableArray<CollectedTerm> marked = _expander.Expand(markedPart);
        ImmutableArray<CollectedTerm> unmarked = _expander.Expand(_system.Rates[target.Index] - markedPart);
        return
        [
            .. marked.Where(IsPositive).Select(term => Classify(target, term, isMarked: true)),
            .. unmarked.Where(IsPositive).Select(term => Classify(target, term, isMarked: false)),
        ];
    }

    private bool IsPositive(CollectedTerm term) => _system.SignAtFileValues(term.Coefficient) > 0;

    private Gain Classify(State target, CollectedTerm term, bool isMarked)
    {
        ImmutableArray<State> participants = ParticipantsOf(term.Factor);
        ImmutableArray<State> donors = DonorsOf(target, term, participants);

        // In a contact, somebody takes part without being lost.
        bool isContact = !_system.IsState(term.Factor) && donors.Length < participants.Length;
        if (!isContact)
            return new Gain(target, participants, isMarked ? [] : donors, IsInfection: isMarked);

        bool isInfection = isMarked || !_system.Unfrozen.MarksNewInfections;
        return new Gain(target, [.. participants.Except(donors)], donors, isInfection)
        {
            IsSecondOrder = !isMarked && donors is [State donor] && TakesPartTwice(donor, term.Factor),
        };
    }

    private bool TakesPartTwice(State state, Expr factor) => ParticipantsOf(factor / state.Symbol).Contains(state);

    private ImmutableArray<State> DonorsOf(State target, CollectedTerm term, ImmutableArray<State> participants)
    {
        ImmutableArray<State> donors = [.. participants.Where(state => state != target && LossesOf(state).Any())];

        // Deaths from crowding make every state lose by meeting every other, but at another rate than the contact's.
        if (donors.Length > 1)
            donors = Prefer(donors, state => LossesOf(state).Symbols().Intersect(term.Coefficient.Symbols()).Any());

        // A virion that enters a cell is lost too, but it is what transmits.
        if (donors.Length > 1 && donors.Length == participants.Length)
            donors = Prefer(donors, state => !IsShed(state));
        return donors;

        IEnumerable<Expr> LossesOf(State state) => _losses[(state, MeetingOf(term.Factor))];
    }

    /// <summary>The states that pass a test, or all of them if none does.</summary>
    private static ImmutableArray<State> Prefer(ImmutableArray<State> states, Func<State, bool> test)
    {
        ImmutableArray<State> passed = [.. states.Where(test)];
        return passed.IsEmpty ? states : passed;
    }

    /// <summary>Whether all that a state gains is in proportion to some other state.</summary>
    private bool IsShed(State state)
    {
        List<CollectedTerm> inflows = [.. _expander.Expand(_system.Rates[state.Index]).Where(IsPositive)];
        return inflows.Count > 0
            && inflows.TrueForAll(term => _system.IsState(term.Factor) && term.Factor != state.Symbol);
    }

    /// <summary>
    /// What a loss must share with a gain to match it: the product of the states that meet. With one state it must be
    /// the very same flow.
    /// </summary>
    private Expr MeetingOf(Expr factor)
    {
        ImmutableArray<State> participants = ParticipantsOf(factor);
        return participants.Length > 1 ? _system.Pool.Product(participants.Select(state => state.Symbol)) : factor;
    }

    /// <summary>
    /// The states that a factor needs in order not to vanish. Those in a denominator or a pool are not among them.
    /// </summary>
    private ImmutableArray<State> ParticipantsOf(Expr factor)
    {
        if (_participants.TryGetValue(factor, out ImmutableArray<State> known))
            return known;

        ImmutableArray<State> participants = factor is Product product
            ? [.. product.Factors.SelectMany(part => ParticipantsOf(part)).Distinct()]
            : ParticipantsOfPower(factor);
        _participants[factor] = participants;
        return participants;
    }

    private ImmutableArray<State> ParticipantsOfPower(Expr factor)
    {
        (Expr @base, Expr exponent) = factor.AsPower();
        if (exponent is Number { Value.Sign: < 0 })
            return [];
        if (_system.StateOf(@base) is { } only)
            return [only];

        ImmutableArray<State> inside = [.. @base.Symbols().Select(_system.StateOf).OfType<State>()];
        Expr withoutAnybody = _system.Emptying(_ => true).Apply(@base);
        if (!withoutAnybody.IsUndefined && !IsZero(withoutAnybody))
            return [];

        // A sum such as I + A needs none of its states in particular, and then all of them count.
        return Prefer(inside, state => IsZero(@base.Substitute(state.Symbol, _system.Pool.Zero)));
    }

    private bool IsZero(Expr value) => value.IsZero || (value is Call && _system.Algebra.IsZero(value));
}
