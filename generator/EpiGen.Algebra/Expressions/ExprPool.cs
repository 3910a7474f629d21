namespace EpiGen.Algebra;

/// <summary>
/// Builds expressions in the form that <see cref="CanonicalForm"/> describes, each one once. Not thread-safe.
/// </summary>
internal sealed partial class ExprPool
{
    /// <summary>Recursion over an expression this deep fits in the stack of <see cref="LargeStack"/>.</summary>
    public const int MaxDepth = 40_000;

    private readonly Dictionary<Rational, Number> _numbers = [];
    private readonly Dictionary<NodeKey, Expr> _nodes = [];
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
    public Symbol Symbol(string name, int rank = 0)
    {
        var symbol = new Symbol(this, name, rank, ordinal: _symbols);
        _symbols++;
        return symbol;
    }

    public Number Number(Rational value)
    {
        if (_numbers.TryGetValue(value, out Number? known))
            return known;
        var number = new Number(this, value);
        _numbers.Add(value, number);
        return number;
    }

    public Expr Sum(params IEnumerable<Expr> terms)
    {
        var like = new LikeCollector<Rational>((a, b) => Affordable(a + b));
        foreach (Expr term in terms)
            AddTerm(like, term, negate: false);

        // Merging can leave a sum with no more than a sign, as in 3(a + b) − 2(a + b), which must be opened in turn.
        var result = ImmutableArray.CreateBuilder<Expr>(like.Count);
        bool hasNestedSum = false;
        foreach ((Expr rest, Rational coefficient) in like.Items)
        {
            if (rest.IsUndefined)
                return rest;
            if (coefficient.IsZero)
                continue;
            hasNestedSum |= rest is Sum && coefficient.Abs().IsOne;
            result.Add(rest.IsOne ? Number(coefficient) : Scale(coefficient, rest.AsFactors().Factors));
        }

        if (hasNestedSum)
            return Sum(result);
        if (result.Count == 0)
            return Zero;
        return result.Count == 1 ? result[0] : InternSum(result.ToImmutable());
    }

    public Expr Product(params IEnumerable<Expr> factors)
    {
        Rational coefficient = 1;
        var bases = new LikeCollector<Expr>(AddExponents);
        foreach (Expr operand in factors)
        {
            if (operand.IsUndefined)
                return operand;
            (Rational scale, ImmutableArray<Expr> parts) = WithSignOutside(operand);
            if (!scale.IsOne)
                coefficient = Affordable(coefficient * scale);
            foreach (Expr part in parts)
            {
                (Expr @base, Expr exponent) = part.AsPower();
                bases.Add(@base, exponent);
            }
        }

        return coefficient.IsZero ? Zero : MultiplyPowers(coefficient, bases.Items);
    }

    public Expr Power(Expr @base, Expr exponent)
    {
        if (@base.IsUndefined || exponent.IsUndefined)
            return Undefined;
        if (exponent.IsZero || @base.IsOne)
            return One;
        if (exponent.IsOne)
            return @base;
        if (@base is Number x && exponent is Number n)
            return NumericPower(x.Value, n.Value) ?? InternPower(@base, exponent);
        return exponent is Number { Value.IsInteger: true }
            ? WholePower(@base, exponent)
            : InternPower(@base, exponent);
    }

    /// <summary>The same kind of node on other operands.</summary>
    public Expr Rebuild(Expr node, IReadOnlyList<Expr> operands) =>
        node switch
        {
            Algebra.Sum => Sum(operands),
            Product product => Product([Number(product.Coefficient), .. operands]),
            Algebra.Power => Power(operands[0], operands[1]),
            Call call => Call(call.Function, operands),
            Algebra.Number or Algebra.Symbol => node,
            _ => throw Unhandled.Case(node),
        };

    public Expr NodeOf(int id) => _byId[id];

    internal int Register(Expr node)
    {
        _byId.Add(node);
        return _byId.Count - 1;
    }

    /// <summary>
    /// Within a rank: symbols as written, then sums in the order in which they first appeared, then calls.
    /// </summary>
    private static long PlaceInProduct(Expr factor)
    {
        long rankStart = (long)factor.Rank << 32;
        Expr @base = factor.AsPower().Base;
        if (@base is Algebra.Symbol or Algebra.Number or Call { Function: Builtin.Pi })
            return rankStart;
        return rankStart + (@base is Sum ? @base.Id : int.MaxValue);
    }

    private static (Rational, ImmutableArray<Expr>) WithSignOutside(Expr factor) =>
        factor is Sum { IsNegated: true } sum ? (-1, [sum.Opposite]) : factor.AsFactors();

