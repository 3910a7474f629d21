namespace EpiGen.Algebra;

/// <summary>The signs that a quantity may have. <see cref="Any"/> means that nothing was proved.</summary>
[Flags]
internal enum Sign
{
    Negative = 1,
    Zero = 2,
    Positive = 4,
    Nonpositive = Negative | Zero,
    Nonnegative = Zero | Positive,
    Nonzero = Negative | Positive,
    Any = Negative | Zero | Positive,
}

internal static class Signs
{
    public static Sign Of(Rational value) =>
        value.Sign < 0 ? Sign.Negative
        : value.IsZero ? Sign.Zero
        : Sign.Positive;

    /// <summary>Whether every possible sign is a wanted one: <c>Positive.Implies(Nonnegative)</c>.</summary>
    public static bool Implies(this Sign sign, Sign wanted) => (sign & ~wanted) == 0;

    /// <summary>Whether it stays on one side of zero, perhaps touching it.</summary>
    public static bool IsDefinite(this Sign sign) => !sign.May(Sign.Negative) || !sign.May(Sign.Positive);

    public static bool May(this Sign sign, Sign wanted) => (sign & wanted) != 0;

    public static Sign Negate(this Sign sign) => sign.Times(Sign.Negative);

    public static Sign Times(this Sign a, Sign b) =>
        When((a | b).May(Sign.Zero), Sign.Zero)
        | When((a & b).May(Sign.Nonzero), Sign.Positive)
        | When(Opposes(a, b), Sign.Negative);

    public static Sign Plus(this Sign a, Sign b) =>
        ((a | b) & Sign.Nonzero) | When((a & b).May(Sign.Zero) || Opposes(a, b), Sign.Zero);

    /// <summary>The sign of a whole power, where it is defined.</summary>
    public static Sign Pow(this Sign sign, int exponent)
    {
        if (exponent < 0)
            sign = sign == Sign.Zero ? Sign.Any : sign & Sign.Nonzero;
        return exponent % 2 != 0 ? sign : (sign & Sign.Zero) | When(sign.May(Sign.Nonzero), Sign.Positive);
    }

    private static bool Opposes(Sign a, Sign b) =>
        (a.May(Sign.Positive) && b.May(Sign.Negative)) || (a.May(Sign.Negative) && b.May(Sign.Positive));

    private static Sign When(bool condition, Sign sign) => condition ? sign : 0;
}
