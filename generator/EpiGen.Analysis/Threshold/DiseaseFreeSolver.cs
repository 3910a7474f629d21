using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>Puts the infected states to zero and solves the other equations, one strongly connected block after another.</summary>
internal sealed partial class DiseaseFreeSolver
{
    private const string AskForSection = "Give the state in a 'dfe' section.";
    private const int MostStatesSimplified = 100;

    private readonly FrozenSystem _system;
    private readonly ExprPool _pool;
    private readonly HashSet<State> _infected;
    private readonly Expr[] _rates;
    private readonly DiseaseFreeStart _start;
    private readonly Dictionary<Symbol, Expr> _solved = [];
    private readonly List<Unknown> _unknowns = [];
    private readonly List<State> _free = [];

    private DiseaseFreeSolver(FrozenSystem system, ImmutableArray<State> infected, Dictionary<Symbol, Expr> pinned)
    {
        _system = system;
        _pool = system.Pool;
        _infected = [.. infected];
        Requirements = new RequirementList(system);
        foreach ((Symbol parameter, Expr value) in pinned)
            Requirements.Add(
                new(_pool.Call(Builtin.Equal, parameter, value), $"this disease-free state exists")
                {
                    IsEquality = true,
                }
            );

        _rates = [.. system.Rates.Select(new Substitution(pinned).Apply)];
        IEnumerable<ConservedTotal> totals =
            pinned.Count == 0 ? system.ConservedTotals : Conservation.OfModel(system, state => _rates[state.Index]);
        _start = new DiseaseFreeStart(system, _rates, _infected, totals);
    }

    public RequirementList Requirements { get; }

