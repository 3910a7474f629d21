namespace EpiGen.Claims;

/// <summary>One equation solved for one symbol.</summary>
/// <param name="Region">What is left once this and the earlier steps are put in.</param>
internal sealed record EliminationStep(EquilibriumEquation Equation, Symbol Solved, Expr Value, Region Region);

/// <summary>
/// Solves the equations of an equilibrium one after another, each for a symbol in which it is linear. Every
/// equilibrium lies in the region of every step, so what is proved there holds at all of them. Once no equation is
/// left, every point of the region is one.
/// </summary>
/// <param name="statesFirst">Whether states are solved for in preference to parameters, or the other way round.</param>
internal sealed class Elimination(
    Region start,
    IReadOnlyList<EquilibriumEquation> equations,
    bool statesFirst,
    long allowance
)
{
    private readonly List<EliminationStep> _steps = [];
    private readonly List<EquilibriumEquation> _unsolved = [.. equations];
    private Region _region = start;
    private long _allowance = allowance;
    private bool _isStuck;

    /// <summary>Whether the steps so far have shown that there is no equilibrium.</summary>
    public bool IsContradictory => _region.IsEmpty;

    private bool IsFinished => _isStuck || _unsolved.Count == 0 || _region.IsEmpty;

    /// <summary>Each step is taken when it is first asked for.</summary>
    public IEnumerable<EliminationStep> Steps()
    {
        for (int i = 0; ; i++)
        {
            if (i == _steps.Count && !IsFinished)
                TakeStep();
            if (i == _steps.Count)
                yield break;
            yield return _steps[i];
        }
    }

    /// <summary>The equilibria as a region, which may be empty; null where an equation could not be solved.</summary>
    public Region? SolveAll()
    {
        while (!IsFinished)
            TakeStep();
        return _unsolved.Count == 0 || _region.IsEmpty ? _region : null;
    }

    private void TakeStep()
    {
        Budget budget = _region.Space.Pool.Budget;
        long spentBefore = budget.Spent;
        EliminationStep? step = budget.Try(_allowance, FindStep);
        _allowance -= budget.Spent - spentBefore;
        if (step is null)
        {
            _isStuck = true;
            return;
        }

        _unsolved.Remove(step.Equation);
        _steps.Add(step);
        _region = step.Region;
    }

    /// <summary>Tries the shortest equations first, and drops those that the earlier steps have settled.</summary>
    private EliminationStep? FindStep()
    {
        List<Candidate> candidates = [];
        List<EquilibriumEquation> shortestFirst = [.. _unsolved.OrderBy(each => _region.Apply(each.Residual).Length)];
        foreach (EquilibriumEquation equation in shortestFirst)
        {
            if (ClearedEquation.Of(_region.Apply(equation.Residual), _region) is not { } cleared)
                return null;
            if (cleared.IsIdentity)
            {
                _unsolved.Remove(equation);
                continue;
            }

            if (cleared.IsContradiction)
            {
                _unsolved.Remove(equation);
                _region = _region.Emptied();
                return null;
            }

            var candidate = new Candidate(equation, cleared);
            if (SolveWithPositiveValue(candidate) is { } step)
                return step;
            candidates.Add(candidate);
        }

        return SolveAny(candidates, forState: statesFirst) ?? SolveAny(candidates, forState: !statesFirst);
    }

    /// <summary>A value that is plainly positive brings no condition with it, and keeps later signs visible.</summary>
    private EliminationStep? SolveWithPositiveValue(Candidate candidate)
    {
        foreach (Symbol unknown in candidate.Cleared.LinearUnknowns)
        {
            bool isPreferred = statesFirst ? unknown == candidate.Equation.Unknown : _region.Space.IsParameter(unknown);
            if (!isPreferred)
                continue;
            if (candidate.Cleared.SolveFor(unknown) is { } value && _region.Bounded.SignOf(value) == Sign.Positive)
                return Step(candidate.Equation, unknown, value);
        }

        return null;
    }

    private EliminationStep? SolveAny(List<Candidate> candidates, bool forState)
    {
        bool IsWanted(Symbol symbol) => _region.Space.IsParameter(symbol) != forState;

        foreach (Candidate candidate in candidates.OrderBy(each => each.Cleared.Polynomial.Terms.Count))
        {
            IEnumerable<Symbol> unknowns = candidate.Cleared.LinearUnknowns.Where(IsWanted);
            foreach (Symbol unknown in unknowns.OrderBy(symbol => symbol != candidate.Equation.Unknown))
            {
                if (candidate.Cleared.SolveFor(unknown) is { } value)
                    return Step(candidate.Equation, unknown, value);
            }
        }

        return null;
    }

    private EliminationStep Step(EquilibriumEquation equation, Symbol unknown, Expr value) =>
        new(equation, unknown, value, _region.PinWithinBounds(unknown, value));

    private sealed record Candidate(EquilibriumEquation Equation, ClearedEquation Cleared);
}
