using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// How far the sides of <c>≈</c> may lie apart: what the claim says, or else one unit in the last printed place.
/// </summary>
internal sealed class Margins
{
    // A table that prints an index as 1 means just that, and a whole unit would let any index pass.
    private static readonly Rational s_ofWholeIndex = new(1, 100);

    private readonly Margin? _stated;
    private readonly BoundExpression _printed;
    private readonly bool _isIndex;

    public Margins(RelationStatement statement)
    {
        _stated = statement.Margin;
        IsLeftPrinted = !IsPrinted(statement.Right) && IsPrinted(statement.Left);
        _printed = Unwrap(IsLeftPrinted ? statement.Left : statement.Right);
        _isIndex =
            Unwrap(IsLeftPrinted ? statement.Right : statement.Left)
                is BoundQuantity { Quantity: Quantity.Sensitivity };
    }

    /// <summary>Whether the printed number stands on the left, as in <c>2.5 ≈ R0</c>.</summary>
    public bool IsLeftPrinted { get; }

    /// <param name="place">The position among the entries of a matrix, row by row, or in a multiset.</param>
    /// <param name="printed">The value of the printed side there.</param>
    /// <exception cref="ClaimObstacle">There is neither a margin nor a printed number.</exception>
    public Rational At(int place, Interval printed)
    {
        if (_stated is not null)
            return _stated.IsPercent ? printed.Midpoint.Abs() * _stated.Amount / 100 : _stated.Amount;

        BoundExpression element = IsList(_printed) ? _printed.Children.ElementAt(place) : _printed;
        if (Unwrap(element) is BoundNumber number)
            return _isIndex && number.LastPlace >= 0 ? s_ofWholeIndex : ((Rational)10).Pow(number.LastPlace);
        throw new ClaimObstacle(
            $"Neither side is a printed number, so there is no last decimal place to go by. "
                + $"Give a margin, as in '± 1%'."
        );
    }

    private static bool IsList(BoundExpression expression) => expression is BoundMatrix or BoundMultiset;

    private static bool IsPrinted(BoundExpression side)
    {
        BoundExpression value = Unwrap(side);
        return value is BoundNumber || (IsList(value) && value.Children.Any(IsPrinted));
    }

    /// <summary>Looks through brackets, lets and a sign.</summary>
    private static BoundExpression Unwrap(BoundExpression expression) =>
        expression.Unwrapped() is BoundSum { Terms: [var signed] } ? Unwrap(signed.Operand) : expression.Unwrapped();
}
