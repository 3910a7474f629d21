using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Solves the equations of an equilibrium for one state after another, until a polynomial in one infected state is
/// left. It serves where no single force of infection does: with a vector, logistic growth or treatment that saturates.
/// </summary>
internal sealed class StateElimination
{
    private const int MostStates = 8;
    private const int MostTried = 2;

    private readonly ReducedSystem _reduced;
    private readonly NormalForm _algebra;
    private readonly ExprPool _pool;
    private readonly List<(State State, Expr Value)> _solved = [];
    private readonly HashSet<Polynomial> _regular = [];

    // The factors of denominators and of solved states, none of which can vanish at a positive equilibrium.
    private HashSet<Polynomial> _nonzero = [];

    private StateElimination(ReducedSystem reduced)
    {
        _reduced = reduced;
        _algebra = reduced.System.Algebra;
        _pool = reduced.System.Pool;
    }

    public static EndemicPolynomial? Eliminate(ReducedSystem reduced)
    {
        if (reduced.Active.Count > MostStates)
            return null;
        foreach (State last in reduced.Threshold.Infected.Intersect(reduced.Active).Take(MostTried))
        {
            if (new StateElimination(reduced).AllBut(last) is { } polynomial)
                return polynomial;
        }

        return null;
    }

    private EndemicPolynomial? AllBut(State last)
    {
        List<Fraction?> rates = _reduced.Equations.ConvertAll(_algebra.Of);
        if (!rates.TrueForAll(IsRationalInStates))
            return null;
        IEnumerable<Factor> denominators = rates.SelectMany(rate => rate!.Factors).Where(factor => factor.Exponent < 0);
        _nonzero.UnionWith(denominators.Select(factor => factor.Base));

        List<Polynomial> equations = rates.ConvertAll(rate => Essential(rate!));
        List<State> open = _reduced.Active.FindAll(state => state != last);
        while (open.Count > 0)
        {
            if (FindPivot(equations, open) is not { } pivot)
                return null;
            Substitute(pivot, equations);
            open.Remove(pivot.State);
        }

        return equations[0].Degree(last.Symbol) == 0 ? null : Describe(equations[0], last);
    }

    private bool IsRationalInStates(Fraction? rate) =>
        rate is not null && rate.Variables.All(atom => atom is Symbol || !atom.DependsOn(_reduced.System.IsState));

    /// <summary>
    /// The shortest equation that is linear in an open state. The equation ax + b = 0 loses no solution with a positive
    /// x as long as a or b cannot vanish.
    /// </summary>
    private Pivot? FindPivot(List<Polynomial> equations, List<State> open)
    {
        foreach (Polynomial equation in equations.OrderBy(each => each.Terms.Count))
        {
            foreach (State state in open.Where(state => equation.Degree(state.Symbol) == 1))
            {
                var parts = equation.Coefficients(state.Symbol);
                if (parts.Any(CannotVanish))
                    return new Pivot(equation, state, Numerator: -parts[0], Denominator: parts[1]);
            }
        }

        return null;
    }

    private void Substitute(Pivot pivot, List<Polynomial> equations)
    {
        Fraction Solved(Polynomial polynomial) =>
            Fraction.Of(polynomial.Substitute(pivot.State.Symbol, pivot.Numerator, pivot.Denominator));

        List<Polynomial> known = [.. _nonzero, pivot.Numerator, pivot.Denominator];
        _nonzero = [.. known.SelectMany(polynomial => Solved(polynomial).Factors).Select(factor => factor.Base)];
        _solved.Add((pivot.State, pivot.Numerator.ToExpr() / pivot.Denominator.ToExpr()));
        equations.Remove(pivot.Equation);
        for (int i = 0; i < equations.Count; i++)
            equations[i] = Essential(Solved(equations[i]));
    }

    private bool CannotVanish(Polynomial polynomial) =>
        !polynomial.IsZero && Fraction.Of(polynomial).Factors.All(factor => IsNonzero(factor.Base));

    private bool IsNonzero(Polynomial factor) => _nonzero.Contains(factor) || !_algebra.SignOf(factor).May(Sign.Zero);

    /// <summary>The factors of a numerator that states can make vanish, each once.</summary>
    private Polynomial Essential(Fraction rate)
    {
        ILookup<bool, Factor> holdsStates = rate
            .Factors.Where(factor => factor.Exponent > 0)
            .ToLookup(factor => factor.Base.Variables.Any(_reduced.System.IsState));
        _regular.UnionWith(holdsStates[false].Select(factor => factor.Base));
        IEnumerable<Factor> essential = holdsStates[true]
            .Where(factor => !IsNonzero(factor.Base))
            .Select(factor => factor with { Exponent = 1 });
        return Fraction.Of(_pool, rate.IsZero ? 0 : 1, essential).Numerator;
    }

    private EndemicPolynomial? Describe(Polynomial polynomial, State last)
    {
        Symbol unknown = _pool.Symbol($"{last.Text}*", rank: 1);
        var algebra = new NormalForm(_pool, _reduced.System.Algebra.Domain.With(unknown, Bounds.Positive));
        Dictionary<Symbol, Expr> states = new() { [last.Symbol] = unknown };
        foreach ((State state, Expr value) in Enumerable.Reverse(_solved))
        {
            if (algebra.Of(value.Substitute(states)) is not { } fraction)
                return null;
            states[state.Symbol] = algebra.ToExpr(fraction);
        }

        Expr Written(Polynomial coefficient) => _algebra.ToExpr(Fraction.Of(coefficient));
        List<Expr> coefficients = [.. polynomial.Coefficients(last.Symbol).Select(Written)];
        int sign = _reduced.System.SignAtFileValues(coefficients[^1]) < 0 ? -1 : 1;
        List<Expr> regular = [.. _regular.Select(factor => factor.ToExpr())];
        coefficients = coefficients.ConvertAll(coefficient => sign * coefficient);
        List<(State, Expr)> values = _reduced.Active.ConvertAll(state => (state, states[state.Symbol]));
        return new(unknown, last.Symbol, [.. coefficients], [.. values], [.. regular])
        {
            Guards = [.. regular.Select(factor => _pool.Call(Builtin.Abs, factor))],
        };
    }

    /// <summary>An equation, solved for a state as a quotient.</summary>
    private sealed record Pivot(Polynomial Equation, State State, Polynomial Numerator, Polynomial Denominator);
}
