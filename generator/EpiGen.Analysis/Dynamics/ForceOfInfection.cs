using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Looks for one function of the states that, held fixed, makes every equation linear, and eliminates the states by it.</summary>
internal sealed class ForceOfInfection(ReducedSystem reduced)
{
    private readonly FrozenSystem _system = reduced.System;
    private readonly ExprPool _pool = reduced.System.Pool;

    // Sums of parameters are carried as single symbols, which keeps the polynomials small and the result in the modeller's terms.
    private readonly Dictionary<Symbol, Expr> _hidden = [];

    public EndemicPolynomial? Eliminate()
    {
        foreach (Expr force in Candidates().Where(force => !_system.Terms.Expand(force).IsEmpty))
        {
            Symbol unknown = _pool.Symbol($"{NameOf(force)}*", rank: 1);
            List<Expr?> linear = reduced.Equations.ConvertAll(equation => Linearize(equation, force, unknown));
            if (
                !linear.Contains(null)
                && Solve(linear!, force, unknown) is { } found
                && found.Guards.Evaluate(_system.FileValue).All(guard => guard >= 0)
            )
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The nonlinear part of an infected equation, per head of one of the states in it; or a definition in proportion to that.</summary>
    private IEnumerable<Expr> Candidates()
    {
        List<CollectedTerm> contacts = reduced
            .Threshold.Infected.Select(state =>
                _system.Terms.Expand(reduced.Rates[state.Index]).Where(IsNonlinear).ToList()
            )
            .FirstOrDefault(terms => terms.Count > 0)
            ?? [];
        IEnumerable<Expr> definitions = _system
            .Definitions.Select(definition => _system.Freeze(definition.Value))
            .Where(value => value.DependsOn(_system.IsState));
        return from state in contacts
                .Take(1)
                .SelectMany(term => StatesIn(term.Factor))
                .OrderBy(reduced.Threshold.Infected.Contains)
            let perHead = _pool.Sum(
                contacts.Where(term => StatesIn(term.Factor).Contains(state)).Select(term => term.Value / state.Symbol)
            )
            let force = _system.Algebra.Simplify(_system.SignAtFileValues(contacts[0].Coefficient) * perHead, 20_000)
            select definitions.FirstOrDefault(value =>
                reduced.Active.TrueForAll(x => _system.Algebra.IsZero((value / force).Derivative(x.Symbol)))
            ) ?? force;
    }

    private string NameOf(Expr force) =>
        _system.Definitions.FirstOrDefault(definition => _system.Freeze(definition.Value) == force)?.Text
        ?? "λΛΦ"
            .Select(letter => $"{letter}")
            .Where(name => _system.Unfrozen.Variables.All(variable => variable.Name.Key != name))
            .DefaultIfEmpty("force")
            .First();

    private bool IsNonlinear(CollectedTerm term) => !term.Factor.IsOne && !_system.IsState(term.Factor);

    private IEnumerable<State> StatesIn(Expr factor) =>
        factor
            .AsFactors()
            .Factors.Where(part => part.AsPower().Exponent is Number { Value: { IsInteger: true, Sign: > 0 } })
            .Select(part => _system.StateOf(part.AsPower().Base))
            .OfType<State>();

    /// <summary>The equation with the unknown in place of the force; null where something nonlinear is left.</summary>
    private Expr? Linearize(Expr equation, Expr force, Symbol unknown)
    {
        CollectedTerm lead = _system.Terms.Expand(force)[0];
        ImmutableArray<CollectedTerm> terms = _system.Terms.Expand(equation);
        Expr exposed = _pool.Sum(
            terms
                .Where(term =>
                    IsNonlinear(term)
                    && (term.Factor / lead.Factor) is var rest
                    && (rest.IsOne || _system.IsState(rest))
                )
                .Select(term =>
                    _system.Algebra.Simplify(term.Coefficient / lead.Coefficient, 5_000) * term.Factor / lead.Factor
                )
        );
        ImmutableArray<CollectedTerm> others = _system.Terms.Expand(equation - exposed * force);
        return others.Any(IsNonlinear)
            ? null
            : _pool.Sum(
                others
                    .Select(term => Hide(term.Coefficient) * term.Factor)
                    .Concat(
                        _system.Terms.Expand(exposed).Select(term => Hide(term.Coefficient) * unknown * term.Factor)
                    )
            );
    }

    private Expr Hide(Expr coefficient) =>
        new Substitution(node =>
        {
            if (node is not Sum sum || node.DependsOn(_system.IsState))
                return null;
            Expr positive = sum.IsNegated ? sum.Opposite : sum;
            Symbol name = _hidden.FirstOrDefault(pair => pair.Value == positive).Key ?? _pool.Symbol("sum");
            _hidden[name] = positive;
            return sum.IsNegated ? -name : name;
        }).Apply(coefficient);

    private EndemicPolynomial? Solve(List<Expr> equations, Expr force, Symbol unknown)
    {
        var atZero = new Substitution(node => _system.IsState(node) ? _pool.Zero : null);
        ExprMatrix matrix = -_system.JacobianOf(equations, reduced.Active);
        var reveal = new Substitution(_hidden);
        Expr hiddenDeterminant = matrix.Determinant(),
            determinant = reveal.Apply(hiddenDeterminant);
        if (
            !_system.Algebra.Point.IsNonzero(determinant)
            || matrix.Solve(new(_pool, equations.Count, 1, (i, _) => atZero.Apply(equations[i]))) is not { } solution
        )
        {
            return null;
        }

        Dictionary<Symbol, Expr> states = Enumerable
            .Range(0, equations.Count)
            .ToDictionary(i => reduced.Active[i].Symbol, i => solution[i, 0]);
        Expr balance = Hide(force).Substitute(states) - unknown;
        reveal = new Substitution(_hidden);
        var algebra = new NormalForm(
            _pool,
            _hidden.Aggregate(_system.Domain.With(unknown, Bounds.Positive), (domain, pair) =>
                domain.With(pair.Key, Bounds.Of(_system.Algebra.SignOf(pair.Value)))
            )
        );
        if (
            algebra.Of(balance) is not { IsZero: false } fraction
            || fraction.Variables.Any(atom => atom != unknown && atom.DependsOn(unknown))
        )
            return null;

        ILookup<bool, Factor> hasRoots = fraction
            .Factors.Where(factor => factor.Exponent > 0 && algebra.SignOf(factor.Base).May(Sign.Zero))
            .ToLookup(factor => factor.Base.Degree(unknown) > 0);
        Polynomial polynomial = Fraction
            .Of(_pool, 1, hasRoots[true].Select(factor => factor with { Exponent = 1 }))
            .Numerator;
        List<Expr> coefficients =
        [
            .. polynomial.Coefficients(unknown).Select(c => reveal.Apply(algebra.ToExpr(Fraction.Of(c)))),
        ];

        // Sums that were kept apart can cancel once they are opened.
        coefficients =
        [
            .. coefficients
                .Select(c => _system.Algebra.IsZero(c) ? _pool.Zero : c)
                .SkipWhile(c => c.IsZero)
                .Reverse()
                .SkipWhile(c => c.IsZero)
                .Reverse(),
        ];
        if (coefficients.Count == 0)
            return null;
        int flip = _system.SignAtFileValues(coefficients[coefficients.Count - 1]) < 0 ? -1 : 1;
        List<Expr> constants = [.. hasRoots[false].Select(factor => reveal.Apply(factor.Base.ToExpr()))];
        if (algebra.Of(hiddenDeterminant) is not { } factored || PositiveParts(force) is not { } parts)
            return null;

        // An equilibrium at a root of the determinant is no root of the polynomial. Coefficients of one sign rule that out.
        IEnumerable<Expr> ofOneSign =
            from factor in factored.Factors
            where factor.Base.Degree(unknown) > 0 && algebra.SignOf(factor.Base).May(Sign.Zero)
            let terms = factor
                .Base.Coefficients(unknown)
                .Where(c => !c.IsZero)
                .Select(c => reveal.Apply(c.ToExpr()))
                .ToList()
            from term in terms
            select _system.SignAtFileValues(terms[0]) * term;
        return new(
            unknown,
            force,
            [.. coefficients.Select(c => flip * c)],
            [.. reduced.Active.Select(state => (state, reveal.Apply(algebra.Simplify(states[state.Symbol], 15_000))))],
            [determinant, .. constants]
        )
        {
            Guards =
            [
                .. ofOneSign,
                .. parts,
                .. constants
                    .Prepend(determinant.Substitute(unknown, _pool.One))
                    .Select(value => _pool.Call(Builtin.Abs, value)),
            ],
        };
    }

    /// <summary>The coefficients that must be positive for the force to be; null where that is not enough.</summary>
    private List<Expr>? PositiveParts(Expr force) =>
        _system.Algebra.SignOf(force) == Sign.Positive ? []
        : _system.Terms.Expand(force) is var terms
        && terms.All(term => _system.Algebra.SignOf(term.Factor) == Sign.Positive)
            ? [.. terms.Select(term => term.Coefficient)]
        : null;
}
