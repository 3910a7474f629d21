namespace EpiGen.Checker;

/// <summary>Builds conditions, and rewrites them into equivalent ones that sign proofs can use.</summary>
internal static class Conditions
{
    private const int MostAlternatives = 16;
    private const int HighestRoot = 8;

    public static Expr Below(this Expr left, Expr right, bool strict = true) =>
        left.Pool.Call(strict ? Builtin.Less : Builtin.LessOrEqual, left, right);

    public static Expr Equalling(this Expr left, Expr right) => left.Pool.Call(Builtin.Equal, left, right);

    public static Expr Negated(this Expr condition) => condition.Pool.Call(Builtin.Not, condition);

    /// <summary>The right side of a comparison minus its left.</summary>
    public static Expr Gap(this Call comparison) => comparison.Arguments[1] - comparison.Arguments[0];

    /// <summary>The comparisons that keep a value inside bounds.</summary>
    public static IEnumerable<Expr> Inside(this Expr value, Bounds bounds)
    {
        if (bounds.Lower is { } lower)
            yield return value.Pool.Number(lower).Below(value, !bounds.IncludesLower);
        if (bounds.Upper is { } upper)
            yield return value.Below(value.Pool.Number(upper), !bounds.IncludesUpper);
    }

    /// <summary>
    /// The same condition from <c>and</c>, <c>or</c>, &lt;, ≤ and = alone. A maximum or a root that is compared is
    /// taken apart, so that √K &gt; 1 becomes K &gt; 1.
    /// </summary>
    /// <param name="holds">False for the negation of the condition.</param>
    public static Expr Plain(Expr condition, NormalForm algebra, bool holds = true)
    {
        if (condition is not Call call || !call.Function.IsCondition())
            return holds ? condition : condition.Negated();
        if (call.Function == Builtin.Not)
            return Plain(call.Arguments[0], algebra, !holds);
        if (call.Function.IsComparison())
            return PlainComparison(call, algebra, holds);

        bool needsAll = (call.Function == Builtin.And) == holds;
        List<Expr> parts = [.. call.Arguments.Select(part => Plain(part, algebra, holds))];
        return algebra.Pool.Call(needsAll ? Builtin.And : Builtin.Or, parts);
    }

    /// <summary>A plain condition as alternatives, each a list of conditions that all hold.</summary>
    public static List<List<Expr>> Alternatives(Expr plain)
    {
        if (plain is not Call { Function: Builtin.And or Builtin.Or } call)
            return
            [
                [plain],
            ];

        if (call.Function == Builtin.Or)
        {
            List<List<Expr>> any = [.. call.Arguments.SelectMany(Alternatives)];
            return any.Count > MostAlternatives
                ?
                [
                    [plain],
                ]
                : any;
        }

        List<List<Expr>> all =
        [
            [],
        ];
        foreach (Expr part in call.Arguments)
        {
            List<List<Expr>> choices = Alternatives(part);
            if (all.Count * choices.Count > MostAlternatives)
                choices =
                [
                    [part],
                ];
            all = [.. all.SelectMany(_ => choices, (first, second) => first.Concat(second).ToList())];
        }

        return all;
    }

    /// <summary>An expression as a + b·part, where a and b do not read the part; null where it is not linear in it.</summary>
    public static (Expr Constant, Expr Slope)? LinearIn(this Expr expression, Expr part, NormalForm algebra)
    {
        Symbol name = algebra.Pool.Symbol("part");
        Expr hidden = new Substitution(node => node == part ? name : null).Apply(expression);
        Expr slope = hidden.Derivative(name);
        bool isInsideAFunction = hidden.Nodes().Exists(node => node is Call && node.DependsOn(name));
        if (slope.DependsOn(name) || isInsideAFunction)
            return algebra.Coefficients(hidden, name) is [var a, var b] ? (a.ToExpr(), b.ToExpr()) : null;

        Expr constant = hidden.Substitute(name, algebra.Pool.Zero);
        return constant.IsUndefined ? null : (constant, slope);
    }

