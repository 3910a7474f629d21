namespace EpiGen.Claims;

/// <summary>Which symbols an elimination solves for.</summary>
internal enum Unknowns
{
    /// <summary>States, as a paper does, and parameters only where that fails.</summary>
    StatesFirst,

    /// <summary>Parameters, given the states. Rates are linear in their parameters, so this nearly always ends.</summary>
    ParametersFirst,

    StatesOnly,
}

/// <summary>Chooses which equation of an equilibrium to solve next, and for which symbol.</summary>
internal sealed class EliminationSearch(Region start, IReadOnlyList<EquilibriumEquation> equations, Unknowns unknowns)
{
    private readonly List<Elimination> _stages = [];
    private readonly List<EquilibriumEquation> _unsolved = [.. equations];
    private long _allowance = 1_500_000;
    private bool _isStuck;

    /// <summary>A symbol that is never solved for.</summary>
    public Symbol? Kept { get; init; }

    /// <summary>The steps so far.</summary>
    public Elimination Current { get; private set; } = Elimination.Start(start);

    /// <summary>Whether the steps so far have shown that there is no equilibrium.</summary>
    public bool IsContradictory => Remaining.IsEmpty;

    private Region Remaining => Current.Remaining;

    private bool IsFinished => _isStuck || _unsolved.Count == 0 || IsContradictory;

    /// <summary>The elimination after each step, which is taken when it is first asked for.</summary>
    public IEnumerable<Elimination> Stages()
    {
        for (int i = 0; ; i++)
        {
            if (i == _stages.Count && !IsFinished)
                TakeStep();
            if (i == _stages.Count)
                yield break;
            yield return _stages[i];
        }
    }

    /// <summary>The equilibria as a region, which may be empty; null where an equation could not be solved.</summary>
    public Region? SolveAll()
    {
        while (!IsFinished)
            TakeStep();
        return _unsolved.Count == 0 || IsContradictory ? Remaining : null;
    }

    private void TakeStep()
    {
        Budget budget = start.Space.Pool.Budget;
        long spentBefore = budget.Spent;
        Elimination? next = budget.Try(_allowance, FindStep);
        _allowance -= budget.Spent - spentBefore;
        _isStuck = next is null;
        if (next is null)
            return;

        _unsolved.Remove(next.Steps[next.Steps.Count - 1].Equation);
        _stages.Add(next);
        Current = next;
    }

    /// <summary>Tries the shortest equations first, and drops those that the earlier steps have settled.</summary>
    private Elimination? FindStep()
    {
        List<Candidate> candidates = [];
        List<EquilibriumEquation> shortestFirst = [.. _unsolved.OrderBy(each => Remaining.Apply(each.Zero).Length)];
        foreach (EquilibriumEquation equation in shortestFirst)
        {
            if (LinearEquation.Of(equation.Zero, Remaining) is not { } cleared)
                return null;
            if (cleared.IsSettled && !cleared.Polynomial.IsZero)
                return Current.Impose(equation);
            if (cleared.IsSettled)
            {
                _unsolved.Remove(equation);
                continue;
            }

            var candidate = new Candidate(equation, cleared);
            if (SolveWithPositiveValue(candidate) is { } step)
                return step;
            candidates.Add(candidate);
        }

        bool forState = unknowns != Unknowns.ParametersFirst;
        return SolveAny(candidates, forState)
            ?? (unknowns == Unknowns.StatesOnly ? null : SolveAny(candidates, !forState));
    }

    /// <summary>A value that is plainly positive brings no condition with it, and keeps later signs visible.</summary>
    private Elimination? SolveWithPositiveValue(Candidate candidate)
    {
        foreach (Symbol unknown in UnknownsOf(candidate))
        {
            bool isPreferred =
                unknowns == Unknowns.ParametersFirst
                    ? start.Space.IsParameter(unknown)
                    : unknown == candidate.Equation.Own;
            if (
                isPreferred
                && candidate.Cleared.SolveFor(unknown) is { } value
                && start.Space.Algebra.SignOf(value) == Sign.Positive
            )
                return Current.Solve(candidate.Equation, unknown);
        }

        return null;
    }

    private Elimination? SolveAny(List<Candidate> candidates, bool forState)
    {
        foreach (Candidate candidate in candidates.OrderBy(each => each.Cleared.Polynomial.Terms.Count))
        {
            IEnumerable<Symbol> wanted = UnknownsOf(candidate)
                .Where(symbol => start.Space.IsParameter(symbol) != forState);
            foreach (Symbol unknown in wanted.OrderBy(symbol => symbol != candidate.Equation.Own))
            {
                if (candidate.Cleared.SolveFor(unknown) is not null)
                    return Current.Solve(candidate.Equation, unknown);
            }
        }

        return null;
    }

    private IEnumerable<Symbol> UnknownsOf(Candidate candidate) =>
        candidate.Cleared.Unknowns.Where(symbol => symbol != Kept);

    private sealed record Candidate(EquilibriumEquation Equation, LinearEquation Cleared);
}
