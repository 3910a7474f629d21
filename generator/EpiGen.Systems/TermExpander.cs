namespace EpiGen.Systems;

/// <summary>A product of everything that depends on the states, and the coefficient that is left.</summary>
internal readonly record struct CollectedTerm(Expr Factor, Expr Coefficient)
{
    public Expr Value => Coefficient * Factor;
}

/// <summary>Multiplies out frozen expressions, and collects the terms that share a state-dependent factor. Denominators stay whole.</summary>
internal sealed class TermExpander(FrozenSystem system)
{
    private const int HighestExpandedPower = 6,
        LongestOpenedPool = 50,
        MostTermsOpened = 100_000;
    private readonly Dictionary<Expr, ImmutableArray<CollectedTerm>> _known = [];
    private readonly Dictionary<Expr, bool> _pools = [];
    private readonly Dictionary<Expr, double> _termCounts = [];
    private readonly ExprPool _pool = system.Pool;

    /// <summary>
    /// The states that make "a constant minus states" a pool of susceptibles, which stays whole. Null opens all but very long ones.
    /// </summary>
    public Func<State, bool>? PoolsOf { get; init; }

    /// <summary>Whether parameters go into the factors too, which leaves numbers as coefficients.</summary>
    public bool SplitsParameters { get; init; }

    public ImmutableArray<CollectedTerm> Expand(Expr expression)
    {
        if (!_known.TryGetValue(expression, out ImmutableArray<CollectedTerm> terms))
            _known[expression] = terms =
                expression is Sum && Varies(expression)
                    ? Collect(expression.Operands.SelectMany(term => Expand(term)))
                    : ExpandTerm(expression);
        _pool.Budget.Spend(terms.Length);
        return terms;
    }

    /// <summary>The sum in a product that is multiplied out first: the deepest, so that N cancels in I(βS − γN)/N before it is opened.</summary>
    public Expr? SumToOpen(IEnumerable<Expr> factors) =>
        factors
            .Where(factor =>
                factor.AsPower() is (Sum, Number { Value: var n }) && n.ToInt32() is > 0 and <= HighestExpandedPower
            )
            .Select(factor => factor.AsPower().Base)
            .Where(sum => Varies(sum) && TermCount(sum) <= MostTermsOpened && !StaysWhole(sum))
            .OrderByDescending(sum => sum.Depth)
            .FirstOrDefault();

    private bool HoldsState(Expr node) => node.Rank >= system.States[0].Symbol.Rank;

    private bool Varies(Expr node) => SplitsParameters ? !node.IsConstant : HoldsState(node);

    /// <summary>The most terms that multiplying out can give. Definitions that build on each other make that astronomical, and stay whole.</summary>
    private double TermCount(Expr node) =>
        !Varies(node) ? 1
        : _termCounts.TryGetValue(node, out double known) ? known
        : _termCounts[node] = node switch
        {
            Sum => node.Operands.Sum(TermCount),
            Product => node.Operands.Aggregate(1.0, (count, factor) => count * TermCount(factor)),
            Power { Exponent: Number { Value: var n } } power when n.ToInt32() is > 0 and <= HighestExpandedPower =>
                Math.Pow(TermCount(power.Base), n.ToDouble()),
            _ => 1,
        };

    private ImmutableArray<CollectedTerm> ExpandTerm(Expr term)
    {
        if (term.IsZero)
            return [];
        (Rational number, ImmutableArray<Expr> factors) = term.AsFactors();
        if (
            number.Sign < 0
            && factors
                .OfType<Sum>()
                .FirstOrDefault(sum => PoolsOf is not null && !StaysWhole(sum) && StaysWhole(sum.Opposite))
                is { } reversed
        )
        {
            return Expand(-term / reversed * reversed.Opposite);
        }

        Expr factor = _pool.Product(factors.Where(Varies)),
            coefficient = number * _pool.Product(factors.Where(part => !Varies(part)));
        if (SumToOpen(factors) is not { } sum)
            return [new(factor, coefficient)];
        if (!coefficient.IsOne)
            return
            [
                .. (factor == sum ? Expand(sum) : Expand(factor)).Select(part =>
                    part with
                    {
                        Coefficient = coefficient * part.Coefficient,
                    }
                ),
            ];
        Expr rest = factor / sum;
        return Collect(sum.Operands.SelectMany(part => Expand(rest * part)));
    }

    private ImmutableArray<CollectedTerm> Collect(IEnumerable<CollectedTerm> terms) =>
        [
            .. terms
                .GroupBy(term => term.Factor, term => term.Coefficient)
                .Select(like => (Term: new CollectedTerm(like.Key, _pool.Sum(like)), Merged: like.Count() > 1))
                .Where(each =>
                    !each.Term.Coefficient.IsZero && !(each.Merged && system.Algebra.IsZero(each.Term.Coefficient))
                )
                .Select(each => each.Term),
        ];

    // A long pool times a long force of infection has too many terms, whatever the purpose.
    private bool StaysWhole(Expr sum) =>
        (PoolsOf is not null || sum.Operands.Length > LongestOpenedPool)
        && (_pools.TryGetValue(sum, out bool known) ? known : _pools[sum] = IsPool(sum, PoolsOf ?? (_ => true)));

    private bool IsPool(Expr sum, Func<State, bool> isInfected)
    {
        if (!HoldsState(sum) || system.SignAtFileValues(_pool.Sum(sum.Operands.Where(term => !HoldsState(term)))) <= 0)
            return false;

        List<CollectedTerm> taken = [.. sum.Operands.Where(HoldsState).SelectMany(term => system.Terms.Expand(term))];
        if (!taken.TrueForAll(term => system.SignAtFileValues(term.Coefficient) < 0))
            return false;
        if (taken.TrueForAll(term => system.IsState(term.Factor)))
            return taken.Exists(term => isInfected(system.StateOf(term.Factor)!));

        // The chance of infection 1 − exp(−aI) is one quantity too: neither of its halves is a flow.
        return taken is [{ Factor: Call or Power } only]
            && only.Factor.AsPower().Base is not Symbol
            && sum.Symbols().Any(symbol => system.IsState(symbol) && sum.Substitute(symbol, _pool.Zero).IsZero);
    }
}
