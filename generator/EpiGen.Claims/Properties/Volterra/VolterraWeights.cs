namespace EpiGen.Claims;

/// <summary>
/// Proposes the weights of a Volterra function that cancel the terms in each infected state, and those of new
/// infection.
/// </summary>
/// <param name="rateTerms">The terms of each rate, with their values at the equilibrium as coefficients.</param>
internal sealed class VolterraWeights(Scope scope, Dictionary<State, List<RatioTerm>> rateTerms)
{
    private readonly ExprPool _pool = scope.Pool;
    private readonly List<State> _infected = [.. scope.Threshold.Infected.Where(rateTerms.ContainsKey)];

    /// <summary>Null where the equations for them are singular. Their signs are not checked here.</summary>
    public Dictionary<State, Expr>? Find()
    {
        if (WeightsOfInfected() is not { } weights)
            return null;

        // A state that is not exposed to infection takes the weight of the first that is.
        List<State> uninfected = [.. rateTerms.Keys.Except(_infected)];
        List<Expr?> ofExposed = uninfected.ConvertAll(state => WeightOfExposed(state, weights));
        Expr fallback = ofExposed.Find(weight => weight is not null) ?? _pool.One;
        for (int i = 0; i < uninfected.Count; i++)
            weights[uninfected[i]] = ofExposed[i] ?? fallback;
        return weights;
    }

    /// <summary>
    /// The left null vector of the Laplacian of the flows between infected states, scaled to 1 in the first of them.
    /// It is positive by Kirchhoff's matrix-tree theorem.
    /// </summary>
    private Dictionary<State, Expr>? WeightsOfInfected()
    {
        ExprMatrix laplacian = TransposedLaplacian();
        Dictionary<State, Expr> weights = new() { [_infected[0]] = _pool.One };
        if (_infected.Count == 1)
            return weights;

        List<int> others = [.. Enumerable.Range(1, _infected.Count - 1)];
        ExprMatrix coefficients = laplacian.Submatrix(others, others);
        if (coefficients.Solve(-laplacian.Submatrix(others, [0])) is not { } solution)
            return null;
        foreach (int i in others)
            weights[_infected[i]] = solution[i - 1, 0];
        return weights;
    }

    private ExprMatrix TransposedLaplacian()
    {
        int size = _infected.Count;
        var inflows = new ExprMatrix(_pool, size, size, Inflow);
        return new ExprMatrix(_pool, size, size, Entry);

        Expr Entry(int source, int target)
        {
            if (source != target)
                return -inflows[target, source];
            return _pool.Sum(inflows.Row(target).Select(entry => entry.Value));
        }
    }

    /// <summary>What one infected state gains through another, at the equilibrium.</summary>
    private Expr Inflow(int target, int source)
    {
        if (target == source)
            return _pool.Zero;
        var terms = rateTerms[_infected[target]].Where(term => term.Ratios.DependsOn(_infected[source].Symbol));
        return _pool.Sum(terms.Select(term => term.Coefficient));
    }

    /// <summary>
    /// The weight with which the state's first loss by contact cancels what the infected states gain by it; null where
    /// it has no such loss.
    /// </summary>
    private Expr? WeightOfExposed(State state, Dictionary<State, Expr> weights)
    {
        foreach (RatioTerm loss in rateTerms[state])
        {
            if (IsContactOf(state, loss.Ratios))
                return -_pool.Sum(WeightedGains(loss.Ratios, weights)) / loss.Coefficient;
        }

        return null;
    }

    private bool IsContactOf(State state, Expr factor) =>
        factor.DependsOn(state.Symbol) && _infected.Exists(source => factor.DependsOn(source.Symbol));

    private IEnumerable<Expr> WeightedGains(Expr contact, Dictionary<State, Expr> weights)
    {
        foreach (State target in _infected)
        {
            foreach (RatioTerm gain in rateTerms[target].Where(term => term.Ratios == contact))
                yield return weights[target] * gain.Coefficient;
        }
    }
}
