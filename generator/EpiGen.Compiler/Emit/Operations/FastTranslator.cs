using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Operations;

/// <summary>
/// Orders arithmetic for the time loop, where speed is bound by latency. The parameters of a term gather into one coefficient that can be
/// hoisted, sums of products become fused multiply-adds, and whatever waits on a division comes last.
/// </summary>
internal sealed class FastTranslator(DynamicalSystem model, OpGraph graph, SwitchList switches)
    : Translator(model, graph, switches)
{
    private const int FewestSharing = 6,
        ShortSum = 16;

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
        if (terms.TrueForAll(term => term.Late.IsOne))
            return base.OfSum(sum);

        Op constant = terms.Where(term => term.Late.IsOne).Select(term => term.Early).Aggregate(Graph.Zero, Graph.Add);
        List<Term> moving = [.. terms.Where(term => !term.Late.IsOne).OrderBy(term => term.Latency)];
        int firstProduct = moving.Find(term => !term.IsPlain)?.Latency ?? int.MaxValue;
        ILookup<bool, Term> isReady = moving.ToLookup(term => term.IsPlain && term.Latency <= firstProduct);
        Op start = Graph.Total([
            .. constant.IsZero ? [] : new[] { constant },
            .. isReady[true].Select(term => Graph.Multiply(term.Early, term.Late)),
        ]);

        // Several short chains overlap where one long chain cannot.
        int length = moving.Count <= ShortSum ? 4 : 8;
        List<Op> chains =
        [
            .. isReady[false]
                .Select((term, i) => (term, chain: i / length))
                .GroupBy(each => each.chain, each => each.term)
                .Select(chain =>
                    chain.Aggregate(chain.Key == 0 ? start : Graph.Zero, (total, term) =>
                        Graph.MultiplyAdd(term.Early, term.Late, total)
                    )
                ),
        ];
        return chains.Count == 0 ? start : Graph.Total(chains);
    }

    private Term TermOf(Expr term)
    {
        (Op coefficient, List<Op> above, List<Op> below) = Split(term);
        if (below.Count > 0)
            return new(coefficient, Graph.Divide(MultiplyOut(above), MultiplyOut(below)));
        return above.Count == 0
            ? new(coefficient, Graph.One)
            : new(MultiplyOut([coefficient, .. above.Take(above.Count - 1)]), above[above.Count - 1]);
    }

    /// <summary>A term's signed coefficient, and its moving factors above and below the line, earliest first.</summary>
    private (Op Coefficient, List<Op> Above, List<Op> Below) Split(Expr term)
    {
        (Rational number, ImmutableArray<Expr> factors) = term.AsFactors();
        List<(Expr Written, Op Value, bool IsBelow)> parts =
        [
            .. factors.Select(factor =>
                factor is Power { Exponent: Number { Value.Sign: < 0 } n } power
                    ? (factor, Translate(power.Base.Pow(-n.Value)), true)
                    : (factor, Translate(factor), false)
            ),
        ];
        var constants = parts.FindAll(part => part.Value.IsConstant);
        List<Op> Moving(bool isBelow) =>
            [
                .. parts
                    .Where(part => !part.Value.IsConstant && part.IsBelow == isBelow)
                    .Select(part => part.Value)
                    .OrderBy(value => value.Latency),
            ];
        (List<Op> above, List<Op> below) = (Moving(false), Moving(true));

        // In a sum over groups, I[b]/N[b] is computed once. A coefficient C[a, b]/N[b] for each pair would cost as much again as the sum.
        if (constants.Count > 1 && above.Count == 1)
        {
            int Sharing(Expr factor) =>
                PairCounts.TryGetValue((factors[factors.Length - 1], factor), out int count) ? count : 0;
            foreach (
                var shared in constants
                    .OrderByDescending(part => Sharing(part.Written))
                    .Take(constants.Count - 1)
                    .ToList()
            )
            {
                if (Sharing(shared.Written) < FewestSharing)
                    break;
                above =
                [
                    Graph.Multiply(
                        Graph.Divide(above[0], MultiplyOut(below)),
                        shared.IsBelow ? Graph.Divide(Graph.One, shared.Value) : shared.Value
                    ),
                ];
                below = [];
                constants.Remove(shared);
            }
        }

        Op size = Graph.Divide(
            MultiplyOut([
                Graph.Literal(number.Abs().ToDouble()),
                .. constants.Where(part => !part.IsBelow).Select(part => part.Value),
            ]),
            MultiplyOut(constants.Where(part => part.IsBelow).Select(part => part.Value))
        );
        return (number.Sign < 0 ? Graph.Negate(size) : size, above, below);
    }

    private Dictionary<(Expr, Expr), int> CountPairs()
    {
        Dictionary<(Expr, Expr), int> counts = [];
        IEnumerable<Expr> roots = Model
            .States.Select(state => state.Rate)
            .Concat(Model.Definitions.Select(definition => definition.Value));
        foreach (Product product in roots.Nodes().OfType<Product>().Where(product => product.Factors.Length > 2))
        {
            Expr last = product.Factors[product.Factors.Length - 1];
            foreach (Expr factor in product.Factors)
                counts[(last, factor)] = counts.TryGetValue((last, factor), out int count) ? count + 1 : 1;
        }

        return counts;
    }

    /// <summary>A term as two factors, of which the second is ready last. It is one for a term of parameters only.</summary>
    private sealed record Term(Op Early, Op Late)
    {
        public int Latency => Math.Max(Early.Latency, Late.Latency);

        public bool IsPlain => Math.Abs(Early.Value) == 1;
    }
}
