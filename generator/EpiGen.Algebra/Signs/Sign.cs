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

/// <summary>
/// The rules of signs. Each gives every sign that the result can have, for any operands of the given signs.
/// </summary>
internal static class Signs
{
    public static Sign Of(Rational value) => Possibly(value.Sign < 0, value.IsZero, value.Sign > 0);

    /// <summary>The set of the signs that are said to be possible.</summary>
    public static Sign Possibly(bool negative, bool zero, bool positive) =>
        (negative ? Sign.Negative : 0) | (zero ? Sign.Zero : 0) | (positive ? Sign.Positive : 0);

    /// <summary>Whether every possible sign is a wanted one: <c>Positive.Implies(Nonnegative)</c>.</summary>
    public static bool Implies(this Sign sign, Sign wanted) => (sign & ~wanted) == 0;

    /// <summary>Whether it stays on one side of zero, perhaps touching it.</summary>
    public static bool IsDefinite(this Sign sign) => !sign.May(Sign.Negative) || !sign.May(Sign.Positive);

    public static bool May(this Sign sign, Sign wanted) => (sign & wanted) != 0;

    /// <summary>
    /// What two proofs about one quantity give together. They contradict each other only where there is no point at
    /// which both apply, and then the first stands.
    /// </summary>
    public static Sign Narrow(this Sign known, Sign found) => known.May(found) ? known & found : known;

    public static Sign Negate(this Sign sign) => sign.Times(Sign.Negative);

    public static Sign Times(this Sign a, Sign b)
    {
        bool eitherMayVanish = (a | b).May(Sign.Zero);
        bool mayAgree = (a & b).May(Sign.Nonzero);
        return Possibly(negative: MayOppose(a, b), zero: eitherMayVanish, positive: mayAgree);
    }

    /// <summary>A sum has the sign of one of its terms, or is zero where both are or where they cancel.</summary>
    public static Sign Plus(this Sign a, Sign b)
    {
        Sign ofEither = (a | b) & Sign.Nonzero;
        bool mayVanish = (a & b).May(Sign.Zero) || MayOppose(a, b);
        return mayVanish ? ofEither | Sign.Zero : ofEither;
    }

    /// <summary>The sign of a power with a whole exponent other than zero, where it is defined.</summary>
    public static Sign Pow(this Sign sign, int exponent)
    {
        // A denominator is not zero where the power is defined. One that is always zero leaves nothing to say.
        if (exponent < 0)
            sign = sign == Sign.Zero ? Sign.Any : sign & Sign.Nonzero;
        if (exponent % 2 != 0)
            return sign;
        return Possibly(negative: false, zero: sign.May(Sign.Zero), positive: sign.May(Sign.Nonzero));
    }

    /// <summary>The larger is positive where either is, negative where both are, and otherwise zero.</summary>
    public static Sign Max(Sign a, Sign b)
    {
        bool mayVanish = (a | b).May(Sign.Zero) && a.May(Sign.Nonpositive) && b.May(Sign.Nonpositive);
        return Possibly(negative: (a & b).May(Sign.Negative), zero: mayVanish, positive: (a | b).May(Sign.Positive));
    }

    public static Sign Min(Sign a, Sign b) => Max(a.Negate(), b.Negate()).Negate();

    /// <summary>The sign of a fraction wherever no denominator vanishes, given the sign of each base.</summary>
    public static Sign SignFrom(this Fraction fraction, Func<Polynomial, Sign> signOfBase)
    {
        Sign sign = Of(fraction.Coefficient);
        foreach (Factor factor in fraction.Factors)
            sign = sign.Times(signOfBase(factor.Base).Pow(factor.Exponent));
        return sign;
    }

    private static bool MayOppose(Sign a, Sign b) =>
        (a.May(Sign.Positive) && b.May(Sign.Negative)) || (a.May(Sign.Negative) && b.May(Sign.Positive));
}
