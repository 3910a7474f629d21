using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// Shows that an endemic equilibrium attracts every positive solution, by V = Σ c(x − x* − x* ln(x/x*)) with the weights of
/// Guo, Li and Shuai (2008). In the ratios u = x/x*, polynomial rates make V′ a sum of terms C(m − 1 − ln m) over products m of
/// ratios, because the logarithms cancel at an equilibrium. It is enough that no C is positive.
/// </summary>
internal sealed class VolterraFunction
{
    private const int MostStates = 24,
        LongestShown = 500;
    private static readonly Notation s_v = new("L", @"\mathcal{L}");

    private readonly Scope _scope;
    private readonly LimitSet _limit;
    private readonly FrozenSystem _system;
    private readonly ExprPool _pool;
    private readonly List<Level> _levels;
    private readonly List<Expr> _rates;

    private VolterraFunction(Scope scope, LimitSet limit)
    {
        (_scope, _limit, _system, _pool) = (scope, limit, scope.System, scope.Pool);

        // A level that is approached at an exponential rate perturbs V′ by an integrable amount, which changes no limit.
        _levels = limit.Levels.FindAll(level => level.IsReached);
        Substitution reached = Level.Reached(_levels);
        _rates = [.. scope.Reduced.Rates.Select(rate => reached.Apply(scope.Live(rate)))];
    }

    public static Attempt Prove(Scope scope) =>
        scope.Once(nameof(VolterraFunction), _ => Attempt.Within(2_000_000, scope, () => scope.Threshold.DiseaseFree
                    is null
                    ? Attempt.Stops($"the model has no disease-free state to bound its solutions by")
                : LimitSet.In(scope) is var limit && limit.Gap is { } gap ? Attempt.Stops(gap)
                : new VolterraFunction(scope, limit).Prove()));

    private Attempt Prove()
    {
        IEnumerable<int> Read(int state) =>
            _rates[state].Symbols().Select(_system.StateOf).OfType<State>().Select(each => each.Index);
        List<State> active = _scope.Reduced.Active;
        IEnumerable<State> entries = _scope.Threshold.Infected.Where(state =>
            _system.Terms.Expand(_rates[state.Index]).Any(term => !_system.IsState(term.Factor))
        );
        HashSet<int> driving = Graphs.Reachable(entries.Select(state => state.Index), Read);
        List<State> core = active.FindAll(state => driving.Contains(state.Index));
        List<State> followers = active.FindAll(state =>
            !driving.Contains(state.Index) && !_levels.Exists(level => level.Sum == state.Symbol)
        );
        if (core.Count is 0 or > MostStates)
            return Attempt.Stops($"the model is too large for it");
        if (Roughness.Of(core.Select(state => _rates[state.Index]), _system) is [var rough, ..])
            return Attempt.Stops($"the rates hold {_scope.Named(rough.Node)}, and are not polynomials");
        if (
            _limit.Linear(followers.ConvertAll(state => _rates[state.Index]), followers) is not { } linear
            || !_scope.Signs.ShowsStable(linear)
        )
            return Attempt.Stops($"{followers} may not settle");

        Dictionary<State, List<CollectedTerm>> flows = core.ToDictionary(state => state, Flows);
        if (new VolterraWeights(_scope, flows).Find() is not { } weights)
            return Attempt.Stops($"no positive weights cancel its leading terms");
        List<CollectedTerm> terms =
        [
            .. core.SelectMany(state =>
                    flows[state]
                        .SelectMany(flow =>
                            new CollectedTerm[]
                            {
                                new(flow.Factor, weights[state] * flow.Coefficient),
                                new(flow.Factor / state.Symbol, -weights[state] * flow.Coefficient),
                            }
                        )
                )
                .GroupBy(term => term.Factor, term => term.Coefficient)
                .Select(like => new CollectedTerm(like.Key, _pool.Sum(like)))
                .Where(term => !term.Factor.IsOne && !_scope.Signs.IsZero(term.Coefficient)),
        ];
        List<CollectedTerm> falling = terms.FindAll(term => _scope.Signs.Shows(term.Coefficient, Sign.Negative));

        // A pool such as N − I gives g(m²) − 2g(m), which is (m − 1)².
        bool IsInSquare(CollectedTerm term) =>
            falling.Exists(square =>
                square.Factor == term.Factor.Pow(2)
                && _scope.Signs.Shows(2 * square.Coefficient + term.Coefficient, Sign.Nonpositive)
            );
        if (terms.Except(falling).FirstOrDefault(term => !IsInSquare(term)) is { Factor: not null } rising)
            return Attempt.Stops($"its derivative has a term in {rising.Factor} that may be positive");
        return PinsEveryRatio(falling, flows)
            ? Proof(core, weights, terms, followers, hasSquares: falling.Count < terms.Count)
            : Attempt.Stops($"it may stay level away from the equilibrium");
    }

