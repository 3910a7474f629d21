using EpiGen.Text;

namespace EpiGen.Language.Semantics;

internal enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    /// <summary>Only as the relation of a claim.</summary>
    Approximately,
}

/// <summary>
/// Compares two scalars. A chain such as <c>a &lt; t &lt; b</c> is bound as an <c>and</c> of comparisons.
/// </summary>
internal sealed record BoundComparison(BoundExpression Left, Relation Relation, BoundExpression Right, TextSpan Span)
    : BoundExpression(Span)
{
    public override Shape Shape => Shape.Condition;

    public override IEnumerable<BoundExpression> Children => [Left, Right];
}

internal enum Connective
{
    And,
    Or,

    /// <summary>One operand.</summary>
    Not,
}

internal sealed record BoundLogical(Connective Connective, ImmutableArray<BoundExpression> Operands, TextSpan Span)
    : BoundExpression(Span)
{
    public override Shape Shape => Shape.Condition;

    public override IEnumerable<BoundExpression> Children => Operands;
}
