namespace EpiGen.Systems;

/// <summary>A product of everything that depends on the states, and the coefficient that is left.</summary>
internal readonly record struct CollectedTerm(Expr Factor, Expr Coefficient)
{
    public Expr Value => Coefficient * Factor;
}

/// <summary>
/// Multiplies out expressions without definitions, and collects the terms that share a state-dependent factor.
/// Denominators stay whole.
/// </summary>
internal sealed class TermExpander(FrozenSystem system)
{
    private const int HighestExpandedPower = 6;
    private const int LongestOpenedPool = 50;
    private const int MostTermsOpened = 100_000;

    private readonly Dictionary<Expr, ImmutableArray<CollectedTerm>> _expansions = [];
    private readonly Dictionary<Expr, bool> _isPool = [];
    private readonly Dictionary<Expr, double> _termCounts = [];
    private readonly ExprPool _pool = system.Pool;

    /// <summary>
    /// The states that make "a constant minus states" a pool of susceptibles, which stays whole. Null opens all but
    /// very long ones.
    /// </summary>
    public Func<State, bool>? PoolsOf { get; init; }

    /// <summary>Whether parameters go into the factors too, which leaves numbers as coefficients.</summary>
    public bool SplitsParameters { get; init; }

    public ImmutableArray<CollectedTerm> Expand(Expr expression)
    {
        if (!_expansions.TryGetValue(expression, out ImmutableArray<CollectedTerm> terms))
        {
            terms = expression is Sum && Varies(expression) ? ExpandAll(expression.Operands) : ExpandTerm(expression);
            _expansions[expression] = terms;
        }

        _pool.Budget.Spend(terms.Length);
        return terms;
    }

    /// <summary>
    /// The sum in a product that is multiplied out first: the deepest, so that N cancels in I(βS − γN)/N before it is
    /// opened.
    /// </summary>
    public Expr? SumToOpen(IEnumerable<Expr> factors)
    {
        Expr? deepest = null;
        foreach (Expr factor in factors)
        {
            (Expr @base, Expr exponent) = factor.AsPower();
            if (@base is not Sum || !IsExpandedExponent(exponent) || !CanOpen(@base))
                continue;
            if (deepest is null || @base.Depth > deepest.Depth)
                deepest = @base;
        }

        return deepest;
    }

    private static bool IsExpandedExponent(Expr exponent) =>
        exponent is Number number && number.Value.ToInt32() is > 0 and <= HighestExpandedPower;

    private bool CanOpen(Expr sum) => Varies(sum) && TermCount(sum) <= MostTermsOpened && !StaysWhole(sum);

    /// <summary>Whether it belongs to a term's factor, and not to its coefficient.</summary>
    private bool Varies(Expr node) => SplitsParameters ? !node.IsConstant : system.HoldsState(node);

    /// <summary>
    /// The most terms that multiplying out can give. Definitions that build on each other make that astronomical, and
    /// stay whole.
    /// </summary>
    private double TermCount(Expr node)
    {
        if (!Varies(node))
            return 1;
        if (_termCounts.TryGetValue(node, out double known))
            return known;

        double count = 1;
        if (node is Sum)
            count = node.Operands.Sum(TermCount);
        else if (node is Product)
            count = node.Operands.Aggregate(1.0, (product, factor) => product * TermCount(factor));
        else if (node is Power { Exponent: Number exponent } power && IsExpandedExponent(exponent))
            count = Math.Pow(TermCount(power.Base), exponent.Value.ToDouble());
        _termCounts[node] = count;
        return count;
    }

    private ImmutableArray<CollectedTerm> ExpandTerm(Expr term)
    {
        if (term.IsZero)
            return [];

        // In −βI(I − N) the pool is N − I.
        (Rational number, ImmutableArray<Expr> factors) = term.AsFactors();
        if (number.Sign < 0 && ReversedPoolAmong(factors) is { } reversed)
            return Expand(-term / reversed * reversed.Opposite);

        Expr factor = _pool.Product(factors.Where(Varies));
        Expr coefficient = number * _pool.Product(factors.Where(part => !Varies(part)));
        if (SumToOpen(factors) is not { } sum)
            return [new CollectedTerm(factor, coefficient)];
        if (!coefficient.IsOne)
            return [.. Expand(factor).Select(part => part with { Coefficient = coefficient * part.Coefficient })];

        Expr rest = factor / sum;
        return ExpandAll(sum.Operands.Select(part => rest * part));
    }

    private Sum? ReversedPoolAmong(ImmutableArray<Expr> factors)
    {
        if (PoolsOf is null)
            return null;
        return factors.OfType<Sum>().FirstOrDefault(sum => !StaysWhole(sum) && StaysWhole(sum.Opposite));
    }

    /// <summary>Expands each summand, and adds up the like terms.</summary>
    private ImmutableArray<CollectedTerm> ExpandAll(IEnumerable<Expr> summands)
    {
        IEnumerable<CollectedTerm> terms = summands.SelectMany(summand => Expand(summand));
        var collected = ImmutableArray.CreateBuilder<CollectedTerm>();
        foreach (IGrouping<Expr, Expr> like in terms.GroupBy(term => term.Factor, term => term.Coefficient))
        {
            Expr coefficient = _pool.Sum(like);
            bool cancels = coefficient.IsZero || (like.Count() > 1 && system.Algebra.IsZero(coefficient));
            if (!cancels)
                collected.Add(new CollectedTerm(like.Key, coefficient));
        }

        return collected.ToImmutable();
    }

    private bool StaysWhole(Expr sum)
    {
        // A long pool times a long force of infection has too many terms, whatever the purpose.
        if (PoolsOf is null && sum.Operands.Length <= LongestOpenedPool)
            return false;

        if (!_isPool.TryGetValue(sum, out bool isPool))
        {
            isPool = IsPool(sum, PoolsOf ?? (_ => true));
            _isPool[sum] = isPool;
        }

        return isPool;
    }

    /// <summary>Whether a sum is a positive constant from which states are taken away, as in N − I − R.</summary>
    private bool IsPool(Expr sum, Func<State, bool> isInfected)
    {
        if (!system.HoldsState(sum))
            return false;

        Expr constant = _pool.Sum(sum.Operands.Where(term => !system.HoldsState(term)));
        if (system.SignAtFileValues(constant) <= 0)
            return false;

        IEnumerable<Expr> varying = sum.Operands.Where(system.HoldsState);
        List<CollectedTerm> taken = [.. varying.SelectMany(term => system.Terms.Expand(term))];
        if (!taken.TrueForAll(term => system.SignAtFileValues(term.Coefficient) < 0))
            return false;
        if (taken.TrueForAll(term => system.IsState(term.Factor)))
            return taken.Exists(term => isInfected(system.StateOf(term.Factor)!));

        // The chance of infection 1 − exp(−aI) is one quantity too: neither of its halves is a flow.
        if (taken is not [{ Factor: Call or Power } only] || only.Factor.AsPower().Base is Symbol)
            return false;
        return sum.Symbols().Exists(symbol => system.IsState(symbol) && sum.Substitute(symbol, _pool.Zero).IsZero);
    }
}
