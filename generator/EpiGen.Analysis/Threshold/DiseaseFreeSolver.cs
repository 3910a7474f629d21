using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Puts the infected states to zero and solves the other equations, one strongly connected block after another.
/// </summary>
internal sealed class DiseaseFreeSolver
{
    private const int MostAttempts = 8;
    private const int MostStatesSimplified = 100;

    private readonly DiseaseFreeDraft _draft;
    private readonly FrozenSystem _system;
    private readonly RequirementList _requirements;

    private DiseaseFreeSolver(DiseaseFreeDraft draft)
    {
        _draft = draft;
        _system = draft.System;
        _requirements = draft.Requirements;
    }

    private bool IsSmall => _system.States.Length <= MostStatesSimplified;

    /// <summary>
    /// Solves for all parameter values, or failing that for the special ones of the file: rates of zero, or births
    /// equal to deaths.
    /// </summary>
    /// <exception cref="ThresholdObstacle">There is no single disease-free state.</exception>
    public static (DiseaseFreeState State, RequirementList Requirements) Solve(
        FrozenSystem system,
        ImmutableArray<State> infected,
        DiagnosticBag diagnostics
    )
    {
        Dictionary<Symbol, Expr> pinned = [];
        ThresholdObstacle? firstObstacle = null;
        for (int attempt = 1; attempt <= MostAttempts; attempt++)
        {
            int pinnedBefore = pinned.Count;
            try
            {
                var draft = new DiseaseFreeDraft(system, infected, pinned);
                return (new DiseaseFreeSolver(draft).Solve(diagnostics), draft.Requirements);
            }
            catch (ThresholdObstacle obstacle)
            {
                firstObstacle ??= obstacle;
                PinSpecialValues([.. obstacle.Suspects.Select(system.VariableOf).OfType<Parameter>()], pinned);
            }

            if (pinned.Count == pinnedBefore)
                break;
        }

        throw firstObstacle!;
    }

    /// <summary>Pins the suspects that are zero. If none is, pins those with equal values to each other.</summary>
    private static void PinSpecialValues(List<Parameter> suspects, Dictionary<Symbol, Expr> pinned)
    {
        List<Parameter> switchedOff = suspects.FindAll(parameter => parameter.Value.IsZero);
        foreach (Parameter parameter in switchedOff)
            pinned[parameter.Symbol] = parameter.Value;
        if (switchedOff.Count > 0)
            return;

        foreach (IGrouping<Expr, Parameter> equal in suspects.GroupBy(parameter => parameter.Value))
        {
            foreach (Parameter parameter in equal.Skip(1))
                pinned[parameter.Symbol] = equal.First().Symbol;
        }
    }

    private DiseaseFreeState Solve(DiagnosticBag diagnostics)
    {
        ImmutableArray<Assignment> declared = _system.Unfrozen.DeclaredDiseaseFree;
        foreach (State state in _draft.Infected.Concat(_draft.Start.Filled))
            _draft[state] = _system.Pool.Zero;
        foreach (Assignment assignment in declared)
            _draft[assignment.Target] = assignment.Value;

        SolveOpenStates([.. _system.States.Where(state => !_draft.IsSolved(state))]);
        new DiseaseFreeChecks(_draft, diagnostics).Run();
        _requirements.CloseDiseaseFree();

        ImmutableArray<Expr> formulas = [.. _system.States.Select(state => _draft[state])];
        return new DiseaseFreeState(formulas, [.. _draft.ValuesOf(formulas)])
        {
            IsDeclared = !declared.IsEmpty,
            Choices = DiseaseFreeChoices.Describe(_draft),
            Unknowns = [.. _draft.Unknowns],
        };
    }

    private void SolveOpenStates(List<State> open)
    {
        Substitution solved = _draft.Solved();
        var rates = open.ToDictionary(state => state, state => _draft.Tidy(solved.Apply(_draft.RateOf(state))));
        Dictionary<Symbol, int> nodeOf = Enumerable.Range(0, open.Count).ToDictionary(i => open[i].Symbol);
        foreach (int[] block in Graphs.Components(open.Count, Reads))
            SolveBlock(StatesAt(block), rates, () => StatesAt(Graphs.Reachable(block, Reads)));

        List<State> StatesAt(IEnumerable<int> nodes) => [.. nodes.OrderBy(node => node).Select(node => open[node])];

        IEnumerable<int> Reads(int node) =>
            rates[open[node]].Symbols().Where(nodeOf.ContainsKey).Select(symbol => nodeOf[symbol]);
    }

    /// <param name="openRates">The rates as they were before any block was solved.</param>
    /// <param name="upstream">The block and every state that it reads, directly or not.</param>
    private void SolveBlock(List<State> block, Dictionary<State, Expr> openRates, Func<List<State>> upstream)
    {
        Substitution solved = _draft.Solved();
        var rates = block.ToDictionary(state => state, state => _draft.Tidy(solved.Apply(openRates[state])));
        if (block is [State only] && !rates[only].IsZero && _system.Counters.Contains(only))
        {
            // A counter that grows without disease has no equilibrium.
            _draft[only] = only.Initial;
            return;
        }

        List<ConservedTotal> totals = TotalsAmong(block, rates);
        if (totals.Count > 0)
            totals = WithWhatDrainsIn(totals, block, upstream(), openRates);

        // Each total that the block keeps stands in for one of its equations.
        Dictionary<State, Expr> equations = new(rates);
        foreach (ConservedTotal total in totals)
        {
            List<State> members = [.. total.States.Where(block.Contains)];
            State? replaced = members.Find(state => equations[state] == rates[state]);
            if (replaced is not null)
                equations[replaced] = total.Of(state => _draft.Start[state]) - solved.Apply(total.Sum);
            _draft.Free.AddRange(members);
        }

        Expr[] blockRates = [.. block.Select(state => rates[state])];
        Expr[] blockEquations = [.. block.Select(state => equations[state])];
        Solve(new EquilibriumProblem(_system, block, blockRates, blockEquations, totals.Count, _draft.FileValue));
    }

