using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Looks for one function of the states that, held fixed, makes every equation linear, and eliminates the states by it.
/// </summary>
internal sealed class ForceOfInfection(ReducedSystem reduced)
{
    private const long CoefficientAllowance = 5_000;
    private const long StateAllowance = 15_000;

    private readonly FrozenSystem _system = reduced.System;
    private readonly ExprPool _pool = reduced.System.Pool;
    private readonly ForceCandidates _candidates = new(reduced);
    private readonly HiddenSums _sums = new(reduced.System);

    public EndemicPolynomial? Eliminate()
    {
        foreach (Expr force in _candidates.All())
        {
            if (_system.Terms.Expand(force).IsEmpty)
                continue;
            Symbol unknown = _pool.Symbol($"{_candidates.NameOf(force)}*", rank: 1);
            List<Expr?> linear = reduced.Equations.ConvertAll(equation => Linearize(equation, force, unknown));
            if (linear.Contains(null) || SolveForStates(linear!) is not { } solution)
                continue;
            EndemicPolynomial? polynomial = Balance(solution, force, unknown);
            if (polynomial is not null && polynomial.Guards.Evaluate(_system.FileValue).All(guard => guard >= 0))
                return polynomial with { LinearEquations = [.. linear.Select(each => _sums.Revealer().Apply(each!))] };
        }

        return null;
    }

    /// <summary>The equation with the unknown in place of the force; null where something nonlinear is left.</summary>
    private Expr? Linearize(Expr equation, Expr force, Symbol unknown)
    {
        Expr exposed = _pool.Sum(ExposedTerms(_system.Terms.Expand(force)[0], _system.Terms.Expand(equation)));
        ImmutableArray<CollectedTerm> others = _system.Terms.Expand(equation - exposed * force);
        if (others.Any(_candidates.IsNonlinear))
            return null;

        IEnumerable<Expr> linear = others.Select(term => _sums.Hide(term.Coefficient) * term.Factor);
        IEnumerable<Expr> infections = _system
            .Terms.Expand(exposed)
            .Select(term => _sums.Hide(term.Coefficient) * unknown * term.Factor);
        return _pool.Sum(linear.Concat(infections));
    }

    /// <summary>What the force multiplies in an equation, as told by the force's first term.</summary>
    private IEnumerable<Expr> ExposedTerms(CollectedTerm lead, ImmutableArray<CollectedTerm> terms)
    {
        foreach (CollectedTerm term in terms.Where(_candidates.IsNonlinear))
        {
            Expr rest = term.Factor / lead.Factor;
            if (!rest.IsOne && !_system.IsState(rest))
                continue;
            Expr coefficient = _system.Algebra.Simplify(term.Coefficient / lead.Coefficient, CoefficientAllowance);
            yield return coefficient * term.Factor / lead.Factor;
        }
    }

    private LinearSolution? SolveForStates(List<Expr> equations)
    {
        ExprMatrix matrix = -_system.JacobianOf(equations, reduced.Active);
        Expr determinant = matrix.Determinant();
        Expr revealed = _sums.Revealer().Apply(determinant);
        if (!_system.Algebra.Point.IsNonzero(revealed))
            return null;

        var atZero = new Substitution(node => _system.IsState(node) ? _pool.Zero : null);
        var constants = new ExprMatrix(_pool, equations.Count, 1, (row, _) => atZero.Apply(equations[row]));
        if (matrix.Solve(constants) is not { } solution)
            return null;

        Dictionary<Symbol, Expr> states = [];
        for (int row = 0; row < equations.Count; row++)
            states[reduced.Active[row].Symbol] = solution[row, 0];
        return new(states, determinant, revealed);
    }

