namespace EpiGen.Algebra;

/// <summary>Reverse-mode differentiation in double precision: every partial derivative for about the cost of one evaluation.</summary>
internal static class ReverseMode
{
    /// <summary>The derivatives of a weighted sum of expressions by each symbol in them.</summary>
    public static Dictionary<Symbol, double> Gradient(
        IReadOnlyList<(Expr Expression, double Weight)> terms,
        Func<Symbol, double> valueOf
    )
    {
        List<Expr> nodes = terms.Select(term => term.Expression).Nodes();
        double[] values = nodes.Evaluate(valueOf),
            adjoints = new double[nodes.Count];
        Dictionary<Expr, int> places = Enumerable.Range(0, nodes.Count).ToDictionary(i => nodes[i]);
        foreach ((Expr expression, double weight) in terms)
            adjoints[places[expression]] += weight;

        for (int i = nodes.Count - 1; i >= 0; i--)
        {
            Expr node = nodes[i];
            foreach (Expr operand in node.Operands.Distinct().Where(operand => adjoints[i] != 0 && !operand.IsConstant))
            {
                adjoints[places[operand]] +=
                    adjoints[i]
                    * node switch
                    {
                        Sum => 1,
                        Product product => product
                            .Factors.Where(factor => factor != operand)
                            .Aggregate(product.Coefficient.ToDouble(), (rest, factor) => rest * values[places[factor]]),
                        Power { Exponent: Number n } => n.Value.ToDouble()
                            * Math.Pow(values[places[operand]], n.Value.ToDouble() - 1),
                        _ => Calculus
                            .Chain(node, other => other == operand ? node.Pool.One : node.Pool.Zero)
                            .Evaluate(valueOf),
                    };
            }
        }

        return nodes.OfType<Symbol>().ToDictionary(symbol => symbol, symbol => adjoints[places[symbol]]);
    }
}
