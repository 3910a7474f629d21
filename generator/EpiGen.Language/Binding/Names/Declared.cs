using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Language.Binding.Names;

/// <summary>What a name stands for.</summary>
internal abstract class Declared(Name name, TextSpan span)
{
    public Name Name { get; } = name;

    public TextSpan Span { get; } = span;

    /// <summary>What it is, for a message: "a state".</summary>
    public abstract string Description { get; }

    /// <summary>The groups that its indices run over; none for a scalar.</summary>
    public ImmutableArray<Group> Dimensions { get; set; } = [];
}

/// <summary>One state, parameter or definition, or an array of them.</summary>
internal sealed class DeclaredVariable(Name name, TextSpan span, VariableKind kind) : Declared(name, span)
{
    public VariableKind Kind { get; } = kind;

    public List<AssignmentSyntax> Statements { get; } = [];

    /// <summary>Empty if the declaration has a mistake.</summary>
    public ImmutableArray<Variable> Elements { get; set; } = [];

    public override string Description =>
        Kind switch
        {
            VariableKind.State => "a state",
            VariableKind.Parameter => "a parameter",
            VariableKind.Definition => "a definition",
        };
}

internal sealed class DeclaredFunction(UserFunction function, AssignmentSyntax statement)
    : Declared(function.Name, statement.Target.Span)
{
    public UserFunction Function { get; } = function;

    public AssignmentSyntax Statement { get; } = statement;

    public override string Description => "a function";
}

internal sealed class DeclaredArgument(Name name, TextSpan span, int position) : Declared(name, span)
{
    public int Position { get; } = position;

    public override string Description => "an argument";
}

internal sealed class DeclaredIndex(IndexVariable index, TextSpan span) : Declared(index.Name, span)
{
    public IndexVariable Index { get; } = index;

    public override string Description => "an index";
}

/// <param name="elements">Empty if the <c>let</c> has a mistake.</param>
internal sealed class DeclaredLet(Name name, TextSpan span, ImmutableArray<LetDefinition> elements)
    : Declared(name, span)
{
    public ImmutableArray<LetDefinition> Elements { get; } = elements;

    public override string Description => "a let";
}

/// <summary>A word in a statement that could not be read.</summary>
internal sealed class DeclaredDoubtful(Name name) : Declared(name, default)
{
    public override string Description => "unknown";
}

/// <summary>A member of an indexed <c>let</c>, before its indices are filled in.</summary>
internal sealed record BoundLetElement(DeclaredLet Let, ImmutableArray<BoundExpression> Indices, TextSpan Span)
    : BoundExpression(Span)
{
    public override Shape Shape { get; } = Let.Elements[0].Value.Shape;

    public override IEnumerable<BoundExpression> Children => Indices;
}
