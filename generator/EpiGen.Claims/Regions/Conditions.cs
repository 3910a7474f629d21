namespace EpiGen.Claims;

/// <summary>Builds conditions.</summary>
internal static class Conditions
{
    public static Expr Below(this Expr left, Expr right, bool strict = true) =>
        left.Pool.Call(strict ? Builtin.Less : Builtin.LessOrEqual, left, right);

    public static Expr AtMost(this Expr left, Expr right) => left.Below(right, strict: false);

    public static Expr EqualTo(this Expr left, Expr right) => left.Pool.Call(Builtin.Equal, left, right);

    public static Expr Negated(this Expr condition) => condition.Pool.Call(Builtin.Not, condition);

    /// <summary>The right side of a comparison minus its left.</summary>
    public static Expr Gap(this Call comparison) => comparison.Arguments[1] - comparison.Arguments[0];

    /// <summary>The comparisons that keep a value inside bounds.</summary>
    public static IEnumerable<Expr> Inside(this Expr value, Bounds bounds)
    {
        if (bounds.Lower is { } lower)
            yield return value.Pool.Number(lower).Below(value, strict: !bounds.IncludesLower);
        if (bounds.Upper is { } upper)
            yield return value.Below(value.Pool.Number(upper), strict: !bounds.IncludesUpper);
    }
}
