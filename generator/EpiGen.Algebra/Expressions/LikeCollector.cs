namespace EpiGen.Algebra;

/// <summary>
/// Collects like terms or like bases: it merges the values of equal keys, and keeps the order in which keys first came.
/// </summary>
internal sealed class LikeCollector<T>(Func<T, T, T> merge)
{
    // Most sums and products are so short that a dictionary would cost more than it saves.
    private const int LongestLinearSearch = 12;

    private Dictionary<Expr, int>? _places;

    public List<(Expr Key, T Value)> Items { get; } = [];

    public int Count => Items.Count;

    public void Add(Expr key, T value)
    {
        int place = PlaceOf(key);
        if (place >= 0)
        {
            Items[place] = (key, merge(Items[place].Value, value));
            return;
        }

        _places?.Add(key, Items.Count);
        Items.Add((key, value));
        if (_places is null && Items.Count > LongestLinearSearch)
            _places = Enumerable.Range(0, Items.Count).ToDictionary(i => Items[i].Key);
    }

    private int PlaceOf(Expr key)
    {
        if (_places is not null)
            return _places.TryGetValue(key, out int place) ? place : -1;
        for (int i = 0; i < Items.Count; i++)
        {
            if (Items[i].Key == key)
                return i;
        }

        return -1;
    }
}
