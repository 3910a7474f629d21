namespace EpiGen.Algebra;

/// <summary>Proves the sign of a polynomial from bounds on its variables and from other polynomials of known sign.</summary>
/// <param name="boundsOf">The range of each variable.</param>
/// <param name="facts">Polynomials that are positive, or nonnegative where not strict.</param>
internal sealed class PolynomialSigns(
    Func<Expr, Bounds> boundsOf,
    ImmutableArray<(Polynomial Positive, bool IsStrict)> facts
)
{
    private const int MostEliminations = 3;
    private readonly Dictionary<Polynomial, Sign> _known = [];

    private int Eliminations { get; init; }

    public Sign Of(Polynomial polynomial)
    {
        if (_known.TryGetValue(polynomial, out Sign sign))
            return sign;
        sign = CoefficientSigns.Of(polynomial, boundsOf);
        foreach ((Polynomial positive, bool strict) in facts.Where(_ => sign.May(Sign.Zero) && sign != Sign.Zero))
        {
            // A fact that bounds the polynomial from below or above, with the same leading scale.
            Sign fact = strict ? Sign.Positive : Sign.Nonnegative;
            sign = Narrow(sign, fact.Plus(CoefficientSigns.Of(polynomial - positive, boundsOf)));
            sign = Narrow(sign, fact.Negate().Plus(CoefficientSigns.Of(polynomial + positive, boundsOf)));
        }

        if (!sign.IsDefinite() || (sign is Sign.Nonnegative or Sign.Nonpositive && facts.Any(fact => fact.IsStrict)))
            sign = Narrow(sign, ByElimination(polynomial));
        if (!sign.IsDefinite() && Eliminations == 0)
            sign = Narrow(sign, AsQuadratic(polynomial));
        return _known[polynomial] = sign;
    }

    public Sign Of(Fraction fraction) =>
        fraction.Factors.Aggregate(Signs.Of(fraction.Coefficient), (sign, factor) =>
            sign.Times(Of(factor.Base).Pow(factor.Exponent))
        );

    /// <summary>Both proofs hold. They contradict each other only where the facts do, and then the first stands.</summary>
    private static Sign Narrow(Sign known, Sign found) => known.May(found) ? known & found : known;

    /// <summary>A quadratic without real roots keeps the sign of its leading coefficient.</summary>
    private Sign AsQuadratic(Polynomial polynomial)
    {
        const int LargestTried = 40;
        if (polynomial.Terms.Count > LargestTried)
            return Sign.Any;
        foreach (Expr variable in polynomial.Variables.Where(variable => polynomial.Degree(variable) == 2))
        {
            Polynomial[] c = polynomial.Coefficients(variable);
            Sign leading = CoefficientSigns.Of(c[2], boundsOf);
            if (leading is not (Sign.Positive or Sign.Negative))
                continue;
            Sign discriminant = new PolynomialSigns(boundsOf, []) { Eliminations = 1 }.Of(
                Fraction.Of(c[1] * c[1] - c[0] * c[2] * 4)
            );
            if (discriminant.Implies(Sign.Nonpositive))
                return leading | (discriminant & Sign.Zero);
        }

        return Sign.Any;
    }

    /// <summary>A fact that is linear in a variable bounds it. Substituting the distance from that bound builds the fact in.</summary>
    private Sign ByElimination(Polynomial polynomial)
    {
        Sign best = Sign.Any;
        for (int i = 0; i < facts.Length && Eliminations < MostEliminations; i++)
        {
            Polynomial fact = facts[i].Positive;
            foreach (
                Expr variable in fact
                    .Variables.Where(v => fact.Degree(v) == 1 && polynomial.Degree(v) > 0)
                    .OrderBy(polynomial.Degree)
            )
            {
                long allowance = 20_000 + 60L * polynomial.Terms.Count * fact.Terms.Count;
                if (polynomial.Pool.Budget.Try<Sign?>(allowance, () => Eliminate(polynomial, i, variable)) is { } found)
                    best = Narrow(best, found);
                if (best is Sign.Positive or Sign.Negative || (best.IsDefinite() && !facts[i].IsStrict))
                    return best;
            }
        }

        return best;
    }

    private Sign Eliminate(Polynomial polynomial, int factIndex, Expr variable)
    {
        (Polynomial fact, bool strict) = facts[factIndex];
        Polynomial[] c = fact.Coefficients(variable);
        Sign slope = CoefficientSigns.Of(c[1], boundsOf);
        if (slope is not (Sign.Positive or Sign.Negative))
            return Sign.Any;

        // The fact says that x lies beyond edge/scale, with a positive scale. From here on x names a new variable.
        bool isLower = slope == Sign.Positive;
        Polynomial edge = isLower ? -c[0] : c[0],
            scale = isLower ? c[1] : -c[1],
            x = Polynomial.Variable(variable);
        Polynomial numerator = isLower ? edge + x : edge - x,
            denominator = scale;
        Bounds own = boundsOf(variable),
            image = new(Rational.Zero, null, IncludesLower: !strict);
        if ((isLower ? own.Upper : own.Lower) is { } far)
        {
            // It also lies before its own far bound, so x is the share of the way from the edge to that bound.
            numerator = edge * (Polynomial.Constant(x.Pool, 1) - x) * far.Denominator + scale * x * far.Numerator;
            denominator = scale * far.Denominator;
            image = image with { Upper = 1, IncludesUpper = isLower ? own.IncludesUpper : own.IncludesLower };
        }

        var rest = facts
            .RemoveAt(factIndex)
            .Select(other => (other.Positive.Substitute(variable, numerator, denominator), other.IsStrict));
        var inner = new PolynomialSigns(v => v == variable ? image : boundsOf(v), [.. rest])
        {
            Eliminations = Eliminations + 1,
        };
        return inner.Of(polynomial.Substitute(variable, numerator, denominator));
    }
}
