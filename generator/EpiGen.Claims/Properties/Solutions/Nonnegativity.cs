using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Solutions stay nonnegative exactly where no state falls while it is zero (Smith and Waltman, 1995, appendix B).</summary>
internal sealed class Nonnegativity(Scope scope)
{
    private const int MostListed = 12,
        LongestListed = 60,
        MostSearched = 4;

    private readonly RealSystem _real = RealSystem.In(scope);
    private readonly FrozenSystem _system = scope.System;

    /// <summary>The pools of susceptibles, such as N − I. A start at which one is negative is not meant, and refutes nothing.</summary>
    public List<Expr> Pools => field ??= FindPools();

    public static Finding Decide(Scope scope) =>
        scope.Wider is { } wider && Decide(wider) is { IsProved: true } proof
            ? proof
            : scope.Once(nameof(Nonnegativity), _ => new Nonnegativity(scope).Decide());

    /// <summary>Whether no state falls while it is zero, as long as an expression is not negative.</summary>
    public bool HoldsWhile(Expr nonnegative) =>
        _real.Unbounded is null
        && _system.States.All(state =>
            Holds(
                state,
                _real.ClosedSigns.With(domain =>
                    domain.Assume(nonnegative.Substitute(state.Symbol, scope.Pool.Zero), strict: false)
                )
            )
        );

    private Finding Decide()
    {
        List<State> open = [.. _system.States.Where(state => !Holds(state, _real.ClosedSigns)).Take(MostSearched)];
        if (open.Select(Refute).FirstOrDefault(finding => finding is not null) is { } refutation)
            return refutation;
        if (open.Count > 0 && Pools.Find(HoldsWhile) is { } pool)
            return Finding.Undecided(
                $"It depends on the start: no state falls below zero while {Prose.Math($"{scope.Named(pool)} ≥ 0")}, but {open[0]} may where that fails."
            );
        if (open.Count > 0)
            return Finding.Undecided(
                $"At {Prose.Math($"{open[0]} = 0")} the rate of {open[0]} is {scope.Named(AtEmpty(open[0]))}. It was not shown that this is never negative, and no start was found at which it is."
            );
        if (_real.Unbounded is { } assignment)
            return Finding.Undecided($"No state falls while it is zero, but {RealSystem.Breaks(assignment).Gap!}.");

        List<Prose> faces =
        [
            .. _system
                .States.GroupBy(state => state.Array ?? (object)state)
                .Select(alike => Face(alike.First()))
                .OfType<Prose>(),
        ];
        return Finding.Proved(
            $"No state can fall while it is zero and the others are nonnegative.",
            faces.Count == 0
                ? null
                : (Prose)$"With one state at zero, its rate is as follows: {Prose.List(faces, MostListed)}.",
            $"No such rate is negative while the other states are nonnegative. The field therefore points out of the nonnegative orthant nowhere, and no solution leaves it.",
            _real.Assignments.Any()
                ? (Prose)$"The events keep each state nonnegative and each parameter within its range."
                : null
        );
    }

    private Prose? Face(State state) =>
        scope.Named(AtEmpty(state)) is { Length: <= LongestListed } rate
            ? (Prose)$"{rate} at {Prose.Math($"{state} = 0")}"
            : null;

    private Expr AtEmpty(State state) =>
        new Substitution(node =>
            node switch
            {
                _ when node == state.Symbol => scope.Pool.Zero,
                Power power when power.Base == state.Symbol && _real.Signs.Shows(power.Exponent, Sign.Positive) => scope
                    .Pool
                    .Zero,
                _ => node.MayHold(state.Symbol) ? null : node,
            }
        ).Apply(_real.Rates[state.Index]);

    private bool Holds(State state, SignOracle signs)
    {
        // Where the rate jumps or has an infinite slope at zero, a solution could slip through, unless it is pushed back from below.
        Expr rate = _real.Rates[state.Index];
        bool isAbrupt = Roughness
            .Of([rate], node => node == state.Symbol)
            .Exists(part =>
                (part.Kind == RoughKind.Switch || (part.Kind == RoughKind.Root && part.Gap != state.Symbol))
                && !_real.Signs.Shows(part.Gap.Substitute(state.Symbol, scope.Pool.Zero), Sign.Nonzero)
            );
        return isAbrupt
            ? signs.With([state.Symbol], Bounds.Of(Sign.Nonpositive)).Shows(rate, Sign.Nonnegative)
            : signs.Shows(AtEmpty(state), Sign.Nonnegative);
    }

    private Finding? Refute(State state)
    {
        Expr rate = _system.Unfrozen.Inline(state.Rate),
            falling = -_system.Freeze(rate).Substitute(state.Symbol, scope.Pool.Zero);
        Region region = Pools.Aggregate(scope.Region, (inside, pool) =>
            inside.And(scope.Pool.Zero.Below(pool.Substitute(state.Symbol, scope.Pool.Zero)))
        );
        return new Search(point => point.Relative(falling)) { VariesStates = true }.In(region, sample =>
            sample.With(state.Symbol, 0) is var point
            && point.Exact.Evaluate(rate) is { Sign: Sign.Negative } value
            && _real.IsQuietAt(point, [rate])
                ? Finding.Refuted(
                    $"At {Prose.Math($"{state} = 0")} the rate of {state} is {scope.Readable(-falling)}. That is {value.ToDouble()} {point.Where(falling)}, so {state} becomes negative."
                )
                : null
        );
    }

    private List<Expr> FindPools()
    {
        var pooled = new TermExpander(_system) { PoolsOf = _ => true };
        return
        [
            .. _system
                .Rates.SelectMany(rate => pooled.Expand(rate))
                .SelectMany(term => term.Factor.AsFactors().Factors)
                .Where(factor => factor is Sum)
                .Distinct()
                .Where(sum => !scope.Signs.Shows(sum, Sign.Nonnegative)),
        ];
    }
}
