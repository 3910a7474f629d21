using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// LaSalle's step for a Volterra function: the equilibrium must be the only whole solution on which V′ stays zero.
/// </summary>
/// <remarks>
/// There every negative term C·g(m) vanishes, so each such product m of ratios is 1. That makes a ratio 1 where m is a
/// power of it, and two ratios equal where m is a power of their quotient. A state whose ratio is 1 is at rest, so its
/// rate is zero too, which may fix a further product. This goes on until nothing more follows.
/// </remarks>
/// <param name="rateTerms">The terms of each rate. In their factors, a state's symbol stands for its ratio.</param>
internal sealed class LaSalleInvariance(Scope scope, Dictionary<State, List<CollectedTerm>> rateTerms)
{
    // What each ratio is known to equal: 1, another ratio, or so far only itself.
    private readonly Dictionary<Symbol, Expr> _values = rateTerms.Keys.ToDictionary(
        state => state.Symbol,
        state => (Expr)state.Symbol
    );

    /// <param name="negativeTerms">The terms of V′ whose coefficients are shown to be negative.</param>
    public bool LeavesOnlyEquilibrium(List<CollectedTerm> negativeTerms)
    {
        Deduction? next = Deduce(negativeTerms);
        while (next is not null)
        {
            Record(next);
            next = Deduce(negativeTerms);
        }

        return _values.Values.All(value => value.IsOne);
    }

    private Deduction? Deduce(List<CollectedTerm> negativeTerms) =>
        negativeTerms.FirstResult(term => FromUnitProduct(Known(term))) ?? rateTerms.Keys.FirstResult(FromRestingState);

    private void Record(Deduction deduction)
    {
        foreach (Symbol ratio in _values.Keys.ToList())
            _values[ratio] = _values[ratio].Substitute(deduction.Ratio, deduction.Value);
        scope.Pool.Budget.Spend();
    }

    /// <summary>The term's product of ratios, with what is known put in.</summary>
    private Expr Known(CollectedTerm term) => term.Factor.Substitute(_values);

    /// <summary>What follows from a product of ratios being 1.</summary>
    private Deduction? FromUnitProduct(Expr product)
    {
        List<(Expr Base, Expr Exponent)> powers = [.. product.AsFactors().Factors.Select(factor => factor.AsPower())];
        if (powers is [(Symbol only, _)])
            return new Deduction(only, scope.Pool.One);
        if (powers is [(Symbol first, var m), (Symbol second, var n)] && m == -n)
            return new Deduction(first, second);
        return null;
    }

    /// <summary>
    /// The coefficients of a rate add up to zero. So where all its terms that still vary have the same product m, the
    /// rate is a(m − 1), with a the sum of their coefficients. If the state rests and a is not zero, m is 1.
    /// </summary>
    private Deduction? FromRestingState(State state)
    {
        if (!_values[state.Symbol].IsOne)
            return null;
        List<CollectedTerm> varying = rateTerms[state].FindAll(term => !Known(term).IsOne);
        if (varying.Count == 0 || !varying.TrueForAll(term => Known(term) == Known(varying[0])))
            return null;
        Expr coefficient = scope.Pool.Sum(varying.Select(term => term.Coefficient));
        return scope.Signs.Shows(coefficient, Sign.Nonzero) ? FromUnitProduct(Known(varying[0])) : null;
    }

    private sealed record Deduction(Symbol Ratio, Expr Value);
}
