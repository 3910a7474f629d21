namespace EpiGen.Algebra;

internal enum NodeKind
{
    Sum,
    Product,
    Power,
    Call,
}

/// <summary>
/// What identifies a node in an <see cref="ExprPool"/>. Sums and products ignore the order of their operands.
/// </summary>
internal readonly struct NodeKey : IEquatable<NodeKey>
{
    private const int FirstOperand = 2;
    private const int FnvPrime = 16777619;

    private readonly int[] _parts;
    private readonly int _hash;

    /// <param name="detail">The id of a product's coefficient, or the number of a call's function.</param>
    public NodeKey(NodeKind kind, int detail, ImmutableArray<Expr> operands)
    {
        _parts = new int[FirstOperand + operands.Length];
        _parts[0] = (int)kind;
        _parts[1] = detail;
        for (int i = 0; i < operands.Length; i++)
            _parts[FirstOperand + i] = operands[i].Id;
        if (kind is NodeKind.Sum or NodeKind.Product)
            Array.Sort(_parts, FirstOperand, operands.Length);
        foreach (int part in _parts)
            _hash = unchecked((_hash ^ part) * FnvPrime + (_hash >> 15));
    }

    public bool Equals(NodeKey other) => _hash == other._hash && _parts.AsSpan().SequenceEqual(other._parts);

    public override bool Equals(object? obj) => obj is NodeKey other && Equals(other);

    public override int GetHashCode() => _hash;
}