    /// <summary>
    /// Solves for all parameter values, or failing that for the special ones of the file: rates of zero, or births equal to deaths.
    /// </summary>
    /// <exception cref="ThresholdObstacle">There is no single disease-free state.</exception>
    public static (DiseaseFreeState State, RequirementList Requirements) Solve(
        FrozenSystem system,
        ImmutableArray<State> infected,
        DiagnosticBag diagnostics
    )
    {
        const int MostAttempts = 8;
        Dictionary<Symbol, Expr> pinned = [];
        ThresholdObstacle? first = null;
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                var solver = new DiseaseFreeSolver(system, infected, pinned);
                return (solver.Solve(diagnostics), solver.Requirements);
            }
            catch (ThresholdObstacle obstacle)
            {
                first ??= obstacle;
                if (attempt == MostAttempts || !Pin(system, obstacle.Suspects, pinned))
                    throw first;
            }
        }
    }

    private static bool Pin(FrozenSystem system, IReadOnlyList<Symbol> suspects, Dictionary<Symbol, Expr> pinned)
    {
        int before = pinned.Count;
        ILookup<Expr, Symbol> byValue = suspects
            .Select(system.VariableOf)
            .OfType<Parameter>()
            .ToLookup(p => p.Value, p => p.Symbol);
        foreach (Symbol parameter in byValue[system.Pool.Zero])
            pinned[parameter] = system.Pool.Zero;
        foreach (IGrouping<Expr, Symbol> equal in byValue.Where(_ => !byValue.Contains(system.Pool.Zero)))
            equal.Skip(1).ToList().ForEach(parameter => pinned[parameter] = equal.First());
        return pinned.Count > before;
    }

    private DiseaseFreeState Solve(DiagnosticBag diagnostics)
    {
        ImmutableArray<Assignment> declared = _system.Unfrozen.DeclaredDiseaseFree;
        foreach (State state in _infected.Concat(_start.Filled))
            _solved[state.Symbol] = _pool.Zero;
        foreach (Assignment assignment in declared)
            _solved[assignment.Target.Symbol] = assignment.Value;

        List<State> open = [.. _system.States.Where(state => !_solved.ContainsKey(state.Symbol))];
        Substitution known = Known();
        Dictionary<State, Expr> rates = open.ToDictionary(
            state => state,
            state => Tidy(known.Apply(_rates[state.Index]))
        );
        Dictionary<Expr, int> places = Enumerable.Range(0, open.Count).ToDictionary(i => (Expr)open[i].Symbol);
        IEnumerable<int> Reads(int i) =>
            rates[open[i]].Symbols().Where(places.ContainsKey).Select(symbol => places[symbol]);
        foreach (int[] block in Graphs.Components(open.Count, Reads))
            SolveBlock([.. block.Select(i => open[i])], rates, () =>
                [.. Graphs.Reachable(block, Reads).OrderBy(i => i).Select(i => open[i])]
            );

        CheckRestingStates(diagnostics);
        Requirements.CloseDiseaseFree();
        ImmutableArray<Expr> formulas = [.. _system.States.Select(state => _solved[state.Symbol])];
        return new(formulas, [.. formulas.Evaluate(ValueOf)])
        {
            IsDeclared = !declared.IsEmpty,
            Choices = [.. Choices()],
            Unknowns = [.. _unknowns],
        };
    }

    /// <param name="upstream">The block and every state that it reads, directly or not.</param>
    private void SolveBlock(List<State> block, Dictionary<State, Expr> openRates, Func<List<State>> upstream)
    {
        Substitution known = Known();
        Dictionary<State, Expr> rates = block.ToDictionary(
            state => state,
            state => Tidy(known.Apply(openRates[state]))
        );
        if (block is [var only] && !rates[only].IsZero && _system.Counters.Contains(only))
        {
            _solved[only.Symbol] = only.Initial;
            return;
        }

        // Each total that the block keeps stands in for one of its equations. It also gains what drains into the block on the way.
        List<ConservedTotal> totals = Conservation.Among(_system, block, state => rates[state], _ => true);
        List<State> sources = totals.Count == 0 ? [] : upstream();
        if (sources.Except(block).Any(state => _solved[state.Symbol] != _start[state]))
        {
            var wider = Conservation
                .Among(_system, sources, state => openRates[state], _ => true)
                .FindAll(total => total.States.Any(block.Contains));
            totals = wider.Count == totals.Count ? wider : totals;
        }

        Dictionary<State, Expr> equations = new(rates);
        foreach (ConservedTotal total in totals)
        {
            if (
                total.States.FirstOrDefault(state => block.Contains(state) && equations[state] == rates[state]) is
                { } replaced
            )
                equations[replaced] = total.Of(state => _start[state]) - known.Apply(total.Sum);
            _free.AddRange(total.States.Where(block.Contains));
        }

        var problem = new EquilibriumProblem(
            _system,
            block,
            [.. block.Select(s => rates[s])],
            [.. block.Select(s => equations[s])],
            totals.Count,
            ValueOf
        );
        Accept(problem, problem.SolveExactly(Requirements.Algebra));
    }

    private void Accept(EquilibriumProblem problem, List<Expr[]>? candidates)
    {
        List<State> block = problem.States;
        List<(Expr[]? Formulas, double[] Values)> stable = candidates is null
            ?
            [
                .. problem
                    .SolveNumerically([.. block.Select(state => _start[state].Evaluate(ValueOf))])
                    .Select(values => ((Expr[]?)null, values)),
            ]
            : [.. candidates.Select(formulas => ((Expr[]?)formulas, formulas.Evaluate(ValueOf)))];
        stable = problem.DistinctStable(stable, each => each.Values);
        if (stable is not [var (formulas, values)])
        {
            Prose reason =
                stable.Count == 0
                    ? (Prose)$"without disease there is no stable nonnegative equilibrium for {block}"
                    : $"without disease there are {stable.Count} stable equilibria for {block}";
            throw new ThresholdObstacle(Catalog.NoDiseaseFreeState, block[0].Span, reason, AskForSection)
            {
                Suspects = problem.Rates.Symbols(),
            };
        }

        formulas ??= NameUnknowns(problem, values);
        bool isSmall = _system.States.Length <= MostStatesSimplified;
        for (int i = 0; i < block.Count; i++)
            _solved[block[i].Symbol] = isSmall ? Requirements.Algebra.Simplify(formulas[i]) : formulas[i];
        if (candidates is null)
            return;

        foreach (Expr margin in problem.StabilityMargins(Known(), Requirements))
            Requirements.Ensure(margin, strict: true, $"the disease-free value of {block} is stable without disease");
        foreach (State state in block.Where(_ => isSmall))
            Requirements.Ensure(
                _solved[state.Symbol],
                strict: false,
                $"the disease-free value of {state} is not negative"
            );
    }

    private Expr[] NameUnknowns(EquilibriumProblem problem, double[] values)
    {
        List<State> block = problem.States;
        Expr[] names = [.. block.Select((state, i) => values[i] == 0 ? _pool.Zero : _pool.Symbol($"{state.Text}*"))];
        var named = new Substitution(
            Enumerable.Range(0, block.Count).ToDictionary(i => block[i].Symbol, i => names[i])
        );
        for (int i = 0; i < block.Count; i++)
        {
            if (names[i] is not Symbol name)
                continue;
            _unknowns.Add(new(name, named.Apply(problem.Equations[i]), values[i]));
            Requirements.Bound(name);
        }

        return names;
    }

    private IEnumerable<Prose> Choices()
    {
        List<State> empty =
        [
            .. _system.States.Where(state =>
                _start.Filled.Contains(state) && _solved[state.Symbol].IsZero && IsFreeAtRest(state)
            ),
        ];
        if (empty.Count > 0)
            yield return $"Only infection fills {empty}, so {(empty.Count == 1 ? "it is" : "they are")} taken to be 0.";

        List<ConservedTotal> kept = [.. _start.Populations.Where(total => total.States.Any(_free.Contains))];
        if (kept.Count > 0)
        {
            List<Prose> sums = kept.ConvertAll(total =>
                total.Parts.Length > 12 ? (Prose)$"the total of {total.States}" : Prose.Math($"{total.Sum}")
            );
            Prose totals = sums.Count > 3 ? $"{sums[0]} and {sums.Count - 1} more totals" : Prose.List(sums);
            yield return $"The population is closed, so {totals} {(kept.Count == 1 ? "keeps its initial value" : "keep their initial values")}.";
        }

        List<State> own = [.. _free.Except(kept.SelectMany(total => total.States))];
        if (own.Count > 0)
            yield return $"The equations leave {own} free, so the initial values settle {(own.Count == 1 ? "it" : "them")}.";
    }

    private bool IsFreeAtRest(State state)
    {
        Expr rate = _rates[state.Index];
        return _free.Count > 0
            && Tidy(
                new Substitution(node =>
                    node == state.Symbol ? node
                    : _system.IsState(node) ? _solved[(Symbol)node]
                    : null
                ).Apply(rate)
            ).IsZero;
    }

    private Substitution Known() =>
        new(node =>
            node is Symbol symbol && _solved.TryGetValue(symbol, out Expr? value) ? value
            : node.Rank < _system.States[0].Symbol.Rank ? node
            : null
        );

    /// <summary>Cancels what cancels, as in μ(S + R) − μS, and puts 0 for 0 to a positive power.</summary>
    private Expr Tidy(Expr rate) =>
        _pool.Sum(_system.Terms.Expand(PowersOfZero.Resolve(rate, _system, null)).Select(term => term.Value));

    private double ValueOf(Symbol symbol) =>
        _unknowns.Find(unknown => unknown.Symbol == symbol)?.Value ?? _system.FileValue(symbol);
}
