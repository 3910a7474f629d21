namespace EpiGen.Claims;

/// <summary>Rewrites conditions into the comparisons that sign proofs can use.</summary>
internal static class Conditions
{
    private const int MostCases = 16,
        HighestRoot = 8;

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
    /// The same condition from <c>and</c>, <c>or</c>, &lt;, ≤ and = alone. A maximum or a root that is compared is taken apart,
    /// so that √K &gt; 1 becomes K &gt; 1.
    /// </summary>
    public static Expr Plain(Expr condition, NormalForm algebra, bool holds = true)
    {
        ExprPool pool = algebra.Pool;
        if (condition is not Call call || !call.Function.IsCondition())
            return holds ? condition : condition.Negated();
        if (call.Function == Builtin.Not)
            return Plain(call.Arguments[0], algebra, !holds);
        if (!call.Function.IsComparison())
            return pool.Call(
                call.Function == Builtin.And == holds ? Builtin.And : Builtin.Or,
                [.. call.Arguments.Select(part => Plain(part, algebra, holds))]
            );

        (Expr left, Expr right) = (call.Arguments[0], call.Arguments[1]);
        if (call.Function == (holds ? Builtin.NotEqual : Builtin.Equal))
            return Plain(pool.Call(Builtin.Or, left.Below(right), right.Below(left)), algebra);
        Expr comparison =
            call.Function is Builtin.Equal or Builtin.NotEqual ? left.Equalling(right)
            : holds ? call
            : right.Below(left, strict: call.Function == Builtin.LessOrEqual);
        return comparison is Call kept && Unwrap(kept, algebra) is { } unwrapped
            ? Plain(unwrapped, algebra)
            : comparison;
    }

    /// <summary>A plain condition as alternatives, each a list of conditions that all hold. Too many alternatives stay in one <c>or</c>.</summary>
    public static List<List<Expr>> Alternatives(Expr plain)
    {
        if (plain is not Call { Function: Builtin.And or Builtin.Or } call)
            return
            [
                [plain],
            ];
        List<List<List<Expr>>> parts = [.. call.Arguments.Select(Alternatives)];
        if (call.Function == Builtin.Or)
            return parts.Sum(part => part.Count) > MostCases
                ?
                [
                    [plain],
                ]
                : [.. parts.SelectMany(part => part)];
        List<List<Expr>> all =
        [
            [],
        ];
        for (int i = 0; i < parts.Count; i++)
        {
            List<List<Expr>> choices =
                all.Count * parts[i].Count > MostCases
                    ?
                    [
                        [call.Arguments[i]],
                    ]
                    : parts[i];
            all = [.. all.SelectMany(_ => choices, (first, second) => first.Concat(second).ToList())];
        }

        return all;
    }

    /// <summary>An expression as a + b·part, where a and b do not read the part; null where it is not linear in it.</summary>
    public static (Expr Constant, Expr Slope)? LinearIn(this Expr expression, Expr part, NormalForm algebra)
    {
        Symbol name = algebra.Pool.Symbol("part");
        Expr hidden = new Substitution(node => node == part ? name : null).Apply(expression),
            slope = hidden.Derivative(name);
        if (!slope.DependsOn(name) && !hidden.Nodes().Exists(node => node is Call && node.DependsOn(name)))
            return hidden.Substitute(name, algebra.Pool.Zero) is { IsUndefined: false } constant
                ? (constant, slope)
                : null;
        return algebra.Coefficients(hidden, name) is [var a, var b] ? (a.ToExpr(), b.ToExpr()) : null;
    }

    private static Expr? Unwrap(Call comparison, NormalForm algebra)
    {
        ExprPool pool = algebra.Pool;
        Expr gap = comparison.Gap();
        if (
            gap.Nodes().LastOrDefault(IsWrapper) is not { } wrapper
            || gap.LinearIn(wrapper, algebra) is not var (constant, slope)
        )
            return null;
        Sign sign = algebra.SignOf(slope);
        if (sign is not (Sign.Positive or Sign.Negative))
            return null;

        // The comparison says that the wrapper equals the level, lies above it or lies below it.
        Expr level = -constant / slope;
        bool above = sign == Sign.Positive,
            strict = comparison.Function == Builtin.Less,
            equal = comparison.Function == Builtin.Equal;
        Expr Compare(Expr value, Expr with) =>
            equal ? value.Equalling(with)
            : above ? with.Below(value, strict)
            : value.Below(with, strict);
        if (wrapper is Power { Exponent: Number exponent } root)
        {
            Expr raised = Compare(root.Base, level.Pow(exponent.Value.Denominator)),
                real = pool.Zero.Below(root.Base, strict: false);
            return above && !equal
                ? pool.Call(Builtin.And, real, pool.Call(Builtin.Or, Fold(level.Below(pool.Zero)), raised))
                : pool.Call(Builtin.And, real, pool.Zero.Below(level, strict: false), raised);
        }

        var call = (Call)wrapper;
        bool isMax = call.Function != Builtin.Min;
        ImmutableArray<Expr> rivals =
            call.Function == Builtin.Abs ? [call.Arguments[0], -call.Arguments[0]] : call.Arguments;
        Expr some = pool.Call(
            equal || above == isMax ? Builtin.Or : Builtin.And,
            rivals.Select(rival => Compare(rival, level))
        );
        return equal
            ? pool.Call(
                Builtin.And,
                [some, .. rivals.Select(rival => isMax ? rival.Below(level, false) : level.Below(rival, false))]
            )
            : some;

        Expr Fold(Expr condition) => algebra.Decide(condition) is false ? pool.Zero : condition;
    }

    private static bool IsWrapper(Expr node) =>
        !node.IsConstant
        && (
            node is Call { Function: Builtin.Max or Builtin.Min or Builtin.Abs }
            || (
                node is Power { Exponent: Number { Value: var exponent } }
                && exponent.Numerator.IsOne
                && exponent.Denominator <= HighestRoot
            )
        );
}
