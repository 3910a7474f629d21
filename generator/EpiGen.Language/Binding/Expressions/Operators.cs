using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>What the signs of conditions mean.</summary>
internal static class Operators
{
    public static Relation RelationOf(TokenKind sign) =>
        sign switch
        {
            TokenKind.Equals or TokenKind.DoubleEquals => Relation.Equal,
            TokenKind.NotEquals => Relation.NotEqual,
            TokenKind.Less => Relation.Less,
            TokenKind.LessOrEqual => Relation.LessOrEqual,
            TokenKind.Greater => Relation.Greater,
            TokenKind.GreaterOrEqual => Relation.GreaterOrEqual,
            TokenKind.Approximately => Relation.Approximately,
            _ => throw Unhandled.Case(sign),
        };

    public static Connective ConnectiveOf(TokenKind sign) =>
        sign switch
        {
            TokenKind.And => Connective.And,
            TokenKind.Or => Connective.Or,
            TokenKind.Not => Connective.Not,
            _ => throw Unhandled.Case(sign),
        };
}
