namespace EpiGen.Systems;

/// <summary>
/// Removes what a modeller writes only to keep a solver safe, such as max(0, I) or if(N > 0, βSI/N, 0). A switch that
/// changes a value anywhere among the nonnegative states is no guard, and stays.
/// </summary>
internal static class Guards
{
    private const long AllowanceForOne = 100_000;

    /// <summary>An expression that equals the given one at all nonnegative states at which it has a value.</summary>
    /// <param name="algebra">Over the parameters' ranges and positive states.</param>
    public static Expr Remove(Expr expression, NormalForm algebra, Func<Expr, bool> isState)
    {
        ExprPool pool = expression.Pool;
        Dictionary<Expr, Expr> replacements = [];
        foreach (Call call in expression.Nodes().OfType<Call>().Where(IsPiecewise))
        {
            // Inner guards come first, so they are already gone from the arguments.
            if (Replace(call, replacements) is Call simpler && IsPiecewise(simpler))
            {
                Expr? branch = pool.Budget.Try(AllowanceForOne, () => OnlyBranch(simpler, algebra, isState));
                if (branch is not null)
                    replacements[call] = branch;
            }
        }

        return Replace(expression, replacements);
    }

    private static bool IsPiecewise(Call call) =>
        call.Function is Builtin.If or Builtin.Min or Builtin.Max or Builtin.Abs;

    private static Expr Replace(Expr expression, Dictionary<Expr, Expr> replacements)
    {
        var substitution = new Substitution(node => replacements.TryGetValue(node, out Expr? found) ? found : null);
        return replacements.Count == 0 ? expression : substitution.Apply(expression);
    }

    private static Expr? OnlyBranch(Call call, NormalForm algebra, Func<Expr, bool> isState)
    {
        IEnumerable<Expr> branches = call.Arguments;
        if (call.Function == Builtin.If)
            branches = call.Arguments.Skip(1);
        else if (call.Function == Builtin.Abs)
            branches = [call.Arguments[0], -call.Arguments[0]];

        Expr? branch = branches.FirstOrDefault(candidate => IsTaken(call, candidate, algebra));
        List<Symbol> states = (call.Function == Builtin.If ? call.Arguments[0] : call)
            .Symbols()
            .FindAll(x => isState(x));
        Domain closed = algebra.Domain.With(call.Symbols().Where(symbol => isState(symbol)), Bounds.Nonnegative);
        return branch is not null && AgreesOnFaces(call, branch, states, closed) ? branch : null;
    }

    private static bool IsTaken(Call call, Expr branch, NormalForm algebra)
    {
        if (call.Function == Builtin.If)
            return algebra.Decide(call.Arguments[0]) is { } holds && branch == call.Arguments[holds ? 1 : 2];

        Sign wins = call.Function == Builtin.Min ? Sign.Nonpositive : Sign.Nonnegative;
        IEnumerable<Expr> rivals = call.Function == Builtin.Abs ? [-branch] : call.Arguments;
        return rivals.All(rival => algebra.SignOf(branch - rival).Implies(wins));
    }

    /// <summary>Takes each of the states that decide the switch to be positive, and then zero, until it is decided.</summary>
    private static bool AgreesOnFaces(Expr guarded, Expr branch, List<Symbol> states, Domain domain)
    {
        var algebra = new NormalForm(guarded.Pool, domain);
        if (
            branch.IsUndefined
            || guarded == branch
            || (guarded is Call call && IsPiecewise(call) && IsTaken(call, branch, algebra))
        )
            return true;
        if (states.Count == 0)
            return algebra.AreEqual(guarded, branch);

        Symbol first = states[0];
        List<Symbol> others = states.GetRange(1, states.Count - 1);
        Expr zero = guarded.Pool.Zero;
        return AgreesOnFaces(guarded, branch, others, domain.With(first, Bounds.Positive))
            && AgreesOnFaces(guarded.Substitute(first, zero), branch.Substitute(first, zero), others, domain);
    }
}
