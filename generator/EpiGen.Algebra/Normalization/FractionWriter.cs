namespace EpiGen.Algebra;

/// <summary>
/// Turns normal forms back into expressions. Signs and ranges only choose among equal forms, so the value does not rest
/// on them.
/// </summary>
internal sealed class FractionWriter(NormalForm form, Func<Expr, Bounds> boundsOf)
{
    private const int FewestTermsNested = 3;
    private const int MostTermsNested = 300;
    private const int MostTermsOfShortPolynomial = 12;
    private const int VariablesTriedWhenShort = 4;
    private const long Allowance = 60_000;

    private readonly Dictionary<Polynomial, Expr> _written = [];

    private ExprPool Pool => form.Pool;

    /// <summary>
    /// A fraction as a paper would print it: factors turned positive where they can be, and long ones nested.
    /// </summary>
    public Expr Write(Fraction fraction)
    {
        Rational coefficient = fraction.Coefficient;
        List<Factor> factors = [.. fraction.Factors];
        int? firstDifference = null;
        for (int i = 0; i < factors.Count; i++)
        {
            Sign sign = SignOfBase(factors[i]);
            if (sign is Sign.Negative or Sign.Nonpositive)
                Flip(i);
            else if (!sign.IsDefinite() && CanTakeMinusSign(factors[i]))
                firstDifference ??= i;
        }

        // −(a − b) reads better as b − a.
        if (coefficient.Sign < 0 && firstDifference is { } difference)
            Flip(difference);

        Expr product = Pool.Product(factors.Select(factor => Write(factor.Base).Pow(factor.Exponent)));
        return coefficient * Regroup(product);

        void Flip(int i)
        {
            if (factors[i].Exponent % 2 != 0)
                coefficient = -coefficient;
            factors[i] = factors[i] with { Base = -factors[i].Base };
        }
    }

    private static bool CanTakeMinusSign(Factor factor) =>
        factor.Exponent % 2 != 0 && factor.Base.Terms.Any(term => term.Coefficient.Sign < 0);

    /// <summary>A lone variable counts as positive, since it is never written with a minus sign of its own.</summary>
    private Sign SignOfBase(Factor factor)
    {
        if (factor.IsPowerOfVariable)
            return Sign.Positive;
        return Pool.Budget.Try<Sign?>(Allowance, () => form.SignOf(factor.Base)) ?? Sign.Any;
    }

    private Expr Write(Polynomial polynomial)
    {
        if (_written.TryGetValue(polynomial, out Expr? written))
            return written;

        Expr expanded = Pool.Sum(polynomial.Terms.Select(WriteTerm));
        Expr? nested = null;
        if (polynomial.Terms.Count is >= FewestTermsNested and <= MostTermsNested)
            nested = Pool.Budget.Try(Allowance, () => Nest(polynomial));

        written = ReadingCost.Cheapest(nested ?? expanded, expanded);
        _written[polynomial] = written;
        return written;
    }

    private Expr WriteTerm(Term term) => term.Coefficient * Regroup(Polynomial.ToExpr(Pool, term.Monomial));

    private Expr WriteFactored(Polynomial polynomial) => Write(Fraction.Of(polynomial));

    /// <summary>Collects by the variable that gives the shortest result, with each coefficient factored.</summary>
    private Expr? Nest(Polynomial polynomial)
    {
        List<Expr> candidates = [];
        foreach (Expr variable in MostUsedVariables(polynomial))
        {
            Polynomial[] coefficients = polynomial.Coefficients(variable);
            candidates.Add(Pool.Sum(coefficients.Select((c, k) => WriteFactored(c) * variable.Pow(k))));
        }

        foreach (Expr variable in polynomial.Variables)
        {
            if (InComplementOf(variable, polynomial) is { } candidate)
                candidates.Insert(0, candidate);
        }

        return candidates.Count == 0 ? null : ReadingCost.Cheapest(candidates[0], candidates);
    }

    private static IEnumerable<Expr> MostUsedVariables(Polynomial polynomial)
    {
        int tries = polynomial.Terms.Count <= MostTermsOfShortPolynomial ? VariablesTriedWhenShort : 1;
        var counted = polynomial.Variables.Select(variable => (Variable: variable, Uses: UsesOf(variable)));
        var mostUsed = counted.Where(each => each.Uses > 1).OrderByDescending(each => each.Uses);
        return mostUsed.Take(tries).Select(each => each.Variable);

        int UsesOf(Expr variable) => polynomial.Terms.Count(term => term.Monomial.ExponentOf(variable.Id) > 0);
    }

    /// <summary>
    /// A share p is as natural in its complement: a + bp is (a + b) − b(1 − p). Null where p is no share, or where a +
    /// b is no shorter than a.
    /// </summary>
    private Expr? InComplementOf(Expr p, Polynomial polynomial)
    {
        if (polynomial.Degree(p) != 1 || boundsOf(p) is not { Lower.IsZero: true, Upper.IsOne: true })
            return null;

        Polynomial[] coefficients = polynomial.Coefficients(p);
        Polynomial a = coefficients[0];
        Polynomial b = coefficients[1];
        if ((a + b).Terms.Count >= a.Terms.Count)
            return null;
        return WriteFactored(a + b) + WriteFactored(-b) * (1 - p);
    }

    /// <summary>
    /// Joins the exponentials of a product, and its square roots, which the normal form keeps apart. √a·√b is √(ab)
    /// wherever the former is defined.
    /// </summary>
    private Expr Regroup(Expr product)
    {
        (Rational coefficient, ImmutableArray<Expr> factors) = product.AsFactors();
        List<Expr> exponents = [];
        List<Expr> radicands = [];
        List<Expr> rest = [];
        foreach (Expr factor in factors)
        {
            (Expr @base, Expr exponent) = factor.AsPower();
            if (@base is Call { Function: Builtin.Exp } exponential)
                exponents.Add(exponent * exponential.Arguments[0]);
            else if (exponent is Number halves && halves.Value.Denominator == 2)
                radicands.Add(@base.Pow(halves.Value.Numerator));
            else
                rest.Add(factor);
        }

        if (exponents.Count == 0 && radicands.Count == 0)
            return product;

        // 1/√x reads better than √(1/x).
        Expr radicand = Pool.Product(radicands);
        bool isReciprocal = Quotient.Of(radicand).Numerator.IsEmpty;
        Expr root = isReciprocal ? 1 / (1 / radicand).Sqrt() : radicand.Sqrt();
        Expr joinedExponential = Pool.Call(Builtin.Exp, Pool.Sum(exponents));
        return coefficient * Pool.Product([.. rest, root, joinedExponential]);
    }
}
