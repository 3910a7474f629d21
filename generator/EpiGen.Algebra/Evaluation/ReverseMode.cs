namespace EpiGen.Algebra;

/// <summary>
/// Reverse-mode differentiation in double precision: every partial derivative for about the cost of one evaluation.
/// </summary>
internal static class ReverseMode
{
    /// <summary>The derivatives of a weighted sum of expressions by each symbol in them.</summary>
    public static Dictionary<Symbol, double> Gradient(
        IReadOnlyList<(Expr Expression, double Weight)> terms,
        Func<Symbol, double> valueOf
    )
    {
        List<Expr> nodes = terms.Select(term => term.Expression).Nodes();
        double[] values = nodes.Evaluate(valueOf);
        Dictionary<Expr, int> places = Enumerable.Range(0, nodes.Count).ToDictionary(i => nodes[i]);

        // A node's adjoint is the derivative of the weighted sum by that node. It is complete once every node that
        // reads it has been passed, so the nodes are taken from last to first.
        double[] adjoints = new double[nodes.Count];
        foreach ((Expr expression, double weight) in terms)
            adjoints[places[expression]] += weight;
        for (int i = nodes.Count - 1; i >= 0; i--)
        {
            if (adjoints[i] == 0)
                continue;
            foreach (Expr operand in nodes[i].Operands.Distinct().Where(operand => !operand.IsConstant))
                adjoints[places[operand]] += adjoints[i] * Slope(nodes[i], operand);
        }

        return nodes.OfType<Symbol>().ToDictionary(symbol => symbol, symbol => adjoints[places[symbol]]);

        double Slope(Expr node, Expr operand)
        {
            if (node is Sum)
                return 1;
            if (node is Product product)
                return OtherFactors(product, operand);
            if (node is Power { Exponent: Number exponent })
                return exponent.Value.ToDouble() * Math.Pow(values[places[operand]], exponent.Value.ToDouble() - 1);

            Expr slope = Calculus.Chain(node, other => other == operand ? node.Pool.One : node.Pool.Zero);
            return slope.Evaluate(valueOf);
        }

        double OtherFactors(Product product, Expr left)
        {
            double rest = product.Coefficient.ToDouble();
            foreach (Expr factor in product.Factors)
            {
                if (factor != left)
                    rest *= values[places[factor]];
            }

            return rest;
        }
    }
}
