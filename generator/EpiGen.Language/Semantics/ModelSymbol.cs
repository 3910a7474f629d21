using EpiGen.Language.Binding.Names;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Language.Semantics;

internal enum SymbolKind
{
    State,
    Parameter,
    Definition,
    Function,
    Argument,
    Let,

    /// <summary>A group has no name, and so no occurrences.</summary>
    Group,
    Index,

    /// <summary>A named member. Groups match their members by name, so all that list it share one symbol.</summary>
    Member,
}

/// <summary>Something that a file declares. An array is one symbol, however many members it has.</summary>
/// <param name="span">The name in the first declaration; for a group, its whole statement.</param>
internal sealed class ModelSymbol(SymbolKind kind, Name name, TextSpan span)
{
    public SymbolKind Kind { get; } = kind;

    public Name Name { get; } = name;

    public TextSpan Span { get; } = span;

    public string? Description { get; init; }

    /// <summary>The statements that give its value or equation, each on one line. Unreadable ones are absent.</summary>
    public ImmutableArray<string> Statements { get; init; } = [];

    /// <summary>The value of a parameter without indices, unless a mistake hides it.</summary>
    public double? Value { get; init; }

    /// <summary>How many indices it is declared with.</summary>
    public int Rank { get; init; }

    public bool IsArray => Rank > 0;

    /// <summary>The group that each index of an array runs over; empty where a mistake hides one of them.</summary>
    public ImmutableArray<ModelSymbol> Dimensions { get; init; } = [];

    /// <summary>The arguments of a function, or the indices and then the named members of a group.</summary>
    public ImmutableArray<ModelSymbol> Children { get; init; } = [];

    /// <summary>The stretch of text to which an argument or a let is confined; null for any other symbol.</summary>
    public TextSpan? Scope { get; init; }

    public override string ToString() => Name.Text;
}

internal enum OccurrenceRole
{
    Declaration,

    /// <summary>It is given a value under <c>initial</c> or <c>dfe</c>, in an event, or after <c>with</c>.</summary>
    Assignment,

    /// <summary>Also each name in a claim or an event that cannot be parsed.</summary>
    Use,
}

/// <summary>One place where a symbol is named.</summary>
/// <param name="Span">
/// The name alone: the S of <c>βSI</c> or of <c>dS/dt</c>. It holds a sign of the derivative only where that is
/// written inside the name, as in <c>Ṡ</c> and <c>S'_h</c>.
/// </param>
/// <param name="Run">The letters that the name was read from: all of <c>βSI</c>.</param>
internal readonly record struct Occurrence(ModelSymbol Symbol, OccurrenceRole Role, TextSpan Span, TextSpan Run);
