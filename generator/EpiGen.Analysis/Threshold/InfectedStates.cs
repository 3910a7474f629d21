using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Finds the infected states from structure: those on a loop that leads from a new infection, by transfers, to a state that transmits.
/// </summary>
internal sealed class InfectedStates(FrozenSystem system)
{
    private readonly TermExpander _expander = new(system) { PoolsOf = _ => true };
    private readonly Dictionary<Expr, ImmutableArray<State>> _participants = [];

    public ImmutableArray<State> Infer()
    {
        ILookup<(State Loser, Expr Participants), Expr> losses = (
            from state in system.States
            from term in _expander.Expand(system.Rates[state.Index])
            where system.SignAtFileValues(term.Coefficient) < 0
            select (Key: (state, KeyOf(term.Factor)), term.Coefficient)
        ).ToLookup(loss => loss.Key, loss => loss.Coefficient);
        List<Gain> gains = [.. system.States.SelectMany(state => GainsOf(state, losses))];

        // Caution takes part of an incidence back, as in (β − bI)SI. That part looks like an infection the other way, but is of higher order.
        HashSet<(State From, State To)> infections =
        [
            .. gains
                .Where(gain => gain is { IsInfection: true, IsSlight: false })
                .SelectMany(gain => gain.Donors, (gain, donor) => (donor, gain.Target)),
        ];
        gains.RemoveAll(gain => gain.IsSlight && gain.Donors.Any(donor => infections.Contains((gain.Target, donor))));

        // Logistic births look like infection from a pool. They differ in that the "transmitting" state is one that catches the disease.
        HashSet<State> susceptible = [.. gains.Where(gain => gain.IsInfection).SelectMany(gain => gain.Donors)];
        HashSet<State> born = system.Unfrozen.MarksNewInfections
            ? []
            :
            [
                .. gains
                    .Where(gain =>
                        gain is { IsInfection: true, Donors.IsEmpty: true } && gain.Sources.Any(susceptible.Contains)
                    )
                    .Select(gain => gain.Target),
            ];
        gains.RemoveAll(gain => gain.Donors.IsEmpty && gain.IsInfection && born.Contains(gain.Target));

        ILookup<int, int> leadsTo = gains
            .SelectMany(gain => gain.Sources, (gain, source) => (source, gain.Target))
            .ToLookup(e => e.source.Index, e => e.Target.Index);
        int[] loopOf = new int[system.States.Length];
        foreach (int[] loop in Graphs.Components(loopOf.Length, state => leadsTo[state]))
            Array.ForEach(loop, state => loopOf[state] = loop[0]);
        HashSet<int> infectious =
        [
            .. gains
                .Where(gain =>
                    gain.IsInfection && gain.Sources.Any(source => loopOf[source.Index] == loopOf[gain.Target.Index])
                )
                .Select(gain => loopOf[gain.Target.Index]),
        ];
        return [.. system.States.Where(state => infectious.Contains(loopOf[state.Index]))];
    }

    private IEnumerable<Gain> GainsOf(State target, ILookup<(State, Expr), Expr> losses)
    {
        Expr marked = system.Freeze(target.NewInfections ?? system.Pool.Zero);
        var terms = _expander
            .Expand(marked)
            .Select(term => (Term: term, IsMarked: true))
            .Concat(
                _expander.Expand(system.Rates[target.Index] - marked).Select(term => (Term: term, IsMarked: false))
            );
        foreach (
            ((Expr factor, Expr coefficient), bool isMarked) in terms.Where(each =>
                system.SignAtFileValues(each.Term.Coefficient) > 0
            )
        )
        {
            ImmutableArray<State> participants = ParticipantsOf(factor);
            ImmutableArray<State> donors =
            [
                .. participants.Where(state => state != target && losses.Contains((state, KeyOf(factor)))),
            ];

            // Deaths from crowding make every state lose by meeting every other, but at another rate than that of the contact.
            if (
                donors.Length > 1
                && donors
                    .Where(state => losses[(state, KeyOf(factor))].Symbols().Intersect(coefficient.Symbols()).Any())
                    .ToList()
                    is [_, ..] alike
            )
            {
                donors = [.. alike];
            }

            // A virion that enters a cell is lost too, but it is what transmits.
            if (
                donors.Length > 1
                && donors.Length == participants.Length
                && donors.Where(state => !IsShed(state)).ToList() is [_, ..] hosts
            )
                donors = [.. hosts];
            bool IsSlight() => !isMarked && donors is [var only] && ParticipantsOf(factor / only.Symbol).Contains(only);
            bool isContact = !system.IsState(factor) && donors.Length < participants.Length;
            if (isMarked && !isContact)
                yield return new(target, participants, [], IsInfection: true);
            else if (isContact)
                yield return new(
                    target,
                    [.. participants.Except(donors)],
                    donors,
                    isMarked || !system.Unfrozen.MarksNewInfections
                )
                {
                    IsSlight = IsSlight(),
                };
            else
                yield return new(target, participants, donors, IsInfection: false);
        }
    }

    /// <summary>Whether all that a state gains is in proportion to some other state.</summary>
    private bool IsShed(State state) =>
        _expander
            .Expand(system.Rates[state.Index])
            .Where(term => system.SignAtFileValues(term.Coefficient) > 0)
            .ToList()
            is [_, ..] inflows
        && inflows.TrueForAll(term => system.IsState(term.Factor) && term.Factor != state.Symbol);

    /// <summary>A loss matches a gain when the same states meet in both. With one state it must be the very same flow.</summary>
    private Expr KeyOf(Expr factor) =>
        ParticipantsOf(factor) is { Length: > 1 } states
            ? system.Pool.Product(states.Select(state => state.Symbol))
            : factor;

    /// <summary>The states that a factor needs in order not to vanish. Those in a denominator or a pool are not among them.</summary>
    private ImmutableArray<State> ParticipantsOf(Expr factor)
    {
        if (!_participants.TryGetValue(factor, out ImmutableArray<State> states))
            _participants[factor] = states = [
                .. (
                    factor is Product
                        ? factor.Operands.SelectMany(part => ParticipantsOf(part))
                        : ParticipantsOfPart(factor)
                ).Distinct(),
            ];
        return states;
    }

    private List<State> ParticipantsOfPart(Expr part)
    {
        (Expr @base, Expr exponent) = part.AsPower();
        if (exponent is Number { Value.Sign: < 0 })
            return [];
        if (system.StateOf(@base) is { } state)
            return [state];

        List<State> inside = [.. @base.Symbols().Select(system.StateOf).OfType<State>()];
        if (
            new Substitution(node => system.IsState(node) ? system.Pool.Zero : null).Apply(@base)
                is { IsUndefined: false } empty
            && !IsZero(empty)
        )
            return [];
        return inside.FindAll(each => IsZero(@base.Substitute(each.Symbol, system.Pool.Zero))) is { Count: > 0 } needed
            ? needed
            : inside;
    }

    private bool IsZero(Expr value) => value.IsZero || (value is Call && system.Algebra.IsZero(value));

    /// <summary>An inflow to a state. The sources drive it, and the donors are those who lose it.</summary>
    private sealed record Gain(
        State Target,
        ImmutableArray<State> Sources,
        ImmutableArray<State> Donors,
        bool IsInfection
    )
    {
        /// <summary>Whether it vanishes to second order with its donor.</summary>
        public bool IsSlight { get; init; }
    }
}
