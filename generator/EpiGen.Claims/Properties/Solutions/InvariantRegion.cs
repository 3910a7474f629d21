using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// The nonnegative states with N ≤ B are positively invariant exactly where the excess N − B does not rise on the face
/// N = B (Nagumo, 1942).
/// </summary>
/// <param name="subject">Over states, parameters and the time, as is the bound.</param>
internal sealed class InvariantRegion(Scope scope, Expr subject, Expr bound)
{
    private const int Samples = 30;
    private const int LongestRateShown = 200;

    private readonly HybridSystem _hybrid = HybridSystem.In(scope);
    private readonly FrozenSystem _system = scope.System;
    private readonly Expr _excess = subject - bound;

    private Expr Name => scope.Named(subject);

    private Prose Face => Prose.Math($"{Name} = {scope.Named(bound)}");

    public static Finding Decide(Scope scope, Expr subject, Expr bound) =>
        scope.Once((nameof(InvariantRegion), subject, bound), () =>
            new InvariantRegion(scope, subject, bound).Decide()
        );

    private Finding Decide()
    {
        Attempt attempt = Prove();
        return attempt.Proof ?? Refute() ?? Unsettled(attempt.Obstacle!);
    }

    private Attempt Prove()
    {
        if (_hybrid.IsChangedByEvents(_excess))
            return Attempt.Stops($"an event changes the bound");
        if (!HasSmoothFace())
            return Attempt.Stops($"its edge is not smooth");
        if (!StatesStayNonnegative())
            return Attempt.Stops($"the states were not shown to stay nonnegative");
        if (_system.Unfrozen.Events.FirstOrDefault(each => !NeverRaisesExcess(each)) is { } raising)
            return Attempt.Stops($"the event '{raising.Text}' may raise {Name}");

        Expr rise = TimeDerivative(_excess, _hybrid.Rates);
        if (IsNonpositiveEverywhere(rise))
            return Proof($"{Name} never rises above {scope.Named(bound)}, because their difference never grows.");
        if (!IsNonpositiveOnFace(rise))
            return Attempt.Stops($"the rate of {Name} was not shown to be small enough where {Face}");
        if (!SolutionsAreUnique(rise))
            return Attempt.Stops($"solutions were not shown to be unique");
        return Proof($"Where {Face} and the states are nonnegative, {Name} does not rise above its bound.");
    }

    private bool HasSmoothFace() =>
        Singularity.AlongSolutions([_excess], scope.Space).TrueForAll(each => each.Kind == SingularityKind.Pole);

    private bool StatesStayNonnegative() =>
        Nonnegativity.Decide(scope).IsProved || new Nonnegativity(scope).HoldsWhile(-_excess);

    private bool NeverRaisesExcess(ModelEvent modelEvent)
    {
        Dictionary<Symbol, Expr> after = [];
        foreach (Assignment assignment in modelEvent.Assignments)
            after.Add(assignment.Target.Symbol, _hybrid.AtAnyTime(assignment.Value));
        return _hybrid.ClosedSigns.Shows(_excess.Substitute(after) - _excess, Sign.Nonpositive);
    }

    private bool IsNonpositiveEverywhere(Expr rise) => _hybrid.Signs.Shows(rise, Sign.Nonpositive) && !MayJumpUp(rise);

    private bool IsNonpositiveOnFace(Expr rise) =>
        OnFace(rise) is { } onFace && !MayJumpUp(rise) && _hybrid.Signs.Shows(onFace, Sign.Nonpositive);

    /// <summary>
    /// A solution that only touches the face cannot cross it if it is the only one through that point.
    /// </summary>
    private bool SolutionsAreUnique(Expr rise) =>
        !HasSingularity(rise, SingularityKind.BranchPoint) || ExistenceAndUniqueness.Decide(scope).IsProved;

    /// <summary>
    /// Whether the rate jumps with the states in a way that its sign at positive states does not show.
    /// </summary>
    private bool MayJumpUp(Expr rise)
    {
        if (!HasSingularity(rise, SingularityKind.Jump))
            return false;
        SignOracle signs = _hybrid.ClosedSigns;
        if (signs.Shows(rise, Sign.Negative) || signs.Shows(rise, Sign.Nonpositive))
            return false;
        return OnFace(rise) is not { } onFace || !signs.Shows(onFace, Sign.Negative);
    }

    private bool HasSingularity(Expr rise, SingularityKind kind) =>
        Singularity.In([rise], _system).Exists(each => each.Kind == kind);

