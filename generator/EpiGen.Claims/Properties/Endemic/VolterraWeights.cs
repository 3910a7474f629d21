using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>The weights of a Volterra function that cancel the terms in each infected state, and those of new infection.</summary>
/// <param name="flows">The terms of each rate, with their values at the equilibrium as coefficients.</param>
internal sealed class VolterraWeights(Scope scope, Dictionary<State, List<CollectedTerm>> flows)
{
    private readonly ExprPool _pool = scope.Pool;
    private readonly List<State> _infected = [.. scope.Threshold.Infected.Where(flows.ContainsKey)];

    /// <summary>Null where they are not shown to be positive.</summary>
    public Dictionary<State, Expr>? Find()
    {
        // The left null vector of the Laplacian of the flows between infected states, positive by Kirchhoff's matrix-tree theorem.
        var inflows = new ExprMatrix(_pool, _infected.Count, _infected.Count, (i, j) =>
            i == j
                ? _pool.Zero
                : _pool.Sum(
                    flows[_infected[i]]
                        .Where(flow => flow.Factor.DependsOn(_infected[j].Symbol))
                        .Select(flow => flow.Coefficient)
                )
        );
        var laplacian = new ExprMatrix(_pool, _infected.Count, _infected.Count, (j, i) =>
            i == j ? _pool.Sum(inflows.Row(i).Select(entry => entry.Value)) : -inflows[i, j]
        );
        List<int> others = [.. Enumerable.Range(1, _infected.Count - 1)];
        ExprMatrix? rest =
            others.Count == 0 ? null : laplacian.Submatrix(others, others).Solve(-laplacian.Submatrix(others, [0]));
        if (others.Count > 0 && rest is null)
            return null;
        Dictionary<State, Expr> weights = _infected
            .Select((state, i) => (state, i))
            .ToDictionary(each => each.state, each => each.i == 0 ? _pool.One : rest![each.i - 1, 0]);

        // A state that is not exposed to infection takes the weight of the first that is.
        Dictionary<State, Expr?> exposed = flows
            .Keys.Except(_infected)
            .ToDictionary(state => state, state => Exposed(state, weights));
        foreach ((State state, Expr? weight) in exposed)
            weights[state] = weight ?? exposed.Values.FirstOrDefault(other => other is not null) ?? _pool.One;
        return weights.Values.All(weight => scope.Signs.Shows(weight, Sign.Positive)) ? weights : null;
    }

    private Expr? Exposed(State state, Dictionary<State, Expr> weights) =>
        flows[state]
            .Find(flow =>
                flow.Factor.DependsOn(state.Symbol) && _infected.Exists(source => flow.Factor.DependsOn(source.Symbol))
            )
            is { Factor: not null } loss
            ? -_pool.Sum(
                _infected.SelectMany(target =>
                    flows[target]
                        .Where(flow => flow.Factor == loss.Factor)
                        .Select(flow => weights[target] * flow.Coefficient)
                )
            ) / loss.Coefficient
            : null;
}
