namespace EpiGen.Algebra;

/// <summary>Builds expressions in the form that <see cref="CanonicalForm"/> describes, each one once. Not thread-safe.</summary>
internal sealed partial class ExprPool
{
    /// <summary>Recursion over an expression this deep fits in the stack of <see cref="LargeStack"/>.</summary>
    public const int MaxDepth = 40_000;

    private readonly Dictionary<Rational, Number> _numbers = [];
    private readonly Dictionary<Key, Expr> _nodes = [];
    private readonly List<Expr> _byId = [];
    private int _symbols;

    public ExprPool(CancellationToken cancellation = default)
    {
        Budget = new Budget(cancellation);
        Zero = Number(0);
        One = Number(1);
        MinusOne = Number(-1);
        Pi = new Call(this, Builtin.Pi, []);
        Undefined = new Call(this, Builtin.Undefined, []);
    }

    public Budget Budget { get; }

    public Factorizer Factorizer { get; } = new();

    public Expr Zero { get; }
    public Expr One { get; }
    public Expr MinusOne { get; }
    public Expr Pi { get; }
    public Expr Undefined { get; }

    /// <summary>A new symbol. Factors of a higher rank are written later in a product.</summary>
    public Symbol Symbol(string name, int rank = 0) => new(this, name, rank, _symbols++);

    public Number Number(Rational value)
    {
        if (!_numbers.TryGetValue(value, out Number? number))
            _numbers.Add(value, number = new Number(this, value));
        return number;
    }

    public Expr Sum(params IEnumerable<Expr> terms)
    {
        var like = new Collector<Rational>();
        foreach (Expr term in terms)
            AddTerm(like, term, negate: false);

        var result = ImmutableArray.CreateBuilder<Expr>(like.Count);
        bool nested = false;
        foreach ((Expr rest, Rational coefficient) in like.Items)
        {
            if (rest.IsUndefined)
                return rest;
            if (coefficient.IsZero)
                continue;
            nested |= rest is Sum && coefficient.Abs().IsOne;
            result.Add(rest.IsOne ? Number(coefficient) : Scale(coefficient, rest.AsFactors().Factors));
        }

        return nested
            ? Sum(result)
            : result.Count switch
            {
                0 => Zero,
                1 => result[0],
                _ => Intern(Kind.Sum, null, result.ToImmutable()),
            };
    }

    public Expr Product(params IEnumerable<Expr> factors)
    {
        Rational coefficient = 1;
        var bases = new Collector<Expr>();
        foreach (Expr operand in factors)
        {
            if (operand.IsUndefined)
                return operand;
            (Rational scale, ImmutableArray<Expr> parts) = operand is Sum { IsNegated: true } sum
                ? (-1, [sum.Opposite])
                : operand.AsFactors();
            coefficient = scale.IsOne ? coefficient : Affordable(coefficient * scale);
            foreach (Expr part in parts)
            {
                (Expr @base, Expr exponent) = part.AsPower();
                bases.Add(@base, exponent, static (a, b) =>
                    a is Number x && b is Number y ? a.Pool.Number(x.Value + y.Value) : a + b
                );
            }
        }

        if (coefficient.IsZero)
            return Zero;

        var result = new List<Expr>(bases.Count);
        bool changedShape = false;
        foreach ((Expr @base, Expr exponent) in bases.Items)
        {
            Expr power = Power(@base, exponent);
            if (power.IsOne)
                continue;
            changedShape |=
                power is Algebra.Number or Algebra.Product or Algebra.Sum { IsNegated: true }
                || power.AsPower().Base != @base;
            result.Add(power);
        }

        if (changedShape)
            return Product([Number(coefficient), .. result]);
        return result.Count == 0 ? Number(coefficient) : Scale(coefficient, [.. result.OrderBy(PlaceInProduct)]);
    }

