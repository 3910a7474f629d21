using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Language.Semantics;

internal enum EquationKind
{
    State,
    Definition,
    Function,
}

/// <summary>
/// One statement of the <c>equations</c> section as written, which for an array stands for many members.
/// </summary>
/// <param name="Indices">
/// The indices on the left side as written (<c>a</c>, <c>child</c>), or a function's arguments.
/// </param>
/// <param name="Body">
/// The right side, which may hold <see cref="BoundElement"/>, <see cref="BoundIndex"/> and <see cref="BoundGroupSum"/>.
/// </param>
/// <param name="Text">The statement on one line, without comments or description.</param>
internal sealed record Equation(
    EquationKind Kind,
    Name Name,
    ImmutableArray<string> Indices,
    BoundExpression Body,
    string Text,
    TextSpan Span,
    string? Description
);

/// <summary>A function that the file defines, <c>g(x) = …</c>. Expressions of the algebra have it inlined.</summary>
internal sealed class UserFunction(Name name, ImmutableArray<Name> arguments)
{
    public Name Name { get; } = name;

    public ImmutableArray<Name> Arguments { get; } = arguments;

    public BoundExpression Body { get; internal set; } = null!;
}
