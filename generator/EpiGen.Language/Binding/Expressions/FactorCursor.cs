using EpiGen.Language.Binding.Names;
using EpiGen.Language.Syntax;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>A cursor over things side by side, which shows each without its power.</summary>
internal sealed class FactorCursor(ImmutableArray<ExpressionSyntax> items)
{
    private int _position = -1;

    /// <summary>For a name that nothing follows.</summary>
    public static FactorCursor None { get; } = new([]);

    public ExpressionSyntax Current => Power?.Base ?? items[_position];

    public PowerSyntax? Power => _position >= 0 ? items[_position] as PowerSyntax : null;

    public ExpressionSyntax? Next => NextWithPower is PowerSyntax power ? power.Base : NextWithPower;

    public bool IsNextRaised => NextWithPower is PowerSyntax;

    public Follower Follower
    {
        get
        {
            if (Power is not null)
                return Follower.Power;
            return Next is BracketSyntax ? Follower.Bracket : Follower.Nothing;
        }
    }

    /// <summary>Brackets that could complete the current name, which a power would have ended.</summary>
    public BracketSyntax? NextBracket => Power is null ? Next as BracketSyntax : null;

    private ExpressionSyntax? NextWithPower => _position + 1 < items.Length ? items[_position + 1] : null;

    public static FactorCursor Over(ExpressionSyntax syntax) =>
        new(syntax is AdjacentSyntax adjacent ? adjacent.Items : [syntax]);

    public bool MoveNext()
    {
        _position++;
        return _position < items.Length;
    }

    /// <summary>Moves on to <see cref="NextBracket"/>, if there is one and it is wanted.</summary>
    public BracketSyntax? TakeBracket(Func<BracketSyntax, bool>? wanted = null)
    {
        var bracket = NextBracket;
        if (bracket is null || wanted?.Invoke(bracket) == false)
            return null;
        MoveNext();
        return bracket;
    }
}
