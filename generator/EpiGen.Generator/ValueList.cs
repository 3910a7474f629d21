using System.Collections;

namespace EpiGen.Generator;

/// <summary>An immutable list that is equal to another with equal items, as the pipeline's cache needs.</summary>
internal sealed record ValueList<T> : IEnumerable<T>
{
    private readonly T[] _items;

    public ValueList(IEnumerable<T> items) => _items = [.. items];

    public bool Equals(ValueList<T>? other) => other is not null && _items.SequenceEqual(other._items);

    public override int GetHashCode() => _items.Length;

    public IEnumerator<T> GetEnumerator() => _items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
