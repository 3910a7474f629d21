using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The null vectors and the coefficients a and b of Castillo-Chavez and Song (2004, theorem 4.1), as formulas in the
/// parameters. They mean something only where the parameter has its critical value.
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
    /// <summary>
    /// Null where zero is not a simple eigenvalue at the threshold, as in a closed population without recovery to
    /// susceptible, and where a rate has a kink or a jump at the disease-free state.
    /// </summary>
    public static CentreManifold? Of(ReducedSystem reduced, Parameter parameter)
    {
        if (reduced.Threshold is not { R0: { } r0, Linearization: { } matrices })
            return null;
        if (reduced.GapsAtRest.Exists(gap => gap.IsUndefined || reduced.System.Algebra.IsZero(gap)))
            return null;
        if (FirstInCriticalBlock(reduced, r0.Entries, matrices.F - matrices.V, parameter) is not { } scaled)
            return null;
        int place = reduced.Kept.IndexOf(scaled);
        if (place < 0 || NullVector(reduced.JacobianAtRest, place) is not { } w)
            return null;
        if (NullVector(reduced.JacobianAtRest.Transpose(), place) is not { } v)
            return null;

        ExprPool pool = reduced.System.Pool;
        Differentiator alongW = Along(w, reduced);
        List<Expr> termsOfA = TermsOfA(reduced, v, alongW);
        Expr TermOfB(MatrixEntry entry) => v[entry.Row] * entry.Value.Derivative(parameter.Symbol) * w[entry.Column];
        Expr b = pool.Sum(reduced.JacobianAtRest.Entries.Select(TermOfB));

        List<Expr?> right = [];
        List<Expr> left = [];
        foreach (State state in reduced.System.States)
        {
            int kept = reduced.Kept.IndexOf(state);
            right.Add(reduced.Active.Contains(state) ? alongW.Apply(reduced.Eliminate.Apply(state.Symbol)) : null);
            left.Add(kept >= 0 ? v[kept] : pool.Zero);
        }

        Expr a = pool.Sum(termsOfA);
        Expr size = pool.Sum(termsOfA.Select(term => pool.Call(Builtin.Abs, term)));
        return new(parameter, scaled, [.. right], [.. left], a, b, size);
    }

    /// <summary>The derivative in a direction, which is given by kept state.</summary>
    private static Differentiator Along(List<Expr> direction, ReducedSystem reduced)
    {
        Dictionary<Symbol, Expr> changes = [];
        for (int i = 0; i < direction.Count; i++)
            changes[reduced.Kept[i].Symbol] = direction[i];
        return new(symbol => changes.TryGetValue(symbol, out Expr? change) ? change : symbol.Pool.Zero);
    }

    /// <summary>a = Σ v_k w_i w_j ∂²f_k/∂x_i∂x_j, which is v times the rates' second derivative along w.</summary>
    private static List<Expr> TermsOfA(ReducedSystem reduced, List<Expr> v, Differentiator alongW)
    {
        List<Expr> terms = [];
        for (int k = 0; k < v.Count; k++)
        {
            if (v[k].IsZero)
                continue;
            Expr curvature = reduced.AtRest(alongW.Apply(alongW.Apply(reduced.KeptRates[k])));
            foreach (Expr term in curvature.AsTerms())
                terms.Add(v[k] * term);
        }

        return terms;
    }

    /// <summary>
    /// Of the blocks that new infections close into a loop, the one that the parameter acts on; null unless there is
    /// just one.
    /// </summary>
    private static State? FirstInCriticalBlock(
        ReducedSystem reduced,
        ImmutableArray<State> entries,
        ExprMatrix growth,
        Parameter parameter
    )
    {
        ImmutableArray<State> infected = reduced.Threshold.Infected;
        bool IsCritical(int[] block) =>
            block.Any(row => entries.Contains(infected[row]))
            && growth.Submatrix(block, block).Entries.Any(entry => entry.Value.DependsOn(parameter.Symbol));
        List<int[]> blocks = growth.Blocks().FindAll(IsCritical);
        return blocks is [var only] ? infected[only[0]] : null;
    }

    /// <summary>The null vector that is 1 at a place, from the other rows; null where those are singular.</summary>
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
