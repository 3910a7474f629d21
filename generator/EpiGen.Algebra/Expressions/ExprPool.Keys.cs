namespace EpiGen.Algebra;

internal sealed partial class ExprPool
{
    private enum Kind
    {
        Sum,
        Product,
        Power,
        FirstBuiltin,
    }

    /// <summary>What identifies a node. Sums and products ignore the order of their operands.</summary>
    private readonly struct Key : IEquatable<Key>
    {
        private readonly int[] _parts;
        private readonly int _hash;

        public Key(Kind kind, int coefficient, ImmutableArray<Expr> operands)
        {
            _parts = new int[operands.Length + 2];
            _parts[0] = (int)kind;
            _parts[1] = coefficient;
            for (int i = 0; i < operands.Length; i++)
                _parts[i + 2] = operands[i].Id;
            if (kind is Kind.Sum or Kind.Product)
                Array.Sort(_parts, 2, operands.Length);
            foreach (int part in _parts)
                _hash = unchecked((_hash ^ part) * 16777619 + (_hash >> 15));
        }

        public bool Equals(Key other) => _hash == other._hash && _parts.AsSpan().SequenceEqual(other._parts);

        public override bool Equals(object? obj) => obj is Key other && Equals(other);

        public override int GetHashCode() => _hash;
    }

    /// <summary>Merges the values of equal keys, and keeps the order in which keys first came.</summary>
    private sealed class Collector<T>
    {
        private const int LongestLinearSearch = 12;
        private Dictionary<Expr, int>? _places;

        public List<(Expr Key, T Value)> Items { get; } = [];

        public int Count => Items.Count;

        public void Add(Expr key, T value, Func<T, T, T> merge)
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
}
