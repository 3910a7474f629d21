namespace EpiGen.Algebra;

/// <summary>
/// Proves the sign of a polynomial from bounds on its variables and from other polynomials of known sign.
/// </summary>
/// <remarks>
/// Each rule gives a set of signs that holds all the true ones, and so does the intersection of such sets.
/// </remarks>
/// <param name="boundsOf">The range of each variable.</param>
/// <param name="facts">Polynomials that are positive, or nonnegative where not strict.</param>
internal sealed class PolynomialSigns(Func<Expr, Bounds> boundsOf, ImmutableArray<Fact> facts)
{
    private const int DeepestElimination = 3;
    private const int MostTermsOfQuadratic = 40;
    private const long BaseAllowance = 20_000;
    private const long AllowancePerPairOfTerms = 60;

    private readonly Dictionary<Polynomial, Sign> _known = [];

    /// <summary>How many provers have handed their question down to this one.</summary>
    private int Depth { get; init; }

    public Sign Of(Polynomial polynomial)
    {
        if (_known.TryGetValue(polynomial, out Sign sign))
            return sign;

        sign = CoefficientSigns.Of(polynomial, boundsOf);
        sign = NarrowByComparison(polynomial, sign);
        if (!sign.IsDefinite() || MayBecomeStrict(sign))
            sign = sign.Narrow(ByElimination(polynomial));
        if (!sign.IsDefinite() && Depth == 0)
            sign = sign.Narrow(AsQuadratic(polynomial));

        _known[polynomial] = sign;
        return sign;
    }

    /// <summary>The sign wherever no denominator vanishes.</summary>
    public Sign Of(Fraction fraction) => fraction.SignFrom(Of);

    private bool MayBecomeStrict(Sign sign) =>
        sign is Sign.Nonnegative or Sign.Nonpositive && facts.Any(fact => fact.IsStrict);

    /// <summary>
    /// For a fact f, the polynomial p is both f + (p − f) and −f + (p + f). Either bracket may have a plain sign.
    /// </summary>
    private Sign NarrowByComparison(Polynomial polynomial, Sign sign)
    {
        foreach ((Polynomial fact, bool isStrict) in facts)
        {
            if (sign == Sign.Zero || !sign.May(Sign.Zero))
                break;

            Sign ofFact = isStrict ? Sign.Positive : Sign.Nonnegative;
            Sign ofDifference = CoefficientSigns.Of(polynomial - fact, boundsOf);
            sign = sign.Narrow(ofFact.Plus(ofDifference));
            Sign ofSum = CoefficientSigns.Of(polynomial + fact, boundsOf);
            sign = sign.Narrow(ofFact.Negate().Plus(ofSum));
        }

        return sign;
    }

    /// <summary>
    /// For p = ax² + bx + c, 4ap is (2ax + b)² − (b² − 4ac). So where the discriminant is not positive p has the sign
    /// of a, and can vanish only where the discriminant does.
    /// </summary>
    private Sign AsQuadratic(Polynomial polynomial)
    {
        if (polynomial.Terms.Count > MostTermsOfQuadratic)
            return Sign.Any;
        foreach (Expr x in polynomial.Variables)
        {
            if (polynomial.Degree(x) != 2 || polynomial.Coefficients(x) is not [var c, var b, var a])
                continue;
            Sign leading = CoefficientSigns.Of(a, boundsOf);
            if (leading is not (Sign.Positive or Sign.Negative))
                continue;

            var withoutFacts = new PolynomialSigns(boundsOf, []) { Depth = 1 };
            Sign discriminant = withoutFacts.Of(Fraction.Of(b * b - c * a * 4));
            if (discriminant.Implies(Sign.Nonpositive))
                return discriminant.May(Sign.Zero) ? leading | Sign.Zero : leading;
        }

        return Sign.Any;
    }

    /// <summary>Tries to build in each fact by each variable in which it is linear.</summary>
    private Sign ByElimination(Polynomial polynomial)
    {
        if (Depth >= DeepestElimination)
            return Sign.Any;

        Sign best = Sign.Any;
        for (int i = 0; i < facts.Length; i++)
        {
            (Polynomial fact, bool isStrict) = facts[i];
            long allowance = BaseAllowance + AllowancePerPairOfTerms * polynomial.Terms.Count * fact.Terms.Count;
            IEnumerable<Expr> candidates = fact.Variables.Where(x => fact.Degree(x) == 1 && polynomial.Degree(x) > 0);
            foreach (Expr x in candidates.OrderBy(polynomial.Degree))
            {
                Sign? found = polynomial.Pool.Budget.Try<Sign?>(allowance, () => Eliminate(polynomial, i, x));
                best = best.Narrow(found ?? Sign.Any);

                bool isAllThatFactCanGive = best.IsDefinite() && !isStrict;
                if (best is Sign.Positive or Sign.Negative || isAllThatFactCanGive)
                    return best;
            }
        }

        return best;
    }

    /// <summary>Asks again after a change of variable that turns one fact into a bound.</summary>
    private Sign Eliminate(Polynomial polynomial, int factIndex, Expr x)
    {
        if (ChangeOfVariable.BuildingIn(facts[factIndex], x, boundsOf) is not { } change)
            return Sign.Any;

        IEnumerable<Fact> otherFacts = facts.RemoveAt(factIndex).Select(change.Apply);
        var inner = new PolynomialSigns(BoundsAfterChange, [.. otherFacts]) { Depth = Depth + 1 };
        return inner.Of(change.Apply(polynomial));

        Bounds BoundsAfterChange(Expr variable) => variable == x ? change.Range : boundsOf(variable);
    }
}