    /// <summary>
    /// The terms of a rate at the equilibrium. Here a state's symbol stands for its ratio. An infected state's own loss balances the rest.
    /// </summary>
    private List<CollectedTerm> Flows(State state)
    {
        List<CollectedTerm> flows =
        [
            .. _system
                .Terms.Expand(_rates[state.Index])
                .Select(term => term with { Coefficient = term.Coefficient * Starred(term.Factor) }),
        ];
        if (!_scope.Threshold.Infected.Contains(state))
            return flows;
        flows.RemoveAll(flow => flow.Factor == state.Symbol);
        return [.. flows, new(state.Symbol, -_pool.Sum(flows.Select(flow => flow.Coefficient)))];
    }

    private Expr Starred(Expr expression) =>
        new Substitution(node => _system.StateOf(node) is { } state ? _scope.Space.Stars[state.Index] : null).Apply(
            expression
        );

    /// <summary>
    /// LaSalle's step: where every m is 1, some ratios are 1 and others equal, and a state that rests makes the ratios that drive it 1.
    /// </summary>
    private bool PinsEveryRatio(List<CollectedTerm> terms, Dictionary<State, List<CollectedTerm>> flows)
    {
        Dictionary<Symbol, Expr> known = flows.Keys.ToDictionary(state => state.Symbol, state => (Expr)state.Symbol);
        bool Learn(Expr product)
        {
            (Symbol Ratio, Expr Value)? fact = product
                .AsFactors()
                .Factors.Select(factor => factor.AsPower())
                .ToList() switch
            {
                [(Symbol only, _)] => (only, _pool.One),
                [(Symbol a, var m), (Symbol b, var n)] when m == -n => (a, b),
                _ => null,
            };
            if (fact is var (ratio, value))
                known = known.ToDictionary(each => each.Key, each => each.Value.Substitute(ratio, value));
            return fact is not null;
        }

        bool Rests(State state) =>
            known[state.Symbol].IsOne
            && flows[state].FindAll(flow => !flow.Factor.Substitute(known).IsOne) is [var first, ..] moving
            && moving.TrueForAll(flow => flow.Factor.Substitute(known) == first.Factor.Substitute(known))
            && _scope.Signs.Shows(_pool.Sum(moving.Select(flow => flow.Coefficient)), Sign.Nonzero)
            && Learn(first.Factor.Substitute(known));
        while (terms.Exists(term => Learn(term.Factor.Substitute(known))) || flows.Keys.Any(Rests))
            _pool.Budget.Spend();
        return known.Values.All(value => value.IsOne);
    }

    private Finding Proof(
        List<State> core,
        Dictionary<State, Expr> weights,
        List<CollectedTerm> terms,
        List<State> followers,
        bool hasSquares
    )
    {
        var ratios = new Substitution(node =>
            _system.StateOf(node) is { } state ? node / _scope.Space.Stars[state.Index] : null
        );
        Notation g = new("g", "g");
        Symbol m = _pool.Symbol("m");
        Prose Term(Expr weight, Expr ratio) =>
            _scope.Readable(weight) is var c && c.IsOne ? (Prose)$"{g}({ratios.Apply(ratio)})"
            : c is Sum || c.AsFactors().Coefficient.Sign < 0 ? (Prose)$"({c}) {g}({ratios.Apply(ratio)})"
            : $"{c} {g}({ratios.Apply(ratio)})";
        Prose function = Prose.Join(
            " + ",
            core.Select(state => Term(weights[state] * Starred(state.Symbol), state.Symbol))
        );
        Prose derivative = Prose.Join(" − ", terms.Select(term => Term(-term.Coefficient, term.Factor)));
        List<Level> used = _levels.FindAll(level => _scope.Reduced.Rates.Nodes().Contains(level.Sum));
        return Finding.Proved(
            $"A Volterra function falls along every positive solution until it reaches the endemic equilibrium.",
            used.Count == 0
                ? null
                : (Prose)
                    $"Solutions are bounded, and {Prose.List(used.Select(level => level.Statement(_scope)))} from the start or at an exponential rate. Putting that in changes the derivative below by an integrable amount at most, which affects no limit.",
            $"Let {Prose.Math($"{g}({m}) = {m - 1 - _pool.Call(Builtin.Ln, m)}")}, which is positive except at 1, and take {Prose.Display($"{s_v} = {function}")}.",
            derivative.ToString().Length <= LongestShown
                ? (Prose)
                    $"With the equations of the equilibrium, its derivative is {Prose.Display($"{s_v}′ = −{derivative}")}."
                : $"With the equations of the equilibrium, its derivative is a sum of {terms.Count} values of {g}, {(hasSquares ? "most" : "each")} with a negative coefficient.",
            hasSquares
                ? (Prose)
                    $"A term that may be positive is outweighed by the one in the square of its ratio, since {Prose.Math($"{g}({m * m}) − 2{g}({m}) = {(m - 1).Pow(2)}")}."
                : null,
            $"The derivative is never positive, and the only whole solution on which it stays zero is the equilibrium. By LaSalle's principle every positive solution tends to it.",
            followers.Count == 0 ? null : (Prose)$"A stable linear system then brings {followers} to rest too."
        );
    }
}