    private Expr TimeDerivative(Expr expression, IReadOnlyList<Expr> rates)
    {
        return new Differentiator(RateOf).Apply(expression);

        Expr RateOf(Symbol symbol)
        {
            if (_system.StateOf(symbol) is { } state)
                return rates[state.Index];
            return symbol == _system.Unfrozen.Time ? scope.Pool.One : scope.Pool.Zero;
        }
    }

    /// <summary>
    /// The rate with the members of a weighted total scaled so that the total is at its bound. Every positive point of
    /// the face is reached so. Null where the excess is no such total less a positive level.
    /// </summary>
    private Expr? OnFace(Expr rise)
    {
        Expr WeightOf(State state) => _excess.Derivative(state.Symbol);

        IEnumerable<State> states = _excess.Symbols().Select(_system.StateOf).OfType<State>();
        List<State> members = [.. states.Where(state => _hybrid.Signs.Shows(WeightOf(state), Sign.Positive))];
        List<Expr> weights = members.ConvertAll(WeightOf);
        if (members.Count == 0 || weights.Exists(weight => weight.DependsOn(_system.IsState)))
            return null;

        Expr total = scope.Pool.Sum(members.Select((state, i) => weights[i] * state.Symbol));
        Expr level = -scope.AtZero(_excess, members);
        if (!_hybrid.Signs.Shows(level, Sign.Positive))
            return null;

        Expr collected = _system.DiffersFromModel ? scope.Pool.Sum(rise) : scope.Collect(rise);
        return new Substitution(Scale).Apply(collected);

        Expr? Scale(Expr node)
        {
            if (node == total)
                return level;
            return _system.StateOf(node) is { } state && members.Contains(state) ? level * node / total : null;
        }
    }

    /// <summary>Searches the face for a positive start from which the excess rises.</summary>
    private Finding? Refute()
    {
        List<Expr> rates = [.. _system.States.Select(state => _system.Unfrozen.Inline(state.Rate))];
        Expr rise = TimeDerivative(_excess, rates);
        Expr riseAtStart = _system.Freeze(rise);
        Region face = scope.Region.And(_system.Freeze(subject).EqualTo(_system.Freeze(bound)));
        var search = new ParameterSearch(point => point.Relative(riseAtStart))
        {
            VariesStates = true,
            Samples = Samples,
        };
        return search.Find(face, point => ConfirmEscape(rise, point));
    }

    private Finding? ConfirmEscape(Expr rise, SamplePoint point)
    {
        if (point.Exact.Evaluate(rise) is not { Sign: Sign.Positive } rate)
            return null;
        if (!_hybrid.FlowsFrom(point, [rise, _excess]))
            return null;
        if (!_system.States.All(state => point.Exact.SignOf(state.Symbol) == Sign.Positive))
            return null;
        return Refutation(point.Describe(rise, _excess), rate);
    }

    private Finding Refutation(Prose where, Interval rate) =>
        Finding.Refuted(
            $"For example, {where}, {Face} and it rises past that at the rate {rate.ToDouble()}.",
            DescribeRate()
        );

    private static Finding Unsettled(Prose obstacle) =>
        Finding.Undecided(
            $"The region was not shown to be invariant, because {obstacle}. "
                + $"No start was found from which a solution leaves it."
        );

    private Finding Proof(Prose gist) => Finding.Proved(gist, DescribeRate(), Conclusion());

    private Prose Conclusion()
    {
        Prose excess = Prose.Math($"{Name - scope.Named(bound)}");
        Prose inside = Prose.Math($"{Name} ≤ {scope.Named(bound)}");
        return $"Where {Face} and no state is negative, {excess} does not grow. "
            + $"The states stay nonnegative, so a solution that starts with {inside} keeps it for all time.";
    }

    private Prose? DescribeRate()
    {
        Expr rate = ReadableRate();
        if (rate.Length > LongestRateShown)
            return null;
        if (Name is Symbol symbol)
            return $"The equations give {Prose.Display($"{new RatePiece(symbol)} = {rate}")}.";
        if (rate.IsZero)
            return $"By the equations, {Name} is constant.";
        return $"By the equations, {Name} changes at the rate {Prose.Display($"{rate}")}.";
    }

    private Expr ReadableRate()
    {
        if (!_system.DiffersFromModel)
        {
            Population? population = scope.Quantities.Dynamics.Populations.FirstOrDefault(each => each.Sum == subject);
            if (population is not null)
                return scope.Named(population.Rate);
        }

        return scope.Readable(TimeDerivative(subject, _hybrid.Rates));
    }
}
