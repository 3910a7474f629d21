using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>The nonnegative states with N ≤ B are positively invariant exactly where N − B does not rise on the face N = B (Nagumo, 1942).</summary>
/// <param name="subject">Over states, parameters and the time, as is the bound.</param>
internal sealed class InvariantRegion(Scope scope, Expr subject, Expr bound)
{
    private const int LongestShown = 200;

    private readonly RealSystem _real = RealSystem.In(scope);
    private readonly FrozenSystem _system = scope.System;
    private readonly Expr _excess = subject - bound;

    private Expr Name => scope.Named(subject);

    private Prose Face => Prose.Math($"{Name} = {scope.Named(bound)}");

    public static Finding Decide(Scope scope, Expr subject, Expr bound) =>
        scope.Once((subject, bound), _ => new InvariantRegion(scope, subject, bound).Decide());

    private Finding Decide()
    {
        Attempt attempt = Prove();
        return attempt.Proof
            ?? Refute()
            ?? Finding.Undecided(
                $"The region was not shown to be invariant, because {attempt.Gap!}. No start was found from which a solution leaves it."
            );
    }

    private Attempt Prove()
    {
        if (_real.IsChangedByEvents(_excess))
            return Attempt.Stops($"an event changes the bound");
        if (
            Roughness
                .Of([_excess], node => node is Symbol symbol && scope.Space.IsRunning(symbol))
                .Exists(part => part.Kind != RoughKind.Pole)
        )
            return Attempt.Stops($"its edge is not smooth");
        if (!Nonnegativity.Decide(scope).IsProved && !new Nonnegativity(scope).HoldsWhile(-_excess))
            return Attempt.Stops($"the states were not shown to stay nonnegative");
        if (_system.Unfrozen.Events.FirstOrDefault(each => !KeepsInside(each)) is { } unsettling)
            return Attempt.Stops($"the event '{unsettling.Text}' may raise {Name}");

        Expr rise = Derivative(_excess, _real.Rates);
        if (_real.Signs.Shows(rise, Sign.Nonpositive) && !HasSwitch(rise))
            return Finding.Proved(
                $"{Name} never rises above {scope.Named(bound)}, because their difference never grows.",
                Equation(),
                Conclusion
            );
        if (OnFace(rise) is not { } onFace || HasSwitch(rise) || !_real.Signs.Shows(onFace, Sign.Nonpositive))
            return Attempt.Stops($"the rate of {Name} was not shown to be small enough where {Face}");

        // A solution that only touches the face cannot cross it if it is the only one through that point.
        return
            Roughness.Of([rise], _system).TrueForAll(part => part.Kind != RoughKind.Root)
            || Uniqueness.Decide(scope).IsProved
            ? Finding.Proved(
                $"Where {Face} and the states are nonnegative, {Name} does not rise above its bound.",
                Equation(),
                Conclusion
            )
            : Attempt.Stops($"solutions were not shown to be unique");
    }

    private Prose Conclusion =>
        $"Where {Face} and no state is negative, {Prose.Math($"{Name - scope.Named(bound)}")} does not grow. The states stay nonnegative, so a solution that starts with {Prose.Math($"{Name} ≤ {scope.Named(bound)}")} keeps it for all time.";

    /// <summary>Whether the rate jumps with the states in a way that the open orthant does not show.</summary>
    private bool HasSwitch(Expr rise) =>
        Roughness.Of([rise], _system).Exists(part => part.Kind == RoughKind.Switch)
        && !_real.ClosedSigns.Shows(rise, Sign.Negative)
        && !_real.ClosedSigns.Shows(rise, Sign.Nonpositive)
        && !(OnFace(rise) is { } onFace && _real.ClosedSigns.Shows(onFace, Sign.Negative));

    private bool KeepsInside(ModelEvent each) =>
        _real.ClosedSigns.Shows(
            _excess.Substitute(
                each.Assignments.ToDictionary(
                    assignment => assignment.Target.Symbol,
                    assignment => _real.Of(assignment.Value)
                )
            ) - _excess,
            Sign.Nonpositive
        );

    private Expr Derivative(Expr expression, IReadOnlyList<Expr> rates) =>
        new Differentiator(symbol =>
            _system.StateOf(symbol) is { } state ? rates[state.Index]
            : symbol == _system.Unfrozen.Time ? scope.Pool.One
            : scope.Pool.Zero
        ).Apply(expression);

    /// <summary>Scales the members of a weighted total so that it is at its bound. Every positive point of the face is reached so.</summary>
    private Expr? OnFace(Expr rise)
    {
        List<State> members =
        [
            .. _excess
                .Symbols()
                .Select(_system.StateOf)
                .OfType<State>()
                .Where(state => _real.Signs.Shows(_excess.Derivative(state.Symbol), Sign.Positive)),
        ];
        List<Expr> weights = members.ConvertAll(state => _excess.Derivative(state.Symbol));
        if (members.Count == 0 || weights.Exists(weight => weight.DependsOn(_system.IsState)))
            return null;
        Expr total = scope.Pool.Sum(members.Select((state, i) => weights[i] * state.Symbol));
        Expr level = -_excess.Substitute(members.ToDictionary(state => state.Symbol, _ => scope.Pool.Zero));
        if (!_real.Signs.Shows(level, Sign.Positive))
            return null;
        Expr collected = scope.Pool.Sum(
            _system.DiffersFromModel ? [rise] : _system.Terms.Expand(rise).Select(term => term.Value)
        );
        return new Substitution(node =>
            node == total ? level
            : _system.StateOf(node) is { } state && members.Contains(state) ? level * node / total
            : null
        ).Apply(collected);
    }

    private Finding? Refute()
    {
        Expr rise = Derivative(_excess, [.. _system.States.Select(state => _system.Unfrozen.Inline(state.Rate))]),
            frozen = _system.Freeze(rise);
        Region face = scope.Region.And(_system.Freeze(subject).Equalling(_system.Freeze(bound)));
        return new Search(point => point.Relative(frozen)) { VariesStates = true, Samples = 30 }.In(face, point =>
            point.Exact.Evaluate(rise) is { Sign: Sign.Positive } value
            && _real.IsQuietAt(point, [rise, _excess])
            && _system.States.All(state => point.Exact.SignOf(state.Symbol) == Sign.Positive)
                ? Finding.Refuted(
                    $"For example, {point.Where(rise, _excess)}, {Face} and it rises past that at the rate {value.ToDouble()}.",
                    Equation()
                )
                : null
        );
    }

    private Prose? Equation()
    {
        Population? population = _system.DiffersFromModel
            ? null
            : scope.Quantities.Dynamics.Populations.FirstOrDefault(each => each.Sum == subject);
        Expr rate = population is null
            ? scope.Readable(Derivative(subject, _real.Rates))
            : scope.Named(population.Rate);
        return rate.Length > LongestShown ? null
            : Name is Symbol symbol ? (Prose)$"The equations give {Prose.Display($"{new RatePiece(symbol)} = {rate}")}."
            : rate.IsZero ? (Prose)$"By the equations, {Name} is constant."
            : $"By the equations, {Name} changes at the rate {Prose.Display($"{rate}")}.";
    }
}