    private static Expr PlainComparison(Call call, NormalForm algebra, bool holds)
    {
        Expr left = call.Arguments[0];
        Expr right = call.Arguments[1];
        if (call.Function == (holds ? Builtin.NotEqual : Builtin.Equal))
            return Plain(algebra.Pool.Call(Builtin.Or, left.Below(right), right.Below(left)), algebra);

        Expr comparison = call;
        if (call.Function is Builtin.Equal or Builtin.NotEqual)
            comparison = left.Equalling(right);
        else if (!holds)
            comparison = right.Below(left, strict: call.Function == Builtin.LessOrEqual);

        Expr? unwrapped = comparison is Call kept ? Unwrap(kept, algebra) : null;
        return unwrapped is null ? comparison : Plain(unwrapped, algebra);
    }

    /// <summary>Solves a comparison for its outermost root, maximum, minimum or absolute value, and removes that.</summary>
    private static Expr? Unwrap(Call comparison, NormalForm algebra)
    {
        Expr gap = comparison.Gap();
        Expr? wrapper = gap.Nodes().LastOrDefault(IsWrapper);
        if (wrapper is null || gap.LinearIn(wrapper, algebra) is not var (constant, slope))
            return null;

        Sign sign = algebra.SignOf(slope);
        if (sign is not (Sign.Positive or Sign.Negative))
            return null;

        var demand = new Demand(comparison.Function, IsAbove: sign == Sign.Positive, Level: -constant / slope);
        return wrapper is Power root ? OfRoot(root, demand, algebra) : OfExtreme((Call)wrapper, demand);
    }

    private static Expr OfRoot(Power root, Demand demand, NormalForm algebra)
    {
        ExprPool pool = algebra.Pool;
        Expr isReal = pool.Zero.Below(root.Base, strict: false);
        Expr raisedLevel = demand.Level.Pow(((Number)root.Exponent).Value.Denominator);
        Expr raised = (demand with { Level = raisedLevel }).MetBy(root.Base);
        if (demand.IsEquality || !demand.IsAbove)
            return pool.Call(Builtin.And, isReal, pool.Zero.Below(demand.Level, strict: false), raised);

        // A root lies above every negative level.
        Expr isNegative = demand.Level.Below(pool.Zero);
        Expr either = algebra.Decide(isNegative) is false ? raised : pool.Call(Builtin.Or, isNegative, raised);
        return pool.Call(Builtin.And, isReal, either);
    }

    private static Expr OfExtreme(Call call, Demand demand)
    {
        ExprPool pool = call.Pool;
        bool isMaximum = call.Function != Builtin.Min;
        ImmutableArray<Expr> rivals =
            call.Function == Builtin.Abs ? [call.Arguments[0], -call.Arguments[0]] : call.Arguments;
        bool oneSuffices = demand.IsEquality || demand.IsAbove == isMaximum;
        Expr met = pool.Call(oneSuffices ? Builtin.Or : Builtin.And, rivals.Select(demand.MetBy));
        if (!demand.IsEquality)
            return met;

        var noneBeyond = new Demand(Builtin.LessOrEqual, IsAbove: !isMaximum, demand.Level);
        return pool.Call(Builtin.And, [met, .. rivals.Select(noneBeyond.MetBy)]);
    }

    private static bool IsWrapper(Expr node)
    {
        if (node is Power { Exponent: Number { Value: var exponent } })
            return !node.IsConstant && exponent.Numerator.IsOne && exponent.Denominator <= HighestRoot;
        return !node.IsConstant && node is Call { Function: Builtin.Max or Builtin.Min or Builtin.Abs };
    }

    /// <summary>That a value equals a level, lies above it, or lies below it.</summary>
    private sealed record Demand(Builtin Comparison, bool IsAbove, Expr Level)
    {
        public bool IsEquality => Comparison == Builtin.Equal;

        public Expr MetBy(Expr value)
        {
            if (IsEquality)
                return value.Equalling(Level);

            bool strict = Comparison == Builtin.Less;
            return IsAbove ? Level.Below(value, strict) : value.Below(Level, strict);
        }
    }
}
