using EpiGen.Systems;

namespace EpiGen.Kernels;

/// <summary>
/// Orders arithmetic for the time loop, where speed is bound by latency. The parameters of a term gather into one
/// coefficient that can be hoisted, sums of products become fused multiply-adds, and whatever waits on a division comes
/// last.
/// </summary>
internal sealed class FastTranslator(
    DynamicalSystem system,
    IReadOnlyList<Definition> definitions,
    OpGraph graph,
    SwitchList switches
) : Translator(system, definitions, graph, switches)
{
    private const int FewestSharing = 6;
    private const int MostTermsInShortSum = 16;
    private const int ChainInShortSum = 4;
    private const int ChainInLongSum = 8;

    /// <summary>In how many products a factor stands beside one of a higher rank.</summary>
    private Dictionary<(Expr Last, Expr Factor), int> PairCounts => field ??= CountPairs();

    protected override Op OfProduct(Expr product)
    {
        (Op coefficient, List<Op> above, List<Op> below) = Split(product);
        return Graph.Divide(MultiplyOut([coefficient, .. above]), MultiplyOut(below));
    }

    protected override Op OfSum(Sum sum)
    {
        List<Term> terms = [.. sum.Terms.Select(TermOf)];
        if (terms.TrueForAll(term => term.IsConstant))
            return base.OfSum(sum);

        Op constant = Graph.Zero;
        foreach (Term term in terms.Where(term => term.IsConstant))
            constant = Graph.Add(constant, term.Early);

        // Terms that need no multiplication, and are ready before the first product is, are added while it is awaited.
        List<Term> moving = [.. terms.Where(term => !term.IsConstant).OrderBy(term => term.Latency)];
        int firstProduct = moving.Find(term => !term.IsPlain)?.Latency ?? int.MaxValue;
        List<Op> ready = constant.IsZero ? [] : [constant];
        List<Term> awaited = [];
        foreach (Term term in moving)
        {
            if (term.IsPlain && term.Latency <= firstProduct)
                ready.Add(Graph.Multiply(term.Early, term.Late));
            else
                awaited.Add(term);
        }

        Op start = Graph.Total(ready);
        int chainLength = moving.Count <= MostTermsInShortSum ? ChainInShortSum : ChainInLongSum;
        return awaited.Count == 0 ? start : AddInChains(start, awaited, chainLength);
    }

    /// <summary>Several short chains of multiply-adds overlap in the processor where one long chain cannot.</summary>
    private Op AddInChains(Op start, List<Term> terms, int chainLength)
    {
        List<Op> chains = [];
        for (int first = 0; first < terms.Count; first += chainLength)
        {
            Op total = first == 0 ? start : Graph.Zero;
            int end = Math.Min(first + chainLength, terms.Count);
            for (int i = first; i < end; i++)
                total = Graph.MultiplyAdd(terms[i].Early, terms[i].Late, total);
            chains.Add(total);
        }

        return Graph.Total(chains);
    }

    private Term TermOf(Expr term)
    {
        (Op coefficient, List<Op> above, List<Op> below) = Split(term);
        if (below.Count > 0)
            return new Term(coefficient, Graph.Divide(MultiplyOut(above), MultiplyOut(below)));
        if (above.Count == 0)
            return new Term(coefficient, Graph.One);

        int last = above.Count - 1;
        return new Term(MultiplyOut([coefficient, .. above.Take(last)]), above[last]);
    }

    /// <summary>A term's signed coefficient, and its moving factors above and below the line, earliest first.</summary>
    private (Op Coefficient, List<Op> Above, List<Op> Below) Split(Expr term)
    {
        (Rational number, ImmutableArray<Expr> factors) = term.AsFactors();
        List<Part> parts = [.. factors.Select(PartOf)];
        List<Part> constants = parts.FindAll(part => part.Value.IsConstant);
        List<Part> moving = [.. parts.Where(part => !part.Value.IsConstant).OrderBy(part => part.Value.Latency)];
        List<Op> above = Above(moving);
        List<Op> below = Below(moving);

        // In a sum over groups, I[b]/N[b] is computed once. A coefficient C[a, b]/N[b] for each pair would cost as much
        // again as the sum. So a constant that many terms share goes with the moving factor.
        if (constants.Count > 1 && above.Count == 1)
        {
            foreach (Part shared in WidelyShared(constants, factors[factors.Length - 1]))
            {
                Op quotient = Graph.Divide(above[0], MultiplyOut(below));
                Op scale = shared.IsBelow ? Graph.Divide(Graph.One, shared.Value) : shared.Value;
                above = [Graph.Multiply(quotient, scale)];
                below = [];
                constants.Remove(shared);
            }
        }

        Op numerator = MultiplyOut([Graph.Literal(number.Abs().ToDouble()), .. Above(constants)]);
        Op size = Graph.Divide(numerator, MultiplyOut(Below(constants)));
        return (number.Sign < 0 ? Graph.Negate(size) : size, above, below);
    }

    private static List<Op> Above(List<Part> parts) =>
        [.. parts.Where(part => !part.IsBelow).Select(part => part.Value)];

    private static List<Op> Below(List<Part> parts) =>
        [.. parts.Where(part => part.IsBelow).Select(part => part.Value)];

    private Part PartOf(Expr factor)
    {
        if (factor is Power { Exponent: Number { Value.Sign: < 0 } exponent } power)
            return new Part(factor, Translate(power.Base.Pow(-exponent.Value)), IsBelow: true);
        return new Part(factor, Translate(factor), IsBelow: false);
    }

    /// <summary>The constants that stand beside this last factor in many products. One is always left out.</summary>
    private List<Part> WidelyShared(List<Part> constants, Expr last)
    {
        IEnumerable<Part> mostSharedFirst = constants.OrderByDescending(Sharing);
        return [.. mostSharedFirst.Take(constants.Count - 1).TakeWhile(part => Sharing(part) >= FewestSharing)];

        int Sharing(Part part) => PairCounts.TryGetValue((last, part.Written), out int count) ? count : 0;
    }

    private Dictionary<(Expr, Expr), int> CountPairs()
    {
        IEnumerable<Expr> rates = Source.States.Select(state => state.Rate);
        IEnumerable<Expr> values = Source.Definitions.Select(definition => definition.Value);
        Dictionary<(Expr, Expr), int> counts = [];
        foreach (Product product in rates.Concat(values).Nodes().OfType<Product>())
        {
            if (product.Factors.Length <= 2)
                continue;
            Expr last = product.Factors[product.Factors.Length - 1];
            foreach (Expr factor in product.Factors)
            {
                counts.TryGetValue((last, factor), out int count);
                counts[(last, factor)] = count + 1;
            }
        }

        return counts;
    }

    /// <summary>A factor of a term. The value of one below the line is the divisor.</summary>
    private sealed record Part(Expr Written, Op Value, bool IsBelow);

    /// <summary>A term as two factors, of which the second is ready last.</summary>
    private sealed record Term(Op Early, Op Late)
    {
        public int Latency => Math.Max(Early.Latency, Late.Latency);

        /// <summary>Whether it reads parameters only.</summary>
        public bool IsConstant => Late.IsOne;

        /// <summary>Whether it needs no multiplication.</summary>
        public bool IsPlain => Early.IsUnit;
    }
}
