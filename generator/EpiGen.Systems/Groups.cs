using EpiGen.Text;

namespace EpiGen.Systems;

/// <summary>One statement of the <c>groups</c> section: <c>a, b in {child, adult}</c> or <c>j in 1..20</c>.</summary>
internal sealed class Group(ImmutableArray<Name> indices, ImmutableArray<Name> members, int? first, string? description)
{
    private readonly Dictionary<string, int> _positions = Enumerable
        .Range(0, members.Length)
        .ToDictionary(i => members[i].Key);

    public ImmutableArray<Name> Indices { get; } = indices;

    /// <summary>The members as outputs print them: names, or the digits of whole numbers.</summary>
    public ImmutableArray<string> Members { get; } = [.. members.Select(member => member.Text)];

    /// <summary>The first number of a range; null for a list of names.</summary>
    public int? First { get; } = first;

    public string? Description { get; } = description;

    public string KeyAt(int position) => members[position].Key;

    public int? PositionOf(string key) => _positions.TryGetValue(key, out int position) ? position : null;

    /// <summary>The members for a message: <c>1..20</c> or <c>{child, adult}</c>.</summary>
    public override string ToString()
    {
        const int MostListed = 8;
        if (First is not null)
            return $"{Members[0]}..{Members[Members.Length - 1]}";

        string listed = string.Join(", ", Members.Take(MostListed));
        string more = Members.Length > MostListed ? ", …" : "";
        return "{" + listed + more + "}";
    }
}

/// <summary>A name declared with indices. Its elements are all states, all parameters or all definitions.</summary>
internal sealed class ModelArray(Name name, ImmutableArray<Group> dimensions)
{
    public Name Name { get; } = name;

    public ImmutableArray<Group> Dimensions { get; } = dimensions;

    /// <summary>
    /// Every element, with the last index varying fastest. They are neighbours in the model's list, in this order.
    /// </summary>
    public ImmutableArray<Variable> Elements { get; internal set; } = [];
}
