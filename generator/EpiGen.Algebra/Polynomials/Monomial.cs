namespace EpiGen.Algebra;

/// <summary>
/// A product of powers of variables, which are named by their <see cref="Expr.Id"/>. Ordered lexicographically, older
/// variables first. Multiplying or dividing two monomials by a third keeps their order.
/// </summary>
internal readonly struct Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    private const int LongestOnStack = 64;
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15UL;

    // By increasing variable. Each has the variable in its high half and a positive exponent in its low half, so adding
    // a small number to it changes the exponent alone.
    private readonly long[] _powers;
    private readonly int _hash;

    private Monomial(long[] powers)
    {
        _powers = powers;
        ulong hash = 0;
        foreach (long power in powers)
            hash = unchecked((hash + (ulong)power + (hash >> 29)) * GoldenRatio);
        _hash = (int)(hash >> 32);
    }

    public static Monomial One { get; } = new([]);

    /// <summary>The number of variables.</summary>
    public int Count => _powers.Length;

    public static Monomial Of(int variable, int exponent = 1) => exponent == 0 ? One : new([Pack(variable, exponent)]);

    public int VariableAt(int index) => VariableIn(_powers[index]);

    public int ExponentAt(int index) => ExponentIn(_powers[index]);

    public int ExponentOf(int variable)
    {
        foreach (long power in _powers)
        {
            if (VariableIn(power) == variable)
                return ExponentIn(power);
        }

        return 0;
    }

    /// <summary>The powers of the chosen variables.</summary>
    public Monomial Where(Func<int, bool> keep) => new(Array.FindAll(_powers, power => keep(VariableIn(power))));

    public Monomial Times(Monomial other)
    {
        long[] a = _powers;
        long[] b = other._powers;
        if (a.Length == 0)
            return other;
        if (b.Length == 0)
            return this;

        int most = a.Length + b.Length;
        Span<long> merged = most <= LongestOnStack ? stackalloc long[most] : new long[most];
        int i = 0;
        int j = 0;
        int count = 0;
        while (i < a.Length || j < b.Length)
        {
            int variableOfA = i < a.Length ? VariableIn(a[i]) : int.MaxValue;
            int variableOfB = j < b.Length ? VariableIn(b[j]) : int.MaxValue;
            if (variableOfA < variableOfB)
            {
                merged[count] = a[i];
                i++;
            }
            else if (variableOfB < variableOfA)
            {
                merged[count] = b[j];
                j++;
            }
            else
            {
                merged[count] = a[i] + ExponentIn(b[j]);
                i++;
                j++;
            }

            count++;
        }

        return new(merged.Slice(0, count).ToArray());
    }

    /// <summary>The quotient, or null where the divisor does not divide this.</summary>
    public Monomial? Divide(Monomial divisor)
    {
        if (divisor.Count == 0)
            return this;

        Span<long> quotient = Count <= LongestOnStack ? stackalloc long[Count] : new long[Count];
        int matched = 0;
        int count = 0;
        foreach (long power in _powers)
        {
            int exponent = ExponentIn(power);
            if (matched < divisor.Count && divisor.VariableAt(matched) == VariableIn(power))
            {
                exponent -= divisor.ExponentAt(matched);
                matched++;
            }

            if (exponent < 0)
                return null;
            if (exponent > 0)
            {
                quotient[count] = Pack(VariableIn(power), exponent);
                count++;
            }
        }

        // A variable of the divisor that was not matched is one that this lacks.
        return matched == divisor.Count ? new Monomial(quotient.Slice(0, count).ToArray()) : null;
    }

    /// <summary>Each variable to the lesser of its two exponents.</summary>
    public Monomial Gcd(Monomial other)
    {
        Span<long> common = Count <= LongestOnStack ? stackalloc long[Count] : new long[Count];
        int count = 0;
        foreach (long power in _powers)
        {
            int variable = VariableIn(power);
            int exponent = Math.Min(ExponentIn(power), other.ExponentOf(variable));
            if (exponent > 0)
            {
                common[count] = Pack(variable, exponent);
                count++;
            }
        }

        return new(common.Slice(0, count).ToArray());
    }

    public int CompareTo(Monomial other)
    {
        long[] a = _powers;
        long[] b = other._powers;
        for (int i = 0; i < a.Length && i < b.Length; i++)
        {
            if (a[i] == b[i])
                continue;
            if (VariableIn(a[i]) == VariableIn(b[i]))
                return ExponentIn(a[i]).CompareTo(ExponentIn(b[i]));

            // The larger monomial has the older variable, which the other has to the power zero.
            return VariableIn(b[i]).CompareTo(VariableIn(a[i]));
        }

        return a.Length.CompareTo(b.Length);
    }

    public bool Equals(Monomial other) => _hash == other._hash && CompareTo(other) == 0;

    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    public override int GetHashCode() => _hash;

    private static long Pack(int variable, int exponent) => ((long)variable << 32) + exponent;

    private static int VariableIn(long power) => (int)(power >> 32);

    private static int ExponentIn(long power) => (int)power;
}
