namespace EpiGen.Algebra;

/// <summary>
/// The values that a variable may take. A missing end is infinite, and an end is open unless it is said to be included.
/// </summary>
internal readonly record struct Bounds(
    Rational? Lower,
    Rational? Upper,
    bool IncludesLower = false,
    bool IncludesUpper = false
)
{
    public static Bounds Real => default;
    public static Bounds Positive => new(Rational.Zero, null);
    public static Bounds Nonnegative => new(Rational.Zero, null, IncludesLower: true);

    /// <summary>The signs of the values.</summary>
    public Sign Sign
    {
        get
        {
            bool reachesBelowZero = Lower is null or { Sign: < 0 };
            bool reachesAboveZero = Upper is null or { Sign: > 0 };
            return Signs.Possibly(negative: reachesBelowZero, zero: Contains(0), positive: reachesAboveZero);
        }
    }

    /// <summary>The smallest range that holds every number of these signs.</summary>
    public static Bounds Of(Sign sign)
    {
        Rational? lower = sign.May(Sign.Negative) ? null : Rational.Zero;
        Rational? upper = sign.May(Sign.Positive) ? null : Rational.Zero;
        bool includesZero = sign.May(Sign.Zero);
        return new Bounds(lower, upper, IncludesLower: includesZero, IncludesUpper: includesZero);
    }

    public bool Contains(Rational value)
    {
        bool meetsLower = Lower is not { } lower || value > lower || (IncludesLower && value == lower);
        bool meetsUpper = Upper is not { } upper || value < upper || (IncludesUpper && value == upper);
        return meetsLower && meetsUpper;
    }
}
