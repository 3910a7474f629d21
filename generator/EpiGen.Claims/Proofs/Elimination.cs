using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>An equation that holds at an equilibrium.</summary>
/// <param name="Own">The unknown that it is most natural to solve it for.</param>
/// <param name="Source">Where it comes from, as a formula.</param>
internal sealed record Balance(Expr Zero, Symbol Own, Prose Source);

/// <summary>One equation solved for one symbol.</summary>
/// <param name="Region">What is left once this and the earlier steps are put in.</param>
internal sealed record EliminationStep(Balance Balance, Symbol Solved, Expr Value, Region Region);

/// <summary>
/// Solves the equations of an equilibrium one after another, each for a symbol in which it is linear. Every equilibrium lies in the
/// region of every step, so what is proved there holds at all of them. Once no equation is left, every point of the region is one.
/// </summary>
internal sealed class Elimination(Region start, IReadOnlyList<Balance> balances, bool statesFirst, long allowance)
{
    private readonly List<EliminationStep> _steps = [];
    private readonly List<Balance> _left = [.. balances];
    private Region _region = start;
    private long _allowance = allowance;
    private bool _isStuck;

    /// <summary>Each step is taken when it is first asked for.</summary>
    public IEnumerable<EliminationStep> Steps
    {
        get
        {
            for (int i = 0; i < _steps.Count || Advance(); i++)
                yield return _steps[i];
        }
    }

    /// <summary>The equilibria as a region, which may be empty; null where an equation could not be solved.</summary>
    public Region? Solved => Steps.Count() >= 0 && (_left.Count == 0 || _region.IsEmpty) ? _region : null;

    /// <summary>Whether the steps so far have shown that there is no equilibrium.</summary>
    public bool IsContradictory => _region.IsEmpty;

    private bool Advance()
    {
        if (_isStuck || _left.Count == 0 || _region.IsEmpty)
            return false;
        Budget budget = _region.Space.Pool.Budget;
        long before = budget.Spent;
        EliminationStep? step = budget.Try(_allowance, Next);
        _allowance -= budget.Spent - before;
        _isStuck = step is null;
        if (step is null)
            return false;
        _left.Remove(step.Balance);
        _steps.Add(step);
        _region = step.Region;
        return true;
    }

    private EliminationStep? Next()
    {
        ClaimSpace space = _region.Space;
        List<(Balance Balance, LinearEquation Equation)> open = [];
        foreach (Balance balance in _left.OrderBy(each => _region.Apply(each.Zero).Length).ToList())
        {
            if (LinearEquation.Of(_region.Apply(balance.Zero), _region) is not { } equation)
                return null;
            if (equation.IsSettled)
            {
                _left.Remove(balance);
                _region = equation.Polynomial.IsZero ? _region : _region.Emptied();
                if (_region.IsEmpty)
                    return null;
                continue;
            }

            // A value that is plainly positive brings no condition with it, and keeps later signs visible.
            IEnumerable<Symbol> preferred = equation.Unknowns.Where(symbol =>
                statesFirst ? symbol == balance.Own : space.IsParameter(symbol)
            );
            if (
                Solve(balance, equation, preferred, value => _region.Bounded.SignOf(value) == Sign.Positive) is { } easy
            )
                return easy;
            open.Add((balance, equation));
        }

        bool IsState(Symbol symbol) => !space.IsParameter(symbol);
        return First(symbol => IsState(symbol) == statesFirst) ?? First(symbol => IsState(symbol) != statesFirst);

        EliminationStep? First(Func<Symbol, bool> wanted) =>
            open.OrderBy(each => each.Equation.Polynomial.Terms.Count)
                .Select(each =>
                    Solve(
                        each.Balance,
                        each.Equation,
                        each.Equation.Unknowns.Where(wanted).OrderBy(symbol => symbol != each.Balance.Own),
                        _ => true
                    )
                )
                .FirstOrDefault(step => step is not null);
    }

    private EliminationStep? Solve(
        Balance balance,
        LinearEquation equation,
        IEnumerable<Symbol> unknowns,
        Func<Expr, bool> accepts
    ) =>
        unknowns
            .Select(unknown =>
                equation.SolveFor(unknown) is { } value && accepts(value)
                    ? new EliminationStep(balance, unknown, value, _region.Solve(unknown, value))
                    : null
            )
            .FirstOrDefault(step => step is not null);
}
