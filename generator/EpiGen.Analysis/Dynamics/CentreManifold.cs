using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The null vectors and the coefficients a and b of Castillo-Chavez and Song (2004, theorem 4.1), as formulas in the parameters.
/// They mean something only where the parameter has its critical value.
/// </summary>
/// <param name="Scaled">The state in which both vectors are 1: the first infected one that takes part.</param>
/// <param name="Right">By state; null for a counter.</param>
/// <param name="Left">By state.</param>
/// <param name="Size">What a would be if none of its terms cancelled.</param>
internal sealed record CentreManifold(
    Parameter Parameter,
    State Scaled,
    ImmutableArray<Expr?> Right,
    ImmutableArray<Expr> Left,
    Expr A,
    Expr B,
    Expr Size
)
{
    /// <summary>Null where zero is not a simple eigenvalue at the threshold, as in a closed population without recovery to susceptible.</summary>
    public static CentreManifold? Of(ReducedSystem reduced, Parameter parameter)
    {
        FrozenSystem system = reduced.System;
        ExprPool pool = system.Pool;
        if (
            reduced.Threshold is not { R0: { } r0, Linearization: { } matrices }
            || FirstInCriticalBlock(reduced, r0.Entries, matrices.F - matrices.V, parameter) is not { } scaled
        )
        {
            return null;
        }

        int place = reduced.Kept.IndexOf(scaled);
        if (
            place < 0
            || NullVector(reduced.JacobianAtRest, place) is not { } w
            || NullVector(reduced.JacobianAtRest.Transpose(), place) is not { } v
        )
            return null;

        Dictionary<Symbol, Expr> direction = Enumerable
            .Range(0, w.Count)
            .ToDictionary(i => reduced.Kept[i].Symbol, i => w[i]);
        var along = new Differentiator(symbol => direction.TryGetValue(symbol, out Expr? change) ? change : pool.Zero);
        List<Expr> terms =
        [
            .. reduced.KeptRates.SelectMany(
                (rate, k) =>
                    v[k].IsZero
                        ? []
                        : reduced.AtRest(along.Apply(along.Apply(rate))).AsTerms().Select(term => v[k] * term)
            ),
        ];
        Expr b = pool.Sum(
            reduced.JacobianAtRest.Entries.Select(entry =>
                v[entry.Row] * entry.Value.Derivative(parameter.Symbol) * w[entry.Column]
            )
        );
        return new(
            parameter,
            scaled,
            [
                .. system.States.Select(state =>
                    reduced.Active.Contains(state) ? along.Apply(reduced.Eliminate.Apply(state.Symbol)) : null
                ),
            ],
            [.. system.States.Select(state => reduced.Kept.IndexOf(state) is >= 0 and var k ? v[k] : pool.Zero)],
            pool.Sum(terms),
            b,
            pool.Sum(terms.Select(term => pool.Call(Builtin.Abs, term)))
        );
    }

    /// <summary>Of the blocks that new infections close into a loop, the one that the parameter acts on; null unless there is just one.</summary>
    private static State? FirstInCriticalBlock(
        ReducedSystem reduced,
        ImmutableArray<State> entries,
        ExprMatrix growth,
        Parameter parameter
    )
    {
        ImmutableArray<State> infected = reduced.Threshold.Infected;
        List<int[]> blocks = growth
            .Blocks()
            .FindAll(block =>
                block.Any(i => entries.Contains(infected[i]))
                && growth.Submatrix(block, block).Entries.Any(entry => entry.Value.DependsOn(parameter.Symbol))
            );
        return blocks is [var only] ? infected[only[0]] : null;
    }

    private static List<Expr>? NullVector(ExprMatrix matrix, int place)
    {
        List<int> others = [.. Enumerable.Range(0, matrix.Rows).Where(i => i != place)];
        if ((-matrix.Submatrix(others, others)).Solve(matrix.Submatrix(others, [place])) is not { } rest)
            return null;
        List<Expr> vector = [.. others.Select((_, i) => rest[i, 0])];
        vector.Insert(place, matrix.Pool.One);
        return vector;
    }
}
