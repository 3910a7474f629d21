namespace EpiGen.Algebra;

/// <summary>Chooses among equal forms of an expression the one that reads best.</summary>
internal static class Simplifier
{
    /// <summary>
    /// The shortest of the expression itself, its normal form, and its normal form with the innermost sums kept whole.
    /// It never runs out of budget by itself: past the allowance, the expression comes back as it is.
    /// </summary>
    public static Expr Simplify(NormalForm form, Expr expression, long allowance)
    {
        if (expression.Operands.IsEmpty)
            return expression;

        Budget budget = form.Pool.Budget;
        Expr? full = budget.Try(allowance, () => InFull(form, expression));
        if (full is { Operands.IsEmpty: true })
            return full;

        Expr? aroundSums = budget.Try(allowance / 2, () => AroundSums(form, expression));
        return ReadingCost.Cheapest(expression, aroundSums, full);
    }

    private static Expr InFull(NormalForm form, Expr expression) =>
        form.Of(expression) is { } fraction ? form.ToExpr(fraction) : form.Pool.Undefined;

    /// <summary>
    /// Hides each innermost sum behind a symbol of the same sign, simplifies, and puts the sums back.
    /// </summary>
    private static Expr AroundSums(NormalForm form, Expr expression)
    {
        Dictionary<Symbol, Expr> meanings = [];
        Domain domain = form.Domain.WithoutAssumptions();
        Expr hidden = new Substitution(Hide).Apply(expression);
        if (meanings.Count == 0)
            return expression;

        var inner = new NormalForm(form.Pool, domain);
        return inner.Of(hidden) is { } fraction ? inner.ToExpr(fraction).Substitute(meanings) : expression;

        Expr? Hide(Expr node)
        {
            if (node == expression || !IsSumOfProductsOfSymbols(node))
                return null;
            Symbol name = form.Pool.Symbol("sum", node.Rank);
            meanings.Add(name, node);
            domain = domain.With(name, Bounds.Of(form.SignOf(node)));
            return name;
        }
    }

    private static bool IsSumOfProductsOfSymbols(Expr node) => node is Sum sum && sum.Terms.All(IsProductOfSymbols);

    private static bool IsProductOfSymbols(Expr term) => term.AsFactors().Factors.All(factor => factor is Symbol);
}
