using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// What holds on the ω-limit set of every positive solution of an autonomous model. That set is compact and made of whole bounded
/// solutions, so an argument there may treat each level as attained.
/// </summary>
internal sealed class LimitSet
{
    private readonly Scope _scope;
    private readonly DiseaseFreeSystem _healthy;

    private LimitSet(Scope scope)
    {
        _scope = scope;
        _healthy = DiseaseFreeLocal.HealthyIn(scope);
        if (!Nonnegativity.Decide(scope).IsProved)
        {
            Gap = $"the states were not shown to stay nonnegative";
            return;
        }

        Levels.AddRange(
            scope.Reduced.Totals.Values.Concat(scope.System.ConservedTotals).Select(Conserved).OfType<Level>()
        );
        foreach (
            List<State> members in Boundedness
                .Totals(scope)
                .Where(members => !members.TrueForAll(scope.Threshold.Infected.Contains))
        )
        {
            if (
                Of(members, Boundedness.RateOf(members, scope), needsInflow: false) is { } level
                && !Levels.Exists(known => known.Sum == level.Sum)
            )
                Levels.Add(level);
        }

        var boundedness = new Boundedness(scope);
        Gap =
            boundedness.FirstUnbounded() is { } growing ? (Prose)$"{growing} was not shown to stay bounded"
            : boundedness.FirstSingular(Levels) is { } part
                ? (Prose)$"{scope.Named(part.Node)} was not shown to stay smooth"
            : null;
        if (Gap is null)
            AddLinearBlocks();
    }

    /// <summary>Why the limit set may be empty or touch a singularity, as a clause; null where it is known not to.</summary>
    public Prose? Gap { get; }

    /// <summary>Conserved totals, then head counts, then single states.</summary>
    public List<Level> Levels { get; } = [];

    public static LimitSet In(Scope scope) =>
        scope.Wider is { } wider && In(wider) is { Gap: null } known
            ? known
            : scope.Once(nameof(LimitSet), _ => new LimitSet(scope));

    /// <summary>Whether the disease-free state is the only whole bounded solution without disease that the limit set can hold.</summary>
    public bool SettlesWithoutDisease()
    {
        ReducedSystem reduced = _scope.Reduced;
        List<Level> levels =
        [
            .. Levels
                .Where(level => level.IsReached)
                .Select(level => level with { Sum = _healthy.WithoutDisease(level.Sum) }),
        ];
        levels.AddRange(
            Boundedness
                .Totals(_scope)
                .Select(members => members.FindAll(_healthy.States.Contains))
                .Where(members => members.Count > 0)
                .Select(members =>
                    Of(members, _healthy.WithoutDisease(Boundedness.RateOf(members, _scope)), needsInflow: true)
                )
                .OfType<Level>()
                .Where(level => level.IsReached)
        );
        if (!levels.TrueForAll(level => _scope.Signs.IsZero(reduced.AtRest(level.Sum) - level.Value)))
            return false;

        Substitution reached = Level.Reached(levels);
        List<State> free = reduced.Kept.FindAll(state =>
            _healthy.States.Contains(state) && !levels.Exists(level => level.Sum == state.Symbol)
        );
        List<Expr> rates = free.ConvertAll(state =>
            reached.Apply(
                _healthy.WithoutDisease(reduced.Eliminate.Apply(reached.Apply(_scope.Live(_healthy.RateOf(state)))))
            )
        );
        return Linear(rates, free) is { } matrix && _scope.Signs.ShowsStable(matrix);
    }

    /// <summary>The matrix of rates that are affine in some states, with constant coefficients; null for any others.</summary>
    public ExprMatrix? Linear(List<Expr> rates, List<State> states)
    {
        FrozenSystem system = _scope.System;
        ExprMatrix matrix = system.JacobianOf(
            rates.ConvertAll(rate => system.Pool.Sum(system.Terms.Expand(rate).Select(term => term.Value))),
            states
        );
        return
            matrix.Entries.Any(entry => entry.Value.DependsOn(system.IsState))
            || Roughness.Of(rates, node => states.Exists(state => state.Symbol == node)).Count > 0
            ? null
            : matrix;
    }

