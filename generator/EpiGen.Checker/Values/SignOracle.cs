namespace EpiGen.Checker;

/// <summary>Shows signs throughout a region. "No" only ever means "not shown".</summary>
internal sealed class SignOracle
{
    private const long DefaultAllowance = 250_000;

    private readonly Region _region;
    private readonly ImmutableArray<NormalForm> _algebraByCase;
    private readonly SignOracle? _simpler;

    public SignOracle(Region region)
        : this(region, [.. region.Cases.Select(each => each.Algebra)], region.Simpler?.Signs) { }

    private SignOracle(Region region, ImmutableArray<NormalForm> algebraByCase, SignOracle? simpler)
    {
        _region = region;
        _algebraByCase = algebraByCase;
        _simpler = simpler;
    }

    private ExprPool Pool => _region.Space.Pool;

    /// <summary>With other bounds on the states, or on symbols that a rule has just made.</summary>
    public SignOracle With(IEnumerable<Symbol> symbols, Bounds bounds) =>
        Changing((_, domain) => domain.With(symbols, bounds));

    /// <summary>For the states at which an expression is positive, or nonnegative where it is not strict.</summary>
    public SignOracle Assuming(Expr positive, bool strict = true) =>
        Changing((each, domain) => domain.Assume(each.Apply(positive), strict));

    /// <summary>Whether an expression has one of these signs wherever it is defined.</summary>
    public bool Shows(Expr expression, Sign wanted, long allowance = DefaultAllowance)
    {
        if (expression is Number number)
            return Algebra.Signs.Of(number.Value).Implies(wanted);

        if (PointFor([expression]) is { } point)
            return point.SignOf(expression).Implies(wanted) && point.ValueOf(expression) is not null;

        if (_simpler is not null && _simpler.Shows(expression, wanted, allowance))
            return true;

        for (int i = 0; i < _algebraByCase.Length; i++)
        {
            Expr value = _region.Cases[i].Apply(expression);
            NormalForm algebra = _algebraByCase[i];
            Region each = _region.Cases[i];
            bool IsShown() =>
                Shows(algebra, value, wanted) || each.Facts.Any(fact => IsMultipleOf(fact, value, wanted));
            if (value.IsUndefined || !Pool.Budget.Try(allowance, IsShown))
                return false;
        }

        return true;
    }

    public bool IsZero(Expr expression, long allowance = DefaultAllowance) => Shows(expression, Sign.Zero, allowance);

    /// <summary>The first part of some expressions that is not shown to have a value everywhere; null if all have one.</summary>
    public Singularity? FirstUndefined(IEnumerable<Expr> expressions) =>
        Singularity.Of(expressions, _ => true).Find(part => !HasValue(part));

    /// <summary>Whether no entry off the diagonal is negative.</summary>
    public bool ShowsCooperative(ExprMatrix matrix) =>
        matrix.Entries.All(entry => entry.Row == entry.Column || Shows(entry.Value, Sign.Nonnegative));

    /// <summary>Whether every eigenvalue has a negative real part.</summary>
    public bool ShowsStable(ExprMatrix matrix) =>
        matrix.Blocks().TrueForAll(rows => StableBlock.Check(matrix.Submatrix(rows, rows), this) is not null);

    /// <summary>The region's one point, where it has only one and that gives these expressions their values.</summary>
    public Point? PointFor(IEnumerable<Expr> expressions)
    {
        Space space = _region.Space;
        bool IsKnown(Symbol symbol) =>
            space.IsParameter(symbol) || symbol == space.Radius || space.Proposal.Unknowns.Contains(symbol);
        return _region.Point is { } point && expressions.Symbols().TrueForAll(IsKnown) ? point : null;
    }

    private static bool Shows(NormalForm algebra, Expr value, Sign wanted)
    {
        if (wanted == Sign.Zero)
            return algebra.IsZero(value);

        // Without conditions, one point of the wrong sign saves the attempt.
        bool isHopeless = algebra.Domain.Assumptions.IsEmpty && !algebra.Point.Evaluator.SignOf(value).May(wanted);
        return !isHopeless && algebra.SignOf(value).Implies(wanted);
    }

    public bool HasValue(Singularity part) =>
        part.Kind switch
        {
            SingularityKind.Jump or SingularityKind.Kink => true,
            SingularityKind.Logarithm or SingularityKind.Pole => Shows(part.Gap, part.SmoothSign),
            SingularityKind.Root => Shows(part.Gap, Sign.Positive)
                || (Shows(part.Gap, Sign.Nonnegative) && Shows(((Power)part.Node).Exponent, Sign.Positive)),
        };

    /// <summary>A fact about a quotient gives the sign of its multiples, though it gives that of neither of its parts.</summary>
    private bool IsMultipleOf(Expr fact, Expr value, Sign wanted)
    {
        Space space = _region.Space;
        if (wanted == Sign.Zero || fact is not Call { Function: Builtin.Less or Builtin.LessOrEqual } comparison)
            return false;
        if (value.DependsOn(space.IsStateOrTime) || space.Algebra.Of(value / comparison.Gap()) is not { } ratio)
            return false;

        Sign ofGap = comparison.Function == Builtin.Less ? Sign.Positive : Sign.Nonnegative;
        List<Polynomial> denominators = [.. space.Algebra.Of(value)!.Factors.Where(factor => factor.Exponent < 0).Select(factor => factor.Base)];
        bool IsNonzero(Polynomial factor) => denominators.Contains(factor) || !space.Algebra.SignOf(factor).May(Sign.Zero);
        bool hasNoZeroOrPole = ratio.Factors.All(factor => IsNonzero(factor.Base));
        return hasNoZeroOrPole && space.Algebra.SignOf(ratio).Times(ofGap).Implies(wanted);
    }

    private SignOracle Changing(Func<Region, Domain, Domain> change)
    {
        IEnumerable<NormalForm> changed = _region.Cases.Select(
            (each, i) => new NormalForm(Pool, change(each, _algebraByCase[i].Domain))
        );
        return new SignOracle(_region, [.. changed], _simpler?.Changing(change));
    }
}