    private static Expr AddExponents(Expr a, Expr b)
    {
        if (a is Number x && b is Number y)
            return a.Pool.Number(x.Value + y.Value);
        Expr sum = a + b;
        return sum;
    }

    private Expr MultiplyPowers(Rational coefficient, List<(Expr Base, Expr Exponent)> powers)
    {
        // A merged power can turn into something else, as √x·√x into x, whose parts must then be merged in turn.
        var factors = new List<Expr>(powers.Count);
        bool changedShape = false;
        foreach ((Expr @base, Expr exponent) in powers)
        {
            Expr power = Power(@base, exponent);
            if (power.IsOne)
                continue;
            changedShape |= power is Algebra.Number or Algebra.Product or Algebra.Sum { IsNegated: true };
            changedShape |= power.AsPower().Base != @base;
            factors.Add(power);
        }

        if (changedShape)
            return Product([Number(coefficient), .. factors]);
        return factors.Count == 0 ? Number(coefficient) : Scale(coefficient, [.. factors.OrderBy(PlaceInProduct)]);
    }

    /// <summary>
    /// A whole exponent passes into a product or a power whatever the signs, which a fraction does not.
    /// </summary>
    private Expr WholePower(Expr @base, Expr exponent)
    {
        if (@base is Sum { IsNegated: true } sum)
            return Product(Power(MinusOne, exponent), Power(sum.Opposite, exponent));
        if (@base is Power inner)
            return Power(inner.Base, inner.Exponent * exponent);
        if (@base is not Product product)
            return InternPower(@base, exponent);

        List<Expr> powers = [Power(Number(product.Coefficient), exponent)];
        foreach (Expr factor in product.Factors)
            powers.Add(Power(factor, exponent));
        return Product(powers);
    }

    private void AddTerm(LikeCollector<Rational> like, Expr term, bool negate)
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
            like.Add(factors.IsEmpty ? One : Scale(1, factors), coefficient);
        }
    }

    /// <summary>
    /// Repeated squaring doubles the length of a number at each step, so long ones are charged for and finally refused.
    /// </summary>
    private Rational Affordable(Rational number)
    {
        const int LongestNumber = 1 << 16;
        long words = number.BitLength / 64;
        Budget.Spend(words * words / 8);
        return number.BitLength <= LongestNumber ? number : throw new BudgetExceededException();
    }

    private Expr Scale(Rational coefficient, ImmutableArray<Expr> factors)
    {
        if (coefficient.IsOne && factors.Length == 1)
            return factors[0];
        var key = new NodeKey(NodeKind.Product, Number(coefficient).Id, factors);
        return Find(key, factors) ?? Remember(key, new Product(this, coefficient, factors));
    }

    /// <summary>Null where the power is irrational or too long to write out.</summary>
    private Expr? NumericPower(Rational @base, Rational exponent)
    {
        const int MostFoldedBits = 1 << 14;
        const int HighestRoot = 64;
        if (@base.IsZero)
            return exponent.Sign > 0 ? Zero : Undefined;
        if (@base.Sign < 0 && !exponent.IsInteger)
            return Undefined;
        if (@base == -1)
            return exponent.Numerator.IsEven ? One : MinusOne;
        if (exponent != -1 && (exponent.Abs() * @base.BitLength > MostFoldedBits || exponent.Denominator > HighestRoot))
            return null;
        Rational? root = exponent.IsInteger ? @base : @base.Root((int)exponent.Denominator);
        return root is { } exact ? Number(exact.Pow((int)exponent.Numerator)) : null;
    }

    private Expr InternSum(ImmutableArray<Expr> terms)
    {
        var key = new NodeKey(NodeKind.Sum, 0, terms);
        return Find(key, terms) ?? Remember(key, new Sum(this, terms));
    }

    private Expr InternPower(Expr @base, Expr exponent)
    {
        ImmutableArray<Expr> operands = [@base, exponent];
        var key = new NodeKey(NodeKind.Power, 0, operands);
        return Find(key, operands) ?? Remember(key, new Power(this, @base, exponent));
    }

    private Expr? Find(NodeKey key, ImmutableArray<Expr> operands)
    {
        Budget.Spend(operands.Length + 2);
        return _nodes.TryGetValue(key, out Expr? node) ? node : null;
    }

    private Expr Remember(NodeKey key, Expr node)
    {
        if (node.Depth > MaxDepth)
            throw new BudgetExceededException();
        _nodes.Add(key, node);
        return node;
    }
}
