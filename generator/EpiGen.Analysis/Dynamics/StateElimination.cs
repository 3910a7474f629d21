using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Solves the equations of an equilibrium for one state after another, until a polynomial in one infected state is left.
/// It serves where no single force of infection does: with a vector, logistic growth or treatment that saturates.
/// </summary>
internal sealed class StateElimination
{
    private const int MostStates = 8,
        MostTried = 2;

    private readonly ReducedSystem _reduced;
    private readonly NormalForm _algebra;
    private readonly ExprPool _pool;
    private readonly List<(State State, Expr Value)> _solved = [];
    private readonly HashSet<Polynomial> _regular = [];

    // The factors of denominators and of solved states, none of which can vanish at a positive equilibrium.
    private HashSet<Polynomial> _nonzero = [];

    private StateElimination(ReducedSystem reduced) =>
        (_reduced, _algebra, _pool) = (reduced, reduced.System.Algebra, reduced.System.Pool);

    public static EndemicPolynomial? Eliminate(ReducedSystem reduced) =>
        reduced.Active.Count > MostStates
            ? null
            : reduced
                .Threshold.Infected.Intersect(reduced.Active)
                .Take(MostTried)
                .Select(state => new StateElimination(reduced).AllBut(state))
                .FirstOrDefault(found => found is not null);

    private EndemicPolynomial? AllBut(State last)
    {
        List<Fraction?> rates = _reduced.Equations.ConvertAll(_algebra.Of);
        if (
            rates.Exists(rate =>
                rate is null
                || rate.Variables.Any(atom => atom is not Symbol && atom.DependsOn(_reduced.System.IsState))
            )
        )
            return null;
        _nonzero.UnionWith(
            rates.SelectMany(rate => rate!.Factors).Where(factor => factor.Exponent < 0).Select(factor => factor.Base)
        );
        List<Polynomial> equations = rates.ConvertAll(rate => Essential(rate!));
        for (
            List<State> open = _reduced.Active.FindAll(state => state != last);
            open.Count > 0;
            open.Remove(_solved[_solved.Count - 1].State)
        )
        {
            if (!SolveOne(equations, open))
                return null;
        }

        return equations[0].Degree(last.Symbol) == 0 ? null : Describe(equations[0], last);
    }

    /// <summary>The equation ax + b = 0 loses no solution with a positive x as long as a or b cannot vanish.</summary>
    private bool SolveOne(List<Polynomial> equations, List<State> open)
    {
        var pivots =
            from equation in equations.OrderBy(each => each.Terms.Count)
            from state in open
            where equation.Degree(state.Symbol) == 1
            let parts = equation.Coefficients(state.Symbol)
            where parts.Any(part => !part.IsZero && Fraction.Of(part).Factors.All(factor => IsNonzero(factor.Base)))
            select new
            {
                Equation = equation,
                State = state,
                Numerator = -parts[0],
                Denominator = parts[1],
            };
        if (pivots.FirstOrDefault() is not { } pivot)
            return false;

        Fraction Solved(Polynomial polynomial) =>
            Fraction.Of(polynomial.Substitute(pivot.State.Symbol, pivot.Numerator, pivot.Denominator));
        _nonzero =
        [
            .. _nonzero
                .Append(pivot.Numerator)
                .Append(pivot.Denominator)
                .SelectMany(known => Solved(known).Factors)
                .Select(factor => factor.Base),
        ];
        _solved.Add((pivot.State, pivot.Numerator.ToExpr() / pivot.Denominator.ToExpr()));
        equations.Remove(pivot.Equation);
        for (int i = 0; i < equations.Count; i++)
            equations[i] = Essential(Solved(equations[i]));
        return true;
    }

    private bool IsNonzero(Polynomial factor) => _nonzero.Contains(factor) || !_algebra.SignOf(factor).May(Sign.Zero);

    /// <summary>The factors of a numerator that states can make vanish, each once.</summary>
    private Polynomial Essential(Fraction rate)
    {
        ILookup<bool, Factor> holdsStates = rate
            .Factors.Where(factor => factor.Exponent > 0)
            .ToLookup(factor => factor.Base.Variables.Any(_reduced.System.IsState));
        _regular.UnionWith(holdsStates[false].Select(factor => factor.Base));
        return Fraction
            .Of(
                _pool,
                rate.IsZero ? 0 : 1,
                holdsStates[true]
                    .Where(factor => !IsNonzero(factor.Base))
                    .Select(factor => factor with { Exponent = 1 })
            )
            .Numerator;
    }

    private EndemicPolynomial? Describe(Polynomial polynomial, State last)
    {
        Symbol unknown = _pool.Symbol($"{last.Text}*", rank: 1);
        var algebra = new NormalForm(_pool, _reduced.System.Domain.With(unknown, Bounds.Positive));
        Dictionary<Symbol, Expr> states = new() { [last.Symbol] = unknown };
        foreach ((State state, Expr value) in Enumerable.Reverse(_solved))
        {
            if (algebra.Of(value.Substitute(states)) is not { } fraction)
                return null;
            states[state.Symbol] = algebra.ToExpr(fraction);
        }

        List<Expr> coefficients =
        [
            .. polynomial.Coefficients(last.Symbol).Select(c => _algebra.ToExpr(Fraction.Of(c))),
        ];
        int flip = _reduced.System.SignAtFileValues(coefficients[coefficients.Count - 1]) < 0 ? -1 : 1;
        List<Expr> regular = [.. _regular.Select(factor => factor.ToExpr())];
        return new(
            unknown,
            last.Symbol,
            [.. coefficients.Select(c => flip * c)],
            [.. _reduced.Active.Select(state => (state, states[state.Symbol]))],
            [.. regular]
        )
        {
            Guards = [.. regular.Select(factor => _pool.Call(Builtin.Abs, factor))],
        };
    }
}
