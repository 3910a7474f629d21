namespace EpiGen.Algebra;

/// <summary>
/// A fixed, arbitrary point inside the bounds of a domain. An expression that is not zero there is not identically
/// zero, which is far cheaper to find than a normal form. The domain's assumptions need not hold at it.
/// </summary>
internal sealed class GenericPoint
{
    /// <param name="domain">The bounds. A symbol without any takes a positive value.</param>
    /// <param name="given">Values to use instead of arbitrary ones, where it has them.</param>
    public GenericPoint(Domain domain, Func<Symbol, Interval?>? given = null) =>
        Evaluator = new IntervalEvaluator(symbol =>
            given?.Invoke(symbol) ?? Inside(domain.BoundsOf(symbol), symbol.Id)
        );

    public IntervalEvaluator Evaluator { get; }

    /// <summary>Whether the expression is defined at the point and surely not zero there.</summary>
    public bool IsNonzero(Expr expression) => !Evaluator.SignOf(expression).May(Sign.Zero);

    private static Rational Inside(Bounds bounds, int seed)
    {
        Rational share = ShareFor(seed);
        if (bounds.Upper is not { } upper)
            return (bounds.Lower ?? 0) + share;
        return bounds.Lower is { } lower ? lower + (upper - lower) * share : upper - share;
    }

    /// <summary>A number between 1/4 and 3/4 that looks random. The multipliers are those of SplitMix64.</summary>
    private static Rational ShareFor(int seed)
    {
        const int RandomBits = 19;
        const int Denominator = 1 << (RandomBits + 1);
        ulong spread = unchecked(((ulong)seed + 1) * 0x9E3779B97F4A7C15UL);
        ulong mixed = unchecked((spread ^ (spread >> 32)) * 0xBF58476D1CE4E5B9UL);
        long belowHalf = (long)(mixed >> (64 - RandomBits));
        return new Rational(Denominator / 4 + belowHalf, Denominator);
    }
}
