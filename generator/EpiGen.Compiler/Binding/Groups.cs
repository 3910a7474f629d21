using EpiGen.Compiler.Text;

namespace EpiGen.Compiler.Binding;

/// <summary>One statement of the <c>groups</c> section: <c>a, b in {child, adult}</c> or <c>j in 1..20</c>.</summary>
internal sealed class Group(ImmutableArray<Name> indices, ImmutableArray<string> members, int? first, string? description)
{
    public ImmutableArray<Name> Indices { get; } = indices;

    /// <summary>The members as outputs print them: names, or the digits of whole numbers.</summary>
    public ImmutableArray<string> Members { get; } = members;

    /// <summary>The first number of a range; null for a list of names.</summary>
    public int? First { get; } = first;

    public string? Description { get; } = description;
}

/// <summary>A name declared with indices. Its elements are all states, all parameters or all definitions.</summary>
internal sealed class ModelArray(Name name, ImmutableArray<Group> dimensions)
{
    public Name Name { get; } = name;

    public ImmutableArray<Group> Dimensions { get; } = dimensions;

    /// <summary>Every element, with the last index varying fastest. They are neighbours in the model's list, in this order.</summary>
    public ImmutableArray<Variable> Elements { get; internal set; } = [];
}
