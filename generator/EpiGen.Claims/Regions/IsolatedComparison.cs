namespace EpiGen.Claims;

/// <summary>
/// A comparison that is solved for a root, a maximum, a minimum or an absolute value in it. It says that this part
/// equals a level, lies above it or lies below it, which can then be said of the part's arguments.
/// </summary>
/// <param name="relation">Less, less or equal, or equal.</param>
/// <param name="isAbove">For an inequality, whether the part is its greater side.</param>
internal sealed class IsolatedComparison(Builtin relation, bool isAbove, Expr level, NormalForm algebra)
{
    private const int HighestRoot = 8;

    private bool IsEquality => relation == Builtin.Equal;

    private ExprPool Pool => algebra.Pool;

    /// <summary>The same condition without its outermost such part; null where that cannot be isolated.</summary>
    public static Expr? Unwrap(Call comparison, NormalForm algebra)
    {
        Expr gap = comparison.Gap();
        if (gap.Nodes().LastOrDefault(CanUnwrap) is not { } part || LinearForm.Of(gap, part, algebra) is not { } form)
            return null;
        Sign slope = algebra.SignOf(form.Slope);
        if (slope is not (Sign.Positive or Sign.Negative))
            return null;

        Expr level = -form.Constant / form.Slope;
        var isolated = new IsolatedComparison(comparison.Function, slope == Sign.Positive, level, algebra);
        if (part is Power { Exponent: Number exponent } root)
            return isolated.OfRoot(root.Base, exponent.Value.Denominator);

        var call = (Call)part;
        if (call.Function == Builtin.Abs)
            return isolated.OfExtremum([call.Arguments[0], -call.Arguments[0]], isMaximum: true);
        return isolated.OfExtremum(call.Arguments, isMaximum: call.Function == Builtin.Max);
    }

    private static bool CanUnwrap(Expr node)
    {
        if (node.IsConstant)
            return false;
        if (node is Power { Exponent: Number exponent })
            return exponent.Value.Numerator.IsOne && exponent.Value.Denominator <= HighestRoot;
        return node is Call { Function: Builtin.Max or Builtin.Min or Builtin.Abs };
    }

    /// <summary>Raises both sides to a power. A root lies above every negative level, and at or below none.</summary>
    private Expr OfRoot(Expr radicand, Rational order)
    {
        Expr raised = Compare(radicand, level.Pow(order));
        Expr isReal = Pool.Zero.AtMost(radicand);
        if (IsEquality || !isAbove)
            return Pool.Call(Builtin.And, isReal, Pool.Zero.AtMost(level), raised);

        Expr levelIsNegative = level.Below(Pool.Zero);
        if (algebra.Decide(levelIsNegative) is false)
            levelIsNegative = Pool.Zero;
        return Pool.Call(Builtin.And, isReal, Pool.Call(Builtin.Or, levelIsNegative, raised));
    }

    /// <summary>
    /// A maximum lies above the level where some argument does, and below it where all do. It equals the level where
    /// some argument does and none exceeds it. A minimum is the mirror image.
    /// </summary>
    private Expr OfExtremum(ImmutableArray<Expr> arguments, bool isMaximum)
    {
        bool oneSuffices = IsEquality || isAbove == isMaximum;
        IEnumerable<Expr> comparisons = arguments.Select(argument => Compare(argument, level));
        Expr compared = Pool.Call(oneSuffices ? Builtin.Or : Builtin.And, comparisons);
        if (!IsEquality)
            return compared;

        IEnumerable<Expr> bounded = arguments.Select(each => isMaximum ? each.AtMost(level) : level.AtMost(each));
        return Pool.Call(Builtin.And, [compared, .. bounded]);
    }

    private Expr Compare(Expr value, Expr other)
    {
        if (IsEquality)
            return value.EqualTo(other);
        bool strict = relation == Builtin.Less;
        return isAbove ? other.Below(value, strict) : value.Below(other, strict);
    }
}
