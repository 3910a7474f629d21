namespace EpiGen.Algebra;

/// <summary>
/// Derivatives. At a kink (<c>abs</c>, <c>min</c>, <c>max</c>, <c>if</c>) they are those of the branch that is taken.
/// </summary>
internal static class Calculus
{
    public static Expr Derivative(this Expr root, Symbol variable)
    {
        ExprPool pool = root.Pool;
        var differentiator = new Differentiator(
            symbol => symbol == variable ? pool.One : pool.Zero,
            variable.SymbolMask
        );
        return differentiator.Apply(root);
    }

    /// <summary>The chain rule for one node, given the derivatives of its operands.</summary>
    public static Expr Chain(Expr node, Func<Expr, Expr> derivative) =>
        node switch
        {
            Sum sum => node.Pool.Sum(sum.Terms.Select(derivative)),
            Product product => OfProduct(product, derivative),
            Power power => OfPower(power, derivative(power.Base), derivative(power.Exponent)),
            Call call => OfCall(call, derivative),
            Number or Symbol => node.Pool.Zero,
            _ => throw Unhandled.Case(node),
        };

    private static Expr OfProduct(Product product, Func<Expr, Expr> derivative)
    {
        ExprPool pool = product.Pool;
        List<Expr> terms = [];
        for (int i = 0; i < product.Factors.Length; i++)
        {
            Expr change = derivative(product.Factors[i]);
            if (!change.IsZero)
                terms.Add(pool.Rebuild(product, product.Factors.SetItem(i, change)));
        }

        return pool.Sum(terms);
    }

    private static Expr OfPower(Power power, Expr baseChange, Expr exponentChange)
    {
        ExprPool pool = power.Pool;

        // Written as p x^(p − 1), not p x^p / x, and with the limit of x^p ln x, so that both are finite at x = 0.
        Expr byBase = baseChange.IsZero
            ? pool.Zero
            : pool.Product(power.Exponent, power.Base.Pow(power.Exponent - 1), baseChange);
        if (exponentChange.IsZero)
            return byBase;
        Expr atZero = pool.Call(Builtin.Equal, power.Base, pool.Zero);
        Expr byExponent = pool.If(atZero, pool.Zero, power * pool.Call(Builtin.Ln, power.Base));
        return byBase + byExponent * exponentChange;
    }

    private static Expr OfCall(Call call, Func<Expr, Expr> derivative)
    {
        ExprPool pool = call.Pool;
        if (call.Function.IsCondition() || call.Arguments.IsEmpty)
            return call.IsUndefined ? call : pool.Zero;
        if (call.Function == Builtin.If)
            return pool.If(call.Arguments[0], derivative(call.Arguments[1]), derivative(call.Arguments[2]));
        if (call.Function is Builtin.Min or Builtin.Max)
            return OfExtreme(call, derivative);

        ElementaryFunction function = call.Function.Elementary() ?? throw Unhandled.Case(call.Function);
        Expr change = derivative(call.Arguments[0]);
        return change.IsZero ? change : ExactOperand.Chain(function, call.Arguments[0], call, change);
    }

    /// <summary>The derivative of the first argument that attains the minimum or the maximum.</summary>
    private static Expr OfExtreme(Call call, Func<Expr, Expr> derivative)
    {
        ExprPool pool = call.Pool;
        Expr result = derivative(call.Arguments[call.Arguments.Length - 1]);
        for (int i = call.Arguments.Length - 2; i >= 0; i--)
        {
            Expr argument = call.Arguments[i];
            Expr others = call.Arguments.Length == 2 ? call.Arguments[1] : call;
            Expr taken =
                call.Function == Builtin.Min
                    ? pool.Call(Builtin.LessOrEqual, argument, others)
                    : pool.Call(Builtin.LessOrEqual, others, argument);
            result = pool.If(taken, derivative(argument), result);
        }

        return result;
    }
}
