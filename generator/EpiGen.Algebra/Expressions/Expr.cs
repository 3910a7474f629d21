namespace EpiGen.Algebra;

/// <summary>
/// A node of an expression graph. An <see cref="ExprPool"/> builds each node once, so reference equality is structural
/// equality, whatever the order of terms and factors. Nothing is multiplied out: the modeller's sums stay whole.
/// </summary>
internal abstract class Expr
{
    // Zero until it is first asked for.
    private long _length;

    private protected Expr(ExprPool pool, ImmutableArray<Expr> operands)
    {
        Pool = pool;
        Id = pool.Register(this);
        Operands = operands;
        foreach (Expr operand in operands)
        {
            Depth = Math.Max(Depth, operand.Depth + 1);
            TreeSize = Math.Min(int.MaxValue, TreeSize + operand.TreeSize);
            Rank = Math.Max(Rank, operand.Rank);
            SymbolMask |= operand.SymbolMask;
        }
    }

    public ExprPool Pool { get; }

    /// <summary>The order of creation: every operand has a smaller one.</summary>
    public int Id { get; }

    public ImmutableArray<Expr> Operands { get; }

    public int Depth { get; }

    /// <summary>
    /// The number of nodes when written out without sharing, capped at <see cref="int.MaxValue"/>. Check it before
    /// printing.
    /// </summary>
    public long TreeSize { get; } = 1;

    /// <summary>
    /// How much there is to read: the symbols, numbers and functions when written out, capped like <see
    /// cref="TreeSize"/>.
    /// </summary>
    public long Length
    {
        get
        {
            if (_length == 0)
                _length = Math.Min(int.MaxValue, Measure());
            return _length;
        }
    }

    /// <summary>
    /// The highest rank of a symbol inside. Factors are ordered by it, so that parameters come before states.
    /// </summary>
    public int Rank { get; private protected set; }

    /// <summary>A Bloom filter of the symbols inside, which lets most searches stop early.</summary>
    public ulong SymbolMask { get; private protected set; }

    public bool IsZero => this == Pool.Zero;
    public bool IsOne => this == Pool.One;
    public bool IsUndefined => this == Pool.Undefined;

    /// <summary>Whether it holds no symbol.</summary>
    public bool IsConstant => SymbolMask == 0;

    public static Expr operator -(Expr a) => a.Pool.Product(a.Pool.MinusOne, a);

    public static Expr operator +(Expr a, Expr b) => a.Pool.Sum(a, b);

    public static Expr operator -(Expr a, Expr b) => a.Pool.Sum(a, -b);

    public static Expr operator *(Expr a, Expr b) => a.Pool.Product(a, b);

    public static Expr operator /(Expr a, Expr b) => a.Pool.Product(a, b.Pow(-1));

    public static Expr operator +(Expr a, Rational b) => a + a.Pool.Number(b);

    public static Expr operator +(Rational a, Expr b) => b.Pool.Number(a) + b;

    public static Expr operator -(Expr a, Rational b) => a + a.Pool.Number(-b);

    public static Expr operator -(Rational a, Expr b) => b.Pool.Number(a) - b;

    public static Expr operator *(Expr a, Rational b) => a.Pool.Number(b) * a;

    public static Expr operator *(Rational a, Expr b) => b.Pool.Number(a) * b;

    public static Expr operator /(Expr a, Rational b) => a / a.Pool.Number(b);

    public static Expr operator /(Rational a, Expr b) => b.Pool.Number(a) / b;

    public Expr Pow(Expr exponent) => Pool.Power(this, exponent);

    public Expr Pow(Rational exponent) => Pool.Power(this, Pool.Number(exponent));

    public Expr Sqrt() => Pow(Rational.Half);

    /// <summary>The terms of a sum; any other expression is its own only term, and zero has none.</summary>
    public ImmutableArray<Expr> AsTerms()
    {
        if (this is Sum)
            return Operands;
        return IsZero ? [] : [this];
    }

    /// <summary>The numeric coefficient and the other factors.</summary>
    public (Rational Coefficient, ImmutableArray<Expr> Factors) AsFactors()
    {
        if (this is Number number)
            return (number.Value, []);
        if (this is Product product)
            return (product.Coefficient, Operands);
        return (Rational.One, [this]);
    }

    /// <summary>The base and the exponent, which is one for anything but a power.</summary>
    public (Expr Base, Expr Exponent) AsPower() =>
        this is Power power ? (power.Base, power.Exponent) : (this, Pool.One);

    public sealed override int GetHashCode() => Id;

    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <summary>Text that a claim can hold.</summary>
    public sealed override string ToString() => PlainPrinter.Print(this);

    // A coefficient of ±1 and an exponent of −1 are not written.
    private long Measure() =>
        this switch
        {
            Number or Symbol => 1,
            Sum => Operands.Sum(term => term.Length),
            Product product => Operands.Sum(factor => factor.Length) + (product.Coefficient.Abs().IsOne ? 0 : 1),
            Power power => power.Base.Length + (power.Exponent == Pool.MinusOne ? 0 : power.Exponent.Length),
            Call => 1 + Operands.Sum(argument => argument.Length),
            _ => throw Unhandled.Case(this),
        };
}

internal sealed class Number(ExprPool pool, Rational value) : Expr(pool, [])
{
    public Rational Value { get; } = value;
}

/// <summary>A variable. Two symbols are different even when they have one name.</summary>
internal sealed class Symbol : Expr
{
    public Symbol(ExprPool pool, string name, int rank, int ordinal)
        : base(pool, [])
    {
        Name = name;
        Rank = rank;
        const int BitsInMask = 64;
        SymbolMask = 1UL << (ordinal % BitsInMask);
    }

    public string Name { get; }
}

/// <summary>Two or more unlike terms, in the order in which they were first written.</summary>
internal sealed class Sum(ExprPool pool, ImmutableArray<Expr> terms) : Expr(pool, terms)
{
    public ImmutableArray<Expr> Terms => Operands;

    /// <summary>Whether every term has a minus sign, which a product or a power then takes outside.</summary>
    public bool IsNegated { get; } = terms.All(term => term.AsFactors().Coefficient.Sign < 0);

    /// <summary>The sum with each sign changed.</summary>
    public Expr Opposite => field ??= Pool.Sum(Terms.Select(term => -term));
}

/// <summary>
/// A nonzero number times factors with different bases. A quotient has factors with negative exponents.
/// </summary>
internal sealed class Product(ExprPool pool, Rational coefficient, ImmutableArray<Expr> factors) : Expr(pool, factors)
{
    public Rational Coefficient { get; } = coefficient;
    public ImmutableArray<Expr> Factors => Operands;
}

/// <summary>A power. A root has a fractional exponent, and is defined for a nonnegative base only.</summary>
internal sealed class Power(ExprPool pool, Expr @base, Expr exponent) : Expr(pool, [@base, exponent])
{
    public Expr Base => Operands[0];
    public Expr Exponent => Operands[1];
}

internal sealed class Call(ExprPool pool, Builtin function, ImmutableArray<Expr> arguments) : Expr(pool, arguments)
{
    public Builtin Function { get; } = function;
    public ImmutableArray<Expr> Arguments => Operands;
}
