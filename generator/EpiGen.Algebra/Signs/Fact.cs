namespace EpiGen.Algebra;

/// <summary>That a polynomial is positive, or nonnegative where it is not strict.</summary>
internal readonly record struct Fact(Polynomial Positive, bool IsStrict)
{
    /// <summary>Facts that follow where a fraction is positive, or nonnegative where that is not strict.</summary>
    /// <remarks>
    /// Factors with a strict sign are divided out. Each other factor is replaced by its base or the square of its base,
    /// which has the same sign. That goes for a denominator too, as it is never zero.
    /// </remarks>
    public static List<Fact> From(Fraction fraction, bool isStrict, Func<Polynomial, Sign> signOf)
    {
        List<Fact> facts = [];
        Polynomial rest = Polynomial.Constant(fraction.Pool, fraction.Coefficient.Sign);
        foreach ((Polynomial @base, int exponent) in fraction.Factors)
        {
            Sign sign = signOf(@base).Pow(exponent);
            if (isStrict && sign is Sign.Nonnegative or Sign.Nonpositive)
            {
                // No factor of a positive product is zero, so a weak sign of this one, or of its base, is strict.
                sign &= Sign.Nonzero;
                Sign ofBase = signOf(@base);
                if (ofBase.IsDefinite())
                    facts.Add(new Fact(ofBase.May(Sign.Positive) ? @base : -@base, IsStrict: true));
            }

            if (sign == Sign.Negative)
                rest = -rest;
            else if (sign != Sign.Positive)
                rest *= @base.Pow(exponent % 2 == 0 ? 2 : 1);
        }

        if (!rest.IsConstant)
            facts.Add(new Fact(rest, isStrict));
        return facts;
    }
}
