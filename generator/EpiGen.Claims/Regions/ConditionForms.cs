namespace EpiGen.Claims;

/// <summary>Rewrites conditions into the comparisons that sign proofs can use.</summary>
internal static class ConditionForms
{
    private const int MostAlternatives = 16;

    /// <summary>
    /// The same condition from <c>and</c>, <c>or</c>, &lt;, ≤ and = alone. A maximum or a root that is compared is
    /// taken apart, so that √K &gt; 1 becomes K &gt; 1.
    /// </summary>
    /// <param name="negate">Whether the negation of the condition is wanted.</param>
    public static Expr NegationNormalForm(Expr condition, NormalForm algebra, bool negate = false)
    {
        if (condition is not Call call || !call.Function.IsCondition())
            return negate ? condition.Negated() : condition;
        if (call.Function == Builtin.Not)
            return NegationNormalForm(call.Arguments[0], algebra, !negate);
        if (call.Function.IsComparison())
            return NormalizeComparison(call, algebra, negate);

        // De Morgan's laws.
        bool isConjunction = call.Function == (negate ? Builtin.Or : Builtin.And);
        List<Expr> parts = [.. call.Arguments.Select(part => NegationNormalForm(part, algebra, negate))];
        return algebra.Pool.Call(isConjunction ? Builtin.And : Builtin.Or, parts);
    }

    /// <summary>
    /// A condition in negation normal form as alternatives, each a list of conditions that all hold. Too many
    /// alternatives stay in one <c>or</c>.
    /// </summary>
    public static List<List<Expr>> DisjunctiveNormalForm(Expr condition)
    {
        if (condition is not Call { Function: Builtin.And or Builtin.Or } call)
            return Whole(condition);
        if (call.Function == Builtin.Or)
        {
            List<List<Expr>> union = [.. call.Arguments.SelectMany(DisjunctiveNormalForm)];
            return union.Count > MostAlternatives ? Whole(condition) : union;
        }

        List<List<Expr>> alternatives = [new List<Expr>()];
        foreach (Expr part in call.Arguments)
        {
            List<List<Expr>> choices = DisjunctiveNormalForm(part);
            if (alternatives.Count * choices.Count > MostAlternatives)
                choices = Whole(part);
            alternatives = Distribute(alternatives, choices);
        }

        return alternatives;
    }

    private static Expr NormalizeComparison(Call call, NormalForm algebra, bool negate)
    {
        Expr left = call.Arguments[0];
        Expr right = call.Arguments[1];
        bool saysUnequal = call.Function == (negate ? Builtin.Equal : Builtin.NotEqual);
        if (saysUnequal)
            return NegationNormalForm(algebra.Pool.Call(Builtin.Or, left.Below(right), right.Below(left)), algebra);

        Expr comparison = call;
        if (call.Function is Builtin.Equal or Builtin.NotEqual)
            comparison = left.EqualTo(right);
        else if (negate)
            comparison = right.Below(left, strict: call.Function == Builtin.LessOrEqual);

        if (comparison is Call kept && IsolatedComparison.Unwrap(kept, algebra) is { } unwrapped)
            return NegationNormalForm(unwrapped, algebra);
        return comparison;
    }

    private static List<List<Expr>> Whole(Expr condition) => [new List<Expr> { condition }];

    private static List<List<Expr>> Distribute(List<List<Expr>> firsts, List<List<Expr>> seconds)
    {
        List<List<Expr>> pairs = [];
        foreach (List<Expr> first in firsts)
        {
            foreach (List<Expr> second in seconds)
                pairs.Add([.. first, .. second]);
        }

        return pairs;
    }
}
