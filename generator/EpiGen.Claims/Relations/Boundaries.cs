namespace EpiGen.Claims;

/// <summary>
/// The thin parts of a region that samples miss: each branch of a switch, the places where the sides of a strict
/// inequality may touch, and the region's closed faces.
/// </summary>
internal sealed class Boundaries
{
    private const int MostOfEachKind = 12;

    private readonly Comparison _comparison;
    private readonly Region _region;
    private readonly List<Expr> _gaps;
    private readonly List<Call> _calls;

    public Boundaries(Comparison comparison, List<Goal> goals, Region region)
    {
        _comparison = comparison;
        _region = region;
        _gaps = goals.ConvertAll(goal => region.Apply(goal.Gap));
        _calls = [.. _gaps.Nodes().OfType<Call>()];
    }

    private ClaimSpace Space => _comparison.Context.Space;

    private ExprPool Pool => Space.Pool;

    /// <summary>Each is worked out when it is asked for.</summary>
    public IEnumerable<Region> Cases() => BoundaryConditions().SelectMany(condition => _region.And(condition).Cases);

    private IEnumerable<Expr> BoundaryConditions()
    {
        foreach (Expr branch in _calls.SelectMany(BranchesOf).Take(MostOfEachKind))
        {
            Expr otherwise = branch.Negated();
            yield return branch;
            yield return otherwise;
        }

        if (!_comparison.Wanted.May(Sign.Zero))
        {
            foreach (Expr contact in Contacts().Take(MostOfEachKind))
                yield return contact;
        }

        foreach (Expr fact in _region.Facts)
        {
            if (fact is Call { Function: Builtin.LessOrEqual } closed)
                yield return closed.Arguments[0].Equalling(closed.Arguments[1]);
        }
    }

    private IEnumerable<Expr> BranchesOf(Call call)
    {
        if (call.Function == Builtin.If)
            yield return call.Arguments[0];
        if (call.Function.Elementary() is { HasKinkAtZero: true })
            yield return call.Arguments[0].Below(Pool.Zero);
        if (call.Function is Builtin.Min or Builtin.Max)
        {
            foreach (Expr argument in call.Arguments)
                yield return argument.Below(Pool.Call(call.Function, call.Arguments.Remove(argument)));
        }
    }

    /// <summary>
    /// Where the usual inequalities are equalities: at the equilibrium, where a tangent touches, where all means agree,
    /// and where a factor of the gap vanishes.
    /// </summary>
    private IEnumerable<Expr> Contacts()
    {
        List<Symbol> symbols = _gaps.Symbols();
        if (_comparison.IsEndemic)
        {
            List<Symbol> states = symbols.FindAll(Space.System.IsState);
            yield return AllOf(states.Select(state => state.Equalling(Space.StarOf(Space.System.StateOf(state)!))));
        }

        yield return AllOf(ArgumentsOf(Builtin.Ln).Select(argument => argument.Equalling(Pool.One)));
        yield return AllOf(ArgumentsOf(Builtin.Exp).Select(argument => argument.Equalling(Pool.Zero)));
        yield return AllOf(symbols.Where(symbol => !Space.IsStandIn(symbol)).Select(each => each.Equalling(Pool.One)));
        foreach (Factor factor in _gaps.SelectMany(gap => _region.Space.Algebra.Of(gap)?.Factors ?? []))
        {
            if (factor.Exponent > 0)
                yield return factor.Base.ToExpr().Equalling(Pool.Zero);
        }
    }

    private IEnumerable<Expr> ArgumentsOf(Builtin function) =>
        _calls.Where(call => call.Function == function).Select(call => call.Arguments[0]);

    private Expr AllOf(IEnumerable<Expr> conditions) => Pool.Call(Builtin.And, conditions);
}
