namespace EpiGen.Algebra;

/// <summary>
/// A product of powers of variables, which are named by their <see cref="Expr.Id"/>. Ordered lexicographically, older variables first.
/// </summary>
internal readonly struct Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    // The variable in the high half and its exponent in the low half, by increasing variable.
    private readonly long[] _powers;
    private readonly int _hash;

    private Monomial(long[] powers)
    {
        _powers = powers;
        ulong hash = 0;
        foreach (long power in powers)
            hash = unchecked((hash + (ulong)power + (hash >> 29)) * 0x9E3779B97F4A7C15UL);
        _hash = (int)(hash >> 32);
    }

    public static Monomial One { get; } = new([]);

    /// <summary>The number of variables.</summary>
    public int Count => _powers.Length;

    public static Monomial Of(int variable, int exponent = 1) =>
        exponent == 0 ? One : new([((long)variable << 32) + exponent]);

    public int VariableAt(int index) => (int)(_powers[index] >> 32);

    public int ExponentAt(int index) => (int)_powers[index];

    public int ExponentOf(int variable)
    {
        foreach (long power in _powers)
        {
            if (power >> 32 == variable)
                return (int)power;
        }

        return 0;
    }

    public Monomial Where(Func<int, bool> keep) => new(Array.FindAll(_powers, power => keep((int)(power >> 32))));

    public Monomial Times(Monomial other)
    {
        long[] a = _powers,
            b = other._powers;
        if (a.Length == 0 || b.Length == 0)
            return a.Length == 0 ? other : this;

        Span<long> merged =
            a.Length + b.Length <= 64 ? stackalloc long[a.Length + b.Length] : new long[a.Length + b.Length];
        int i = 0,
            j = 0,
            count = 0;
        while (i < a.Length && j < b.Length)
            merged[count++] =
                a[i] >> 32 == b[j] >> 32 ? a[i++] + (int)b[j++]
                : a[i] < b[j] ? a[i++]
                : b[j++];
        while (i < a.Length)
            merged[count++] = a[i++];
        while (j < b.Length)
            merged[count++] = b[j++];
        return new(merged.Slice(0, count).ToArray());
    }

    /// <summary>The quotient, or null where the divisor does not divide this.</summary>
    public Monomial? Divide(Monomial divisor)
    {
        if (divisor.Count == 0)
            return this;
        Span<long> rest = Count <= 64 ? stackalloc long[Count] : new long[Count];
        int j = 0,
            count = 0;
        foreach (long power in _powers)
        {
            int taken = j < divisor.Count && divisor.VariableAt(j) == power >> 32 ? divisor.ExponentAt(j++) : 0;
            if (taken > (int)power)
                return null;
            if (taken < (int)power)
                rest[count++] = power - taken;
        }

        return j == divisor.Count ? new Monomial(rest.Slice(0, count).ToArray()) : null;
    }

    public Monomial Gcd(Monomial other) =>
        new([
            .. _powers
                .Select(power => power - Math.Max(0, (int)power - other.ExponentOf((int)(power >> 32))))
                .Where(power => (int)power > 0),
        ]);

    public int CompareTo(Monomial other)
    {
        long[] a = _powers,
            b = other._powers;
        for (int i = 0; i < a.Length && i < b.Length; i++)
        {
            if (a[i] != b[i])
                return a[i] >> 32 == b[i] >> 32 ? a[i].CompareTo(b[i]) : b[i].CompareTo(a[i]);
        }

        return a.Length.CompareTo(b.Length);
    }

    public bool Equals(Monomial other) => _hash == other._hash && CompareTo(other) == 0;

    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    public override int GetHashCode() => _hash;
}