    /// <summary>The force at the solved states must be the unknown itself, which leaves a polynomial in it.</summary>
    private EndemicPolynomial? Balance(LinearSolution solution, Expr force, Symbol unknown)
    {
        Expr balance = _sums.Hide(force).Substitute(solution.States) - unknown;
        Substitution reveal = _sums.Revealer();
        var algebra = new NormalForm(_pool, _sums.Extend(_system.Algebra.Domain.With(unknown, Bounds.Positive)));
        if (algebra.Of(balance) is not { IsZero: false } fraction)
            return null;
        if (fraction.Variables.Any(atom => atom != unknown && atom.DependsOn(unknown)))
            return null;

        ILookup<bool, Factor> holdsUnknown = fraction
            .Factors.Where(factor => factor.Exponent > 0 && algebra.SignOf(factor.Base).May(Sign.Zero))
            .ToLookup(factor => factor.Base.Degree(unknown) > 0);
        IEnumerable<Factor> eachOnce = holdsUnknown[true].Select(factor => factor with { Exponent = 1 });
        Polynomial polynomial = Fraction.Of(_pool, 1, eachOnce).Numerator;
        Expr Written(Polynomial coefficient) => reveal.Apply(algebra.ToExpr(Fraction.Of(coefficient)));
        List<Expr> coefficients = WithoutOuterZeros([.. polynomial.Coefficients(unknown).Select(Written)]);
        if (coefficients.Count == 0)
            return null;

        int sign = _system.SignAtFileValues(coefficients[^1]) < 0 ? -1 : 1;
        List<Expr> constants = [.. holdsUnknown[false].Select(factor => reveal.Apply(factor.Base.ToExpr()))];
        if (algebra.Of(solution.Determinant) is not { } determinant || PositiveParts(force) is not { } parts)
            return null;

        coefficients = coefficients.ConvertAll(coefficient => sign * coefficient);
        Expr ValueOf(State state) => reveal.Apply(algebra.Simplify(solution.States[state.Symbol], StateAllowance));
        List<(State, Expr)> states = reduced.Active.ConvertAll(state => (state, ValueOf(state)));

        List<Expr> guards = [.. GuardsAgainstRoots(determinant, unknown, algebra, reveal), .. parts];
        List<Expr> nonzero = [solution.RevealedDeterminant.Substitute(unknown, _pool.One), .. constants];
        guards.AddRange(nonzero.Select(value => _pool.Call(Builtin.Abs, value)));
        return new(unknown, force, [.. coefficients], [.. states], [solution.RevealedDeterminant, .. constants])
        {
            Guards = [.. guards],
        };
    }

    /// <summary>Sums that were kept apart can cancel once they are opened.</summary>
    private List<Expr> WithoutOuterZeros(List<Expr> coefficients)
    {
        List<Expr> exact = coefficients.ConvertAll(each => _system.Algebra.IsZero(each) ? _pool.Zero : each);
        int degree = exact.FindLastIndex(each => !each.IsZero);
        return [.. exact.Take(degree + 1).SkipWhile(each => each.IsZero)];
    }

    /// <summary>
    /// An equilibrium at a root of the determinant is no root of the polynomial. A factor whose coefficients have one
    /// sign has no positive root, so each coefficient is a guard, with the sign that the first has in the file.
    /// </summary>
    private List<Expr> GuardsAgainstRoots(Fraction determinant, Symbol unknown, NormalForm algebra, Substitution reveal)
    {
        List<Expr> guards = [];
        foreach (Factor factor in determinant.Factors)
        {
            if (factor.Base.Degree(unknown) <= 0 || !algebra.SignOf(factor.Base).May(Sign.Zero))
                continue;
            IEnumerable<Polynomial> nonzero = factor.Base.Coefficients(unknown).Where(each => !each.IsZero);
            List<Expr> coefficients = [.. nonzero.Select(each => reveal.Apply(each.ToExpr()))];
            foreach (Expr coefficient in coefficients)
                guards.Add(_system.SignAtFileValues(coefficients[0]) * coefficient);
        }

        return guards;
    }

    /// <summary>The coefficients that must be positive for the force to be; null where that is not enough.</summary>
    private List<Expr>? PositiveParts(Expr force)
    {
        if (_system.Algebra.SignOf(force) == Sign.Positive)
            return [];
        ImmutableArray<CollectedTerm> terms = _system.Terms.Expand(force);
        if (terms.Any(term => _system.Algebra.SignOf(term.Factor) != Sign.Positive))
            return null;
        return [.. terms.Select(term => term.Coefficient)];
    }

    /// <summary>
    /// The active states and the determinant of their equations, over the unknown and the hidden sums.
    /// </summary>
    private sealed record LinearSolution(Dictionary<Symbol, Expr> States, Expr Determinant, Expr RevealedDeterminant);
}
