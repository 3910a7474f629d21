using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>How far the sides of <c>≈</c> may lie apart: what the claim says, or else one unit in the last printed place.</summary>
internal sealed class Margins
{
    private readonly RelationStatement _statement;
    private readonly BoundExpression _printed;

    public Margins(RelationStatement statement)
    {
        _statement = statement;
        IsLeftPrinted = !IsPrinted(statement.Right) && IsPrinted(statement.Left);
        _printed = Bare(IsLeftPrinted ? statement.Left : statement.Right);
    }

    /// <summary>Whether the printed number stands on the left, as in <c>2.5 ≈ R0</c>.</summary>
    public bool IsLeftPrinted { get; }

    /// <param name="place">The position among the entries of a matrix, row by row, or the elements of a multiset.</param>
    /// <param name="printed">The value of the printed side there.</param>
    /// <exception cref="ClaimObstacle">There is neither a margin nor a printed number.</exception>
    public Rational At(int place, Interval printed)
    {
        if (_statement.Margin is { } margin)
            return margin.IsPercent ? printed.Midpoint.Abs() * margin.Amount / 100 : margin.Amount;
        return
            Bare(_printed is BoundMatrix or BoundMultiset ? _printed.Children.ElementAt(place) : _printed)
                is BoundNumber number
            ? ((Rational)10).Pow(number.LastPlace)
            : throw new ClaimObstacle(
                $"Neither side is a printed number, so there is no last decimal place to go by. Give a margin, as in '± 1%'."
            );
    }

    private static bool IsPrinted(BoundExpression side) =>
        Bare(side) is var bare
        && (bare is BoundNumber || (bare is BoundMatrix or BoundMultiset && bare.Children.Any(IsPrinted)));

    private static BoundExpression Bare(BoundExpression expression) =>
        expression switch
        {
            BoundParentheses group => Bare(group.Inner),
            BoundLet let => Bare(let.Let.Value),
            BoundSum { Terms: [var signed] } => Bare(signed.Operand),
            _ => expression,
        };
}