    public Expr Power(Expr @base, Expr exponent)
    {
        if (@base.IsUndefined || exponent.IsUndefined)
            return Undefined;
        if (exponent.IsZero || @base.IsOne)
            return One;
        if (exponent.IsOne)
            return @base;

        if (exponent is Number { Value: var n })
        {
            if (@base is Number number && NumericPower(number.Value, n) is { } folded)
                return folded;
            if (n.IsInteger && @base is Sum { IsNegated: true } sum)
                return Product(Power(MinusOne, exponent), Power(sum.Opposite, exponent));
            if (n.IsInteger && @base is Power inner)
                return Power(inner.Base, inner.Exponent * exponent);
            if (n.IsInteger && @base is Product product)
                return Product([
                    Power(Number(product.Coefficient), exponent),
                    .. product.Factors.Select(factor => Power(factor, exponent)),
                ]);
        }

        return Intern(Kind.Power, null, [@base, exponent]);
    }

    /// <summary>The same kind of node on other operands.</summary>
    public Expr Rebuild(Expr node, IReadOnlyList<Expr> operands) =>
        node switch
        {
            Algebra.Sum => Sum(operands),
            Product product => Product([Number(product.Coefficient), .. operands]),
            Algebra.Power => Power(operands[0], operands[1]),
            Call call => Call(call.Function, operands),
            _ => node,
        };

    public Expr NodeOf(int id) => _byId[id];

    internal int Register(Expr node)
    {
        _byId.Add(node);
        return _byId.Count - 1;
    }

    /// <summary>Within a rank: symbols as written, then sums in the order in which they first appeared, then calls.</summary>
    private static long PlaceInProduct(Expr factor) =>
        ((long)factor.Rank << 32)
        + factor.AsPower().Base switch
        {
            Algebra.Symbol or Algebra.Number or Call { Function: Builtin.Pi } => 0,
            Sum sum => sum.Id,
            _ => int.MaxValue,
        };

    private void AddTerm(Collector<Rational> like, Expr term, bool negate)
    {
        (Rational coefficient, ImmutableArray<Expr> factors) = term.AsFactors();
        if (negate)
            coefficient = -coefficient;
        if (factors is [Sum inner] && coefficient.Abs().IsOne)
        {
            foreach (Expr part in inner.Terms)
                AddTerm(like, part, coefficient.Sign < 0);
        }
        else if (!coefficient.IsZero)
        {
            like.Add(factors.IsEmpty ? One : Scale(1, factors), coefficient, (a, b) => Affordable(a + b));
        }
    }

    /// <summary>Repeated squaring doubles the length of a number at each step, so long ones are charged for and finally refused.</summary>
    private Rational Affordable(Rational number)
    {
        const int LongestNumber = 1 << 16;
        long words = number.BitLength / 64;
        Budget.Spend(words * words / 8);
        return number.BitLength <= LongestNumber ? number : throw new BudgetExceededException();
    }

    private Expr Scale(Rational coefficient, ImmutableArray<Expr> factors) =>
        coefficient.IsOne && factors.Length == 1 ? factors[0] : Intern(Kind.Product, Number(coefficient), factors);

    private Expr? NumericPower(Rational @base, Rational exponent)
    {
        const int MaxFoldedBits = 1 << 14;
        if (@base.IsZero)
            return exponent.Sign > 0 ? Zero : Undefined;
        if (@base.Sign < 0 && !exponent.IsInteger)
            return Undefined;
        if (@base == -1)
            return exponent.Numerator.IsEven ? One : MinusOne;
        if (exponent != -1 && (exponent.Abs() * @base.BitLength > MaxFoldedBits || exponent.Denominator > 64))
            return null;
        Rational? root = exponent.IsInteger ? @base : @base.Root((int)exponent.Denominator);
        return root is { } exact ? Number(exact.Pow((int)exponent.Numerator)) : null;
    }

    private Expr Intern(Kind kind, Number? coefficient, ImmutableArray<Expr> operands)
    {
        Budget.Spend(operands.Length + 2);
        var key = new Key(kind, coefficient?.Id ?? -1, operands);
        if (_nodes.TryGetValue(key, out Expr? node))
            return node;

        node = kind switch
        {
            Kind.Sum => new Sum(this, operands),
            Kind.Product => new Product(this, coefficient!.Value, operands),
            Kind.Power => new Power(this, operands[0], operands[1]),
            _ => new Call(this, (Builtin)(kind - Kind.FirstBuiltin), operands),
        };
        if (node.Depth > MaxDepth)
            throw new BudgetExceededException();
        _nodes.Add(key, node);
        return node;
    }
}
