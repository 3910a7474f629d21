using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// Compares the sides of a relation at one point. Each is an interval, and a verdict holds for all of it.
/// </summary>
internal sealed class PointComparison(Comparison comparison, SamplePoint point)
{
    private const long AllowanceForIdentity = 100_000;

    // Sides that cannot be told apart count as equal only where both are known at least this well.
    private static readonly Rational s_relativeResolution = new(1, 1_000_000);

    private readonly ClaimContext _context = comparison.Context;

    public SamplePoint Point => point;

    /// <summary>Null unless the relation is <c>≈</c>.</summary>
    public Margins? Margins { get; } =
        comparison.Statement.Relation == Relation.Approximately ? new Margins(comparison.Statement) : null;

    public Interval Left(Goal goal) => ValueOf(goal.Left, "left");

    public Interval Right(Goal goal) => ValueOf(goal.Right, "right");

    /// <summary>The left side minus the right.</summary>
    public Interval Gap(Goal goal)
    {
        // The difference as one expression is the sharper, since terms may have cancelled in it.
        Interval difference = Left(goal) - Right(goal);
        Interval gap = point.Exact.Evaluate(goal.Gap) ?? difference;
        bool mayBeZero = !gap.IsExact && gap.Sign.May(Sign.Zero);
        if (mayBeZero && _context.Space.Pool.Budget.Try(AllowanceForIdentity, () => ReducesToZero(goal.Gap)))
            return 0;
        return gap;
    }

    public Rational MarginOf(Goal goal)
    {
        int place = comparison.Left is MatrixValue left ? goal.Row * left.Matrix.Columns + goal.Column : 0;
        return Margins!.At(place, Margins.IsLeftPrinted ? Left(goal) : Right(goal));
    }

    /// <summary>Whether the relation holds with this gap; null where the errors leave it open.</summary>
    public bool? Holds(Goal goal, Interval gap)
    {
        if (Margins is not null)
            return IsWithinMargin(goal, gap);
        if (gap.Sign.Implies(comparison.Wanted))
            return true;
        if (!gap.Sign.May(comparison.Wanted))
            return false;

        Rational size = point.Exact.Evaluate(_context.Space.SizeOf(goal.Gap))?.Magnitude ?? 0;
        bool isNearlyZero = gap.Magnitude <= s_relativeResolution * size;
        return comparison.Wanted.May(Sign.Zero) && isNearlyZero ? true : null;
    }

    private bool? IsWithinMargin(Goal goal, Interval gap)
    {
        if (gap.Sign == Sign.Zero)
            return true;
        Rational margin = MarginOf(goal);
        if (gap.Magnitude < margin)
            return true;
        return gap.Abs().Lower >= margin ? false : null;
    }

    private Interval ValueOf(Expr side, string name) =>
        point.Exact.Evaluate(side)
        ?? throw new ClaimObstacle($"The {name} side has no value here, or none that could be computed.");

    /// <summary>
    /// With the numbers that are known exactly put in, algebra can tell that two irrational values are equal. Each
    /// other symbol gives way to a new one without bounds.
    /// </summary>
    private bool ReducesToZero(Expr gap)
    {
        Dictionary<Symbol, Expr> values = [];
        foreach (Symbol symbol in gap.Symbols())
        {
            if (point.Exact.Evaluate(symbol) is { IsExact: true } value)
                values[symbol] = gap.Pool.Number(value.Lower);
            else
                values[symbol] = gap.Pool.Symbol(symbol.Name);
        }

        return _context.Quantities.Bounded.Of(gap.Substitute(values)) is { IsZero: true };
    }
}