    private List<ConservedTotal> TotalsAmong(List<State> states, Dictionary<State, Expr> rates) =>
        Conservation.Among(_system, states, state => rates[state], _ => true);

    /// <summary>A block's total also gains what drains into the block while the states upstream come to rest.</summary>
    private List<ConservedTotal> WithWhatDrainsIn(
        List<ConservedTotal> totals,
        List<State> block,
        List<State> upstream,
        Dictionary<State, Expr> openRates
    )
    {
        bool startsAtRest = upstream.Except(block).All(state => _draft[state] == _draft.Start[state]);
        if (startsAtRest)
            return totals;

        List<ConservedTotal> wider = TotalsAmong(upstream, openRates).FindAll(each => each.States.Any(block.Contains));
        return wider.Count == totals.Count ? wider : totals;
    }

    private void Solve(EquilibriumProblem problem)
    {
        List<Expr[]>? candidates = problem.SolveExactly(_requirements.Algebra);
        if (candidates is null)
        {
            double[] start = [.. problem.States.Select(state => _draft.Start[state].Evaluate(_draft.FileValue))];
            List<double[]> found = [.. problem.SolveNumerically(start)];
            double[] values = found[OnlyStable(problem, found)];
            Record(problem.States, NameUnknowns(problem, values));
            return;
        }

        List<double[]> candidateValues = candidates.ConvertAll(_draft.ValuesOf);
        Record(problem.States, candidates[OnlyStable(problem, candidateValues)]);
        RequireStableAndNonnegative(problem);
    }

    /// <summary>The position of the one candidate that is nonnegative and stable at the file's values.</summary>
    private static int OnlyStable(EquilibriumProblem problem, List<double[]> candidates)
    {
        List<double[]> stable = problem.DistinctStable(candidates);
        if (stable.Count == 1)
            return candidates.IndexOf(stable[0]);

        List<State> block = problem.States;
        Prose reason =
            stable.Count == 0
                ? (Prose)$"without disease there is no stable nonnegative equilibrium for {block}"
                : $"without disease there are {stable.Count} stable equilibria for {block}";
        const string Advice = "Give the state in a 'dfe' section.";
        throw new ThresholdObstacle(Catalog.NoDiseaseFreeState, block[0].Span, reason, Advice)
        {
            Suspects = problem.Rates.Symbols(),
        };
    }

    private void Record(List<State> block, Expr[] formulas)
    {
        for (int i = 0; i < block.Count; i++)
            _draft[block[i]] = IsSmall ? _requirements.Algebra.Simplify(formulas[i]) : formulas[i];
    }

    private void RequireStableAndNonnegative(EquilibriumProblem problem)
    {
        List<State> block = problem.States;
        foreach (Expr margin in problem.StabilityMargins(_draft.Solved(), _requirements))
            _requirements.Ensure(margin, strict: true, $"the disease-free value of {block} is stable without disease");
        if (!IsSmall)
            return;

        foreach (State state in block)
            _requirements.Ensure(_draft[state], strict: false, $"the disease-free value of {state} is not negative");
    }

    /// <summary>Gives a symbol such as S* to each value that is known only as a number, unless that is 0.</summary>
    private Expr[] NameUnknowns(EquilibriumProblem problem, double[] values)
    {
        ExprPool pool = _system.Pool;
        List<State> block = problem.States;
        Expr[] names = [.. block.Select((state, i) => values[i] == 0 ? pool.Zero : pool.Symbol($"{state.Text}*"))];
        var nameOf = Enumerable.Range(0, block.Count).ToDictionary(i => block[i].Symbol, i => names[i]);
        var naming = new Substitution(nameOf);
        for (int i = 0; i < block.Count; i++)
        {
            Expr residual = naming.Apply(problem.Equations[i]);
            if (names[i] is not Symbol name)
            {
                RequireZero(residual, block[i]);
                continue;
            }

            _draft.Unknowns.Add(new Unknown(name, residual, values[i]));
            _requirements.AssumePositive(name);
        }

        return names;
    }

    /// <summary>A state that the search left at 0 must rest there for all values, not only for the file's.</summary>
    private void RequireZero(Expr residual, State state)
    {
        if (_requirements.Algebra.IsZero(PowersOfZero.Resolve(residual, _system, null)))
            return;

        Prose reason = $"the disease-free value of {state} has no closed form, and is 0 at the file's values only";
        throw new ThresholdObstacle(
            Catalog.NoDiseaseFreeState,
            state.Span,
            reason,
            "Give the state in a 'dfe' section."
        )
        {
            Suspects = residual.Symbols(),
        };
    }
}
