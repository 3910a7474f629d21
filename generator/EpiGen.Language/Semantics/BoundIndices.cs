using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Language.Semantics;

// These nodes stand only in Equation.Body, the form as written. Everything else in a model has its indices filled in.

/// <summary>A name that runs over a group.</summary>
internal sealed class IndexVariable(Name name, Group group)
{
    public Name Name { get; } = name;

    public Group Group { get; } = group;
}

/// <summary>
/// An index used as a value: a number if its group is a range, and otherwise only comparable with other members.
/// </summary>
internal sealed record BoundIndex(IndexVariable Index, TextSpan Span) : BoundExpression(Span);

/// <summary>A member named outright, as in <c>I[adult]</c>.</summary>
internal sealed record BoundMember(Group Group, int Position, TextSpan Span) : BoundExpression(Span)
{
    public string Text => Group.Members[Position];
}

/// <summary>
/// <c>C[a, b]</c>. Each index is a <see cref="BoundIndex"/>, a <see cref="BoundMember"/> or, in a range, arithmetic on
/// them.
/// </summary>
internal sealed record BoundElement(ModelArray Array, ImmutableArray<BoundExpression> Indices, TextSpan Span)
    : BoundExpression(Span)
{
    public override IEnumerable<BoundExpression> Children => Indices;
}

/// <summary><c>sum(b, …)</c>.</summary>
internal sealed record BoundGroupSum(IndexVariable Index, BoundExpression Body, TextSpan Span) : BoundExpression(Span)
{
    public override IEnumerable<BoundExpression> Children => [Body];
}
