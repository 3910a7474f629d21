using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// Solutions stay nonnegative exactly where the rates are quasi-positive: no state falls while it is zero (Smith and
/// Waltman, 1995, appendix B).
/// </summary>
internal sealed class Nonnegativity(Scope scope)
{
    private const int MostStatesSearched = 4;
    private const int MostRatesListed = 12;
    private const int LongestRateListed = 60;

    private readonly HybridSystem _hybrid = HybridSystem.In(scope);
    private readonly FrozenSystem _system = scope.System;

    /// <summary>
    /// The pools of susceptibles, such as N − I. A start at which one is negative is not meant, and refutes nothing.
    /// </summary>
    private List<Expr> SusceptiblePools => field ??= FindSusceptiblePools();

    public static Finding Decide(Scope scope)
    {
        if (scope.Wider is { } wider && Decide(wider) is { IsProved: true } proof)
            return proof;
        return scope.Once(nameof(Nonnegativity), () => new Nonnegativity(scope).Decide());
    }

    /// <summary>Whether no state falls while it is zero, as long as an expression is not negative.</summary>
    public bool HoldsWhile(Expr nonnegative)
    {
        if (_hybrid.FindAssignmentOutOfRange() is not null)
            return false;
        foreach (State state in _system.States)
        {
            SignOracle signs = _hybrid.ClosedSigns.With(domain =>
                domain.Assume(OnFace(nonnegative, state), strict: false)
            );
            if (!IsQuasiPositive(state, signs))
                return false;
        }

        return true;
    }

    private Finding Decide()
    {
        IEnumerable<State> unproved = _system.States.Where(state => !IsQuasiPositive(state, _hybrid.ClosedSigns));
        List<State> doubtful = [.. unproved.Take(MostStatesSearched)];
        if (doubtful.Count > 0)
            return doubtful.FirstResult(Refute) ?? Unsettled(doubtful[0]);
        if (_hybrid.FindAssignmentOutOfRange() is { } assignment)
        {
            Prose obstacle = HybridSystem.DescribeOutOfRange(assignment);
            return Finding.Undecided($"No state falls while it is zero, but {obstacle}.");
        }

        return Proof();
    }

    private bool IsQuasiPositive(State state, SignOracle signs)
    {
        Expr rate = _hybrid.Rates[state.Index];
        List<Singularity> singularities = Singularity.In([rate], node => node == state.Symbol);
        if (!singularities.Exists(singularity => IsAbruptAtZero(singularity, state)))
            return signs.Shows(RateAtZero(state), Sign.Nonnegative);

        // A solution could then slip through zero, unless it is pushed back from below.
        return signs.With([state.Symbol], Bounds.Of(Sign.Nonpositive)).Shows(rate, Sign.Nonnegative);
    }

    /// <summary>
    /// Whether the rate may jump or have an infinite slope where the state is zero. A power of the state itself does
    /// not count, since it has no value below zero.
    /// </summary>
    private bool IsAbruptAtZero(Singularity singularity, State state)
    {
        bool isAbrupt = singularity.Kind switch
        {
            SingularityKind.Jump => true,
            SingularityKind.BranchPoint => singularity.Locus != state.Symbol,
            SingularityKind.Corner or SingularityKind.Pole => false,
        };
        return isAbrupt && !_hybrid.Signs.Shows(OnFace(singularity.Locus, state), Sign.Nonzero);
    }

    private Expr OnFace(Expr expression, State state) => expression.Substitute(state.Symbol, scope.Pool.Zero);

    /// <summary>The rate where the state is zero, and with it each positive power of the state.</summary>
    private Expr RateAtZero(State state)
    {
        return new Substitution(Replace).Apply(_hybrid.Rates[state.Index]);

        Expr? Replace(Expr node)
        {
            if (node == state.Symbol)
                return scope.Pool.Zero;
            if (node is Power power && power.Base == state.Symbol && _hybrid.Signs.Shows(power.Exponent, Sign.Positive))
                return scope.Pool.Zero;
            return node.MayHold(state.Symbol) ? null : node;
        }
    }

    private List<Expr> FindSusceptiblePools()
    {
        var expander = new TermExpander(_system) { PoolsOf = _ => true };
        IEnumerable<CollectedTerm> terms = _system.Rates.SelectMany(rate => expander.Expand(rate));
        IEnumerable<Expr> sums = terms.SelectMany(term => term.Factor.AsFactors().Factors).OfType<Sum>();
        return [.. sums.Distinct().Where(sum => !scope.Signs.Shows(sum, Sign.Nonnegative))];
    }

    /// <summary>Searches for a start at which the state is zero and falls.</summary>
    private Finding? Refute(State state)
    {
        Expr rate = _system.Unfrozen.Inline(state.Rate);
        Expr fall = -OnFace(_system.Freeze(rate), state);
        Region region = scope.Region;
        foreach (Expr pool in SusceptiblePools)
            region = region.And(scope.Pool.Zero.Below(OnFace(pool, state)));

        var search = new ParameterSearch(point => point.Relative(fall)) { VariesStates = true };
        return search.Find(region, Confirm);

        Finding? Confirm(SamplePoint sample)
        {
            SamplePoint start = sample.With(state.Symbol, 0);
            if (start.Exact.Evaluate(rate) is not { Sign: Sign.Negative } value || !_hybrid.FlowsFrom(start, [rate]))
                return null;
            return Refutation(state, fall, value, start);
        }
    }

    private Finding Refutation(State state, Expr fall, Interval rate, SamplePoint start) =>
        Finding.Refuted(
            $"At {Phrases.IsZero(state.Symbol)} the rate of {state} is {scope.Readable(-fall)}. "
                + $"That is {rate.ToDouble()} {start.Describe(fall)}, so {state} becomes negative."
        );

    private Finding Unsettled(State state)
    {
        if (SusceptiblePools.Find(HoldsWhile) is { } pool)
        {
            return Finding.Undecided(
                $"It depends on the start: no state falls below zero while {Prose.Math($"{scope.Named(pool)} ≥ 0")}, "
                    + $"but {state} may where that fails."
            );
        }

        return Finding.Undecided(
            $"At {Phrases.IsZero(state.Symbol)} the rate of {state} is {scope.Named(RateAtZero(state))}. "
                + $"It was not shown that this is never negative, and no start was found at which it is."
        );
    }

    private Finding Proof()
    {
        Prose conclusion =
            $"No such rate is negative while the other states are nonnegative. "
            + $"The field therefore points out of the nonnegative orthant nowhere, and no solution leaves it.";
        Prose events = $"The events keep each state nonnegative and each parameter within its range.";
        return Finding.Proved(
            $"No state can fall while it is zero and the others are nonnegative.",
            ListRatesAtZero(),
            conclusion,
            _hybrid.Assignments.Any() ? events : null
        );
    }

    /// <summary>The first element of an array stands for all of it.</summary>
    private Prose? ListRatesAtZero()
    {
        List<Prose> listed = [];
        foreach (IEnumerable<State> alike in _system.States.GroupBy(state => state.Array ?? (object)state))
        {
            State state = alike.First();
            Expr rate = scope.Named(RateAtZero(state));
            if (rate.Length <= LongestRateListed)
                listed.Add($"{rate} at {Phrases.IsZero(state.Symbol)}");
        }

        if (listed.Count == 0)
            return null;
        return $"With one state at zero, its rate is as follows: {Prose.List(listed, MostRatesListed)}.";
    }
}
