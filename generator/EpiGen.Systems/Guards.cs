namespace EpiGen.Systems;

/// <summary>
/// Removes what a modeller writes only to keep a solver safe, such as max(0, I) or if(N > 0, βSI/N, 0). A switch that
/// changes a value anywhere among the nonnegative states is no guard, and stays.
/// </summary>
internal sealed class Guards
{
    private const long AllowanceForOne = 100_000;

    private readonly NormalForm _algebra;
    private readonly Func<Expr, bool> _isState;
    private readonly Substitution _removal;

    /// <summary>Keep one for many expressions: it remembers the guards that it has met.</summary>
    /// <param name="algebra">Over the parameters' ranges and positive states.</param>
    public Guards(NormalForm algebra, Func<Expr, bool> isState)
    {
        _algebra = algebra;
        _isState = isState;
        _removal = new Substitution(node => node is Call call && IsPiecewise(call) ? Resolve(call) : null);
    }

    /// <summary>
    /// An expression with the same value as the given one at all nonnegative states. The one exception is where a
    /// guard put 0 for a term without a value, as at N = 0 above: there the result has no value.
    /// </summary>
    /// <param name="algebra">Over the parameters' ranges and positive states.</param>
    public static Expr Remove(Expr expression, NormalForm algebra, Func<Expr, bool> isState) =>
        new Guards(algebra, isState).RemoveFrom(expression);

    public Expr RemoveFrom(Expr expression) => _removal.Apply(expression);

    private static bool IsPiecewise(Call call) =>
        call.Function is Builtin.If or Builtin.Min or Builtin.Max or Builtin.Abs;

    private Expr Resolve(Call call)
    {
        Expr simpler = call.Pool.Rebuild(call, [.. call.Arguments.Select(RemoveFrom)]);
        if (simpler is not Call piecewise || !IsPiecewise(piecewise))
            return simpler;
        return call.Pool.Budget.Try(AllowanceForOne, () => OnlyBranch(piecewise)) ?? simpler;
    }

    private Expr? OnlyBranch(Call call)
    {
        if (BranchTaken(call, _algebra) is not { } branch)
            return null;

        Expr deciding = call.Function == Builtin.If ? call.Arguments[0] : call;
        List<Symbol> states = deciding.Symbols().FindAll(symbol => _isState(symbol));
        Domain closed = _algebra.Domain.With(call.Symbols().Where(symbol => _isState(symbol)), Bounds.Nonnegative);
        return AgreesOnFaces(call, branch, states, [], closed) ? branch : null;
    }

    /// <summary>The branch that is taken throughout a domain, if one is shown to be.</summary>
    private static Expr? BranchTaken(Call call, NormalForm algebra)
    {
        // A sign is shown only where there is a value, and dropping a part without one would give the whole a value.
        if (call.Function == Builtin.If)
        {
            Expr condition = call.Arguments[0];
            if (!HasValueThroughout(condition, algebra) || algebra.Decide(condition) is not { } holds)
                return null;
            return call.Arguments[holds ? 1 : 2];
        }

        Sign wins = call.Function == Builtin.Min ? Sign.Nonpositive : Sign.Nonnegative;
        Expr first = call.Arguments[0];
        ImmutableArray<Expr> branches = call.Function == Builtin.Abs ? [first, -first] : call.Arguments;
        return branches.FirstOrDefault(branch => branches.All(rival => rival == branch || Beats(branch, rival)));

        bool Beats(Expr branch, Expr rival) =>
            algebra.SignOf(branch - rival).Implies(wins) && (rival == -branch || HasValueThroughout(rival, algebra));
    }

    private static bool HasValueThroughout(Expr expression, NormalForm algebra) =>
        expression.Nodes().TrueForAll(node => HasValue(node, algebra));

    /// <summary>Whether one operation has a value wherever its operands have.</summary>
    private static bool HasValue(Expr node, NormalForm algebra)
    {
        if (node is Call { Function: Builtin.Ln } logarithm)
            return algebra.SignOf(logarithm.Arguments[0]) == Sign.Positive;
        if (node is Call call)
            return call.Function is not (Builtin.Tan or Builtin.Undefined);
        if (node is not Power power || power.Exponent is Number { Value: { IsInteger: true, Sign: > 0 } })
            return true;

        bool allowsZero = algebra.SignOf(power.Exponent) == Sign.Positive;
        return algebra.SignOf(power.Base).Implies(allowsZero ? Sign.Nonnegative : Sign.Positive);
    }

    /// <summary>Takes each state that decides the switch to be positive, and then zero, until it is decided.</summary>
    /// <param name="empty">
    /// The states that are zero. They are put in at once, so that I/(S + I) does not cancel.
    /// </param>
    private static bool AgreesOnFaces(
        Call guarded,
        Expr branch,
        List<Symbol> open,
        ImmutableHashSet<Expr> empty,
        Domain domain
    )
    {
        var onFace = new Substitution(node => empty.Contains(node) ? node.Pool.Zero : null);
        Expr whole = onFace.Apply(guarded);
        Expr plain = onFace.Apply(branch);
        if (whole == plain)
            return true;
        if (whole.IsUndefined)
            return false;

        var algebra = new NormalForm(guarded.Pool, domain);
        if (plain.IsUndefined)
            return algebra.IsZero(whole);
        if (whole is Call call && IsPiecewise(call) && BranchTaken(call, algebra) == plain)
            return true;
        if (open.Count == 0)
            return algebra.AreEqual(whole, plain);

        Symbol first = open[0];
        List<Symbol> others = open.GetRange(1, open.Count - 1);
        return AgreesOnFaces(guarded, branch, others, empty, domain.With(first, Bounds.Positive))
            && AgreesOnFaces(guarded, branch, others, empty.Add(first), domain);
    }
}