    private Level? Conserved(ConservedTotal total)
    {
        var living = new ConservedTotal([.. total.Parts.Where(part => _scope.Reduced.Active.Contains(part.State))]);
        bool isWhole = living.Parts.Length == total.Parts.Length;
        return
            living.Parts.IsEmpty
            || Levels.Exists(known => known.Sum == living.Sum)
            || !total
                .Parts.Select(part => part.Weight)
                .Append(total.Initial)
                .All(value => _scope.Signs.Shows(value, Sign.Positive))
            ? null
            : new([.. living.States], living.Sum, total.Initial, isWhole) { IsConserved = isWhole };
    }

    /// <param name="needsInflow">Whether the total may be zero on the limit set, so that it must be shown to leave zero.</param>
    private Level? Of(List<State> members, Expr rate, bool needsInflow)
    {
        Expr sum = _scope.Pool.Sum(members.Select(state => state.Symbol));
        Symbol beyond = _scope.Pool.Symbol("u");
        SignOracle? wider = null;
        foreach (GrowthLaw law in GrowthLaw.Above(members, rate, _scope).Where(law => law.Coefficients.Count > 1))
        {
            Expr value = law.Coefficients is [var inflow, var loss] ? -inflow / loss : _scope.Reduced.AtRest(sum);
            SignOracle signs = wider ??= _scope.Signs.With([beyond], Bounds.Positive);
            if (!signs.Shows(value, Sign.Positive) || !signs.Shows(law.At(value * (1 + beyond)), Sign.Negative))
                continue;
            bool rises =
                law is { IsExact: true, Coefficients.Count: <= 3 }
                && signs.Shows(law.At(value / (1 + beyond)), Sign.Positive)
                && (!needsInflow || signs.Shows(law.Coefficients[0], Sign.Positive));
            return new(members, sum, value, rises);
        }

        return null;
    }

    /// <summary>Uninfected states that infection only drains stay below the cooperative linear system that they follow without it.</summary>
    private void AddLinearBlocks()
    {
        Substitution reached = Level.Reached(Levels.Where(level => level.Members.Count > 1));
        List<State> states = _healthy.States;
        List<Expr> rates = states.ConvertAll(state => reached.Apply(_scope.Live(_scope.Reduced.Rates[state.Index]))),
            without = rates.ConvertAll(_healthy.WithoutDisease);
        Level? Own(State state) =>
            Levels.Find(level =>
                level.Sum == state.Symbol && _scope.Signs.IsZero(level.Value - _scope.Reduced.AtRest(state.Symbol))
            );
        if (
            !Levels.TrueForAll(level =>
                !level.IsReached || _scope.Signs.IsZero(level.Value - _scope.Reduced.AtRest(level.Sum))
            )
        )
            return;
        foreach (int[] block in _scope.System.JacobianOf(without, states).Blocks())
        {
            List<State> members = [.. block.Select(i => states[i])];
            List<State> inputs =
            [
                .. block
                    .Select(i => without[i])
                    .Symbols()
                    .Select(_scope.System.StateOf)
                    .OfType<State>()
                    .Except(members),
            ];
            if (
                members.TrueForAll(state => Own(state) is not null)
                || inputs.Exists(state => Own(state) is null)
                || Linear([.. block.Select(i => without[i])], [.. members, .. inputs]) is not { } matrix
                || !_scope.Signs.ShowsCooperative(matrix)
                || !_scope.Signs.ShowsStable(
                    matrix.Submatrix([.. block.Select((_, i) => i)], [.. block.Select((_, i) => i)])
                )
                || !block.All(i => _scope.Signs.Shows(without[i] - rates[i], Sign.Nonnegative))
            )
            {
                continue;
            }

            bool isReached =
                inputs.TrueForAll(state => Own(state)!.IsReached)
                && block.All(i => _scope.Signs.IsZero(without[i] - rates[i]));
            Levels.AddRange([
                .. members
                    .Where(state => Own(state) is null)
                    .Select(state => new Level([state], state.Symbol, _scope.Reduced.AtRest(state.Symbol), isReached))
                    .Where(level => _scope.Signs.Shows(level.Value, Sign.Positive)),
            ]);
        }
    }
}
