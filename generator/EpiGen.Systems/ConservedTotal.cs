namespace EpiGen.Systems;

/// <summary>A weighted sum of states whose time derivative is zero.</summary>
internal sealed record ConservedTotal(ImmutableArray<(State State, Expr Weight)> Parts)
{
    public IEnumerable<State> States => Parts.Select(part => part.State);

    public Expr Sum => Of(state => state.Symbol);

    /// <summary>The value that it keeps, over parameters.</summary>
    public Expr Initial => Of(state => state.Initial);

    /// <summary>The weighted sum with something else in the place of each state, such as its rate.</summary>
    public Expr Of(Func<State, Expr> value)
    {
        ExprPool pool = Parts[0].Weight.Pool;
        return pool.Sum(Parts.Select(part => part.Weight * value(part.State)));
    }
}
