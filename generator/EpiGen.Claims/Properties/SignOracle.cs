namespace EpiGen.Claims;

/// <summary>
/// Shows signs in every case of a region, which may have further symbols or other bounds on the states.
/// </summary>
internal sealed class SignOracle
{
    private const long AllowanceForOne = 250_000;

    private readonly List<Case> _cases;
    private readonly SamplePoint? _point;
    private readonly SignOracle? _wider;

    private SignOracle(List<Case> cases, SamplePoint? point, SignOracle? wider)
    {
        _cases = cases;
        _point = point;
        _wider = wider;
    }

    /// <param name="point">The one point of the region, where it has only one.</param>
    /// <param name="wider">
    /// For a region that holds this one. It has fewer conditions to work through, so it is asked first.
    /// </param>
    public static SignOracle Over(IEnumerable<Region> cases, SamplePoint? point = null, SignOracle? wider = null) =>
        new([.. cases.Select(region => new Case(region, region.Algebra))], point, wider);

    public SignOracle With(Func<Domain, Domain> change)
    {
        List<Case> cases = [];
        foreach ((Region region, NormalForm algebra) in _cases)
            cases.Add(new Case(region, new NormalForm(algebra.Pool, change(algebra.Domain))));
        return new SignOracle(cases, _point, _wider?.With(change));
    }

    public SignOracle With(IEnumerable<Symbol> symbols, Bounds bounds) => With(domain => domain.With(symbols, bounds));

    /// <summary>Whether the expression has this sign wherever it is defined.</summary>
    public bool Shows(Expr expression, Sign wanted)
    {
        Sign atPoint = SignAtPoint(expression);
        if (atPoint.Implies(wanted))
            return true;
        if (!atPoint.May(wanted))
            return false;
        if (_wider is not null && _wider.Shows(expression, wanted))
            return true;
        return _cases.TrueForAll(each => ShowsIn(each, expression, wanted));
    }

    public bool IsZero(Expr expression) => expression.IsZero || Shows(expression, Sign.Zero);

    /// <summary>By interval arithmetic, where there is one point and the expression reads nothing else.</summary>
    private Sign SignAtPoint(Expr expression)
    {
        if (_point is null)
            return Sign.Any;
        ClaimSpace space = _point.Space;
        bool isNumber = expression.Symbols().TrueForAll(symbol => space.IsParameter(symbol) || space.IsStandIn(symbol));
        return isNumber ? _point.Exact.SignOf(expression) : Sign.Any;
    }

    private static bool ShowsIn(Case each, Expr expression, Sign wanted)
    {
        Expr value = each.Region.Apply(expression);
        return !value.IsUndefined && value.Pool.Budget.Try(AllowanceForOne, () => HasSign(each.Algebra, value, wanted));
    }

    private static bool HasSign(NormalForm algebra, Expr value, Sign wanted)
    {
        if (wanted == Sign.Zero)
            return algebra.IsZero(value);

        // Without conditions, one point of the wrong sign saves the attempt.
        if (algebra.Domain.Assumptions.IsEmpty && !algebra.Point.Evaluator.SignOf(value).May(wanted))
            return false;
        return algebra.SignOf(value).Implies(wanted);
    }

    private sealed record Case(Region Region, NormalForm Algebra);
}
