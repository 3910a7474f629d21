using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>How the sum of some states changes, and the level that it would rest at.</summary>
internal sealed class PopulationGrowth
{
    private const int MostLossesCompared = 3;
    private const long CoefficientAllowance = 5_000;
    private const long BoundAllowance = 20_000;

    private readonly ThresholdAnalysis _threshold;
    private readonly FrozenSystem _system;
    private readonly ExprPool _pool;
    private readonly List<State> _states;
    private readonly HashSet<Expr> _members;
    private readonly List<CollectedTerm> _terms = [];

    // The coefficient that every member has alike, such as −μ for natural deaths.
    private readonly Expr _common;
    private readonly Expr _inflow;

    public PopulationGrowth(ThresholdAnalysis threshold, List<State> states)
    {
        _threshold = threshold;
        _system = threshold.System;
        _pool = _system.Pool;
        _states = states;
        _members = [.. states.Select(state => state.Symbol)];

        Expr rate = _pool.Sum(states.Select(state => _system.Rates[state.Index]));
        foreach ((Expr factor, Expr coefficient) in _system.Terms.Expand(rate))
            _terms.Add(new(factor, _system.Algebra.Simplify(coefficient, CoefficientAllowance)));
        _common = _pool.Sum(states.Select(PartsOfCoefficient).Aggregate((a, b) => a.Intersect(b).ToList()));
        _inflow = _pool.Sum(_terms.Where(term => term.Factor.IsOne).Select(term => term.Coefficient));
    }

    /// <summary>The time derivative, in which what every member loses alike is written once with the total.</summary>
    public Expr Rate(Expr total)
    {
        Expr shared = _inflow + _common * total;
        IEnumerable<IGrouping<Expr, Expr>> byCoefficient = _terms
            .Where(term => !term.Factor.IsOne)
            .GroupBy(OwnCoefficient, term => term.Factor);
        return shared + _pool.Sum(byCoefficient.Select(factors => factors.Key * _pool.Sum(factors)));
    }

    /// <summary>A candidate for the edge of an invariant region, over parameters.</summary>
    public Expr? Bound() => RestingLevel() is { } level ? _system.Algebra.Simplify(level, BoundAllowance) : null;

    private Expr? RestingLevel()
    {
        if (_inflow.IsZero && _terms.TrueForAll(term => IsNegative(term.Coefficient)))
            return _pool.Sum(_states.Select(_threshold.NominalValueOf));

        bool isLinear = _terms.TrueForAll(term => term.Factor.IsOne || _system.IsState(term.Factor));
        if (IsPositive(_inflow) && IsNegative(_common) && isLinear)
            return -_inflow / _common;
        if (IsPositive(_inflow) && SlowestLoss() is { } slowest)
            return _inflow / slowest;
        if (_threshold.DiseaseFree is { Unknowns.IsEmpty: true } diseaseFree)
            return _pool.Sum(_states.Select(state => diseaseFree.Formulas[state.Index]));
        return null;
    }

    /// <summary>
    /// The least of the rates at which the members leave, where each does and nothing else changes the total.
    /// </summary>
    private Expr? SlowestLoss()
    {
        List<CollectedTerm> losses = _terms.FindAll(term => !term.Factor.IsOne);
        if (!_members.SetEquals(losses.Select(term => term.Factor)))
            return null;
        if (!losses.TrueForAll(term => IsNegative(term.Coefficient)))
            return null;

        List<Expr> rates = [.. losses.Select(term => -term.Coefficient).Distinct()];
        bool ExceedsAnother(Expr rate) => rates.Exists(other => _system.Algebra.SignOf(rate - other) == Sign.Positive);
        List<Expr> least = rates.FindAll(rate => !ExceedsAnother(rate));
        return least.Count > MostLossesCompared ? null : least.Aggregate((a, b) => _pool.Call(Builtin.Min, a, b));
    }

    private IEnumerable<Expr> PartsOfCoefficient(State state) =>
        _terms.Where(term => term.Factor == state.Symbol).SelectMany(term => _pool.Sum(term.Coefficient).AsTerms());

    private Expr OwnCoefficient(CollectedTerm term) =>
        _members.Contains(term.Factor) ? term.Coefficient - _common : term.Coefficient;

    private bool IsPositive(Expr coefficient) => _system.SignAtFileValues(coefficient) > 0;

    private bool IsNegative(Expr coefficient) => _system.SignAtFileValues(coefficient) < 0;
}
