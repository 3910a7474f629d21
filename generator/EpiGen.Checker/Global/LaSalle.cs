namespace EpiGen.Checker;

/// <summary>What follows for the ratios x/x* along a whole solution on which a Volterra function stays level.</summary>
/// <param name="flows">The terms of the rate of each state in the function.</param>
internal sealed class LaSalle(Region region, Dictionary<State, List<RatioTerm>> flows)
{
    /// <summary>For each ratio, 1 or another ratio that it is known to equal, or else itself.</summary>
    private Dictionary<Symbol, Expr> _known = flows.Keys.ToDictionary(
        state => state.Symbol,
        state => (Expr)state.Symbol
    );

    /// <summary>Whether every ratio is 1, given that the product of ratios in each of these terms is.</summary>
    public bool ForcesEveryRatio(ImmutableArray<RatioTerm> falling)
    {
        while (true)
        {
            region.Space.Pool.Budget.Spend();
            IEnumerable<Expr> ones = falling.Select(term => term.Ratios).Concat(flows.Keys.SelectMany(ForcedByRest));
            Dictionary<Symbol, Expr>? fact = ones.Select(FactFrom).FirstOrDefault(found => found is not null);
            if (fact is null)
                return _known.Values.All(value => value.IsOne);

            _known = _known.ToDictionary(each => each.Key, each => each.Value.Substitute(fact));
        }
    }

    /// <summary>A product that is 1 makes its only ratio 1, and two ratios equal where it is a power of their quotient.</summary>
    private Dictionary<Symbol, Expr>? FactFrom(Expr one)
    {
        List<(Expr Base, Expr Exponent)> powers =
        [
            .. one.Substitute(_known).AsFactors().Factors.Select(factor => factor.AsPower()),
        ];
        if (powers is [(Symbol only, _)])
            return new() { [only] = only.Pool.One };
        return powers is [(Symbol a, var m), (Symbol b, var n)] && m == -n ? new() { [a] = b } : null;
    }

    /// <summary>A state whose ratio stays 1 is at rest. If all its terms that may move have one product, that is 1 too.</summary>
    private IEnumerable<Expr> ForcedByRest(State state)
    {
        List<RatioTerm> moving = flows[state].FindAll(flow => !flow.Ratios.Substitute(_known).IsOne);
        List<Expr> products = [.. moving.Select(flow => flow.Ratios.Substitute(_known)).Distinct()];
        Expr total = state.Symbol.Pool.Sum(moving.Select(flow => flow.Coefficient));
        return _known[state.Symbol].IsOne && products.Count == 1 && region.Signs.Shows(total, Sign.Nonzero)
            ? products
            : [];
    }
}
