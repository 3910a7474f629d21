namespace EpiGen.Algebra;

internal sealed partial class NormalForm
{
    private const int LargestNested = 300;
    private const long PolishAllowance = 60_000;
    private readonly Dictionary<Polynomial, Expr> _written = [];

    /// <summary>
    /// The shortest of the expression itself, its normal form, and its normal form with the innermost sums kept whole.
    /// It never runs out of budget by itself: past the allowance, the expression comes back as it is.
    /// </summary>
    public Expr Simplify(Expr expression, long allowance = 200_000)
    {
        if (expression.Operands.IsEmpty)
            return expression;
        Expr? full = pool.Budget.Try(allowance, () =>
            Of(expression) is { } fraction ? ToExpr(fraction) : pool.Undefined
        );
        if (full is { Operands.IsEmpty: true })
            return full;
        return Shortest(expression, pool.Budget.Try(allowance / 2, () => SimplifyAroundSums(expression)), full);
    }

    /// <summary>A fraction as a paper would print it: factors turned positive where they can be, and long ones nested.</summary>
    public Expr ToExpr(Fraction fraction)
    {
        Rational coefficient = fraction.Coefficient;
        List<Factor> factors = [.. fraction.Factors];
        List<int> unknown = [];
        for (int i = 0; i < factors.Count; i++)
        {
            Polynomial factor = factors[i].Base;
            Sign sign =
                factor.Terms.Count == 1
                    ? Sign.Positive
                    : pool.Budget.Try<Sign?>(PolishAllowance, () => SignOf(factor)) ?? Sign.Any;
            if (
                !sign.IsDefinite()
                && factors[i].Exponent % 2 != 0
                && factor.Terms.Any(term => term.Coefficient.Sign < 0)
            )
                unknown.Add(i);
            else if (sign is Sign.Negative or Sign.Nonpositive)
                Flip(i);
        }

        if (coefficient.Sign < 0 && unknown.Count > 0)
            Flip(unknown[0]);
        return coefficient * Regroup(pool.Product(factors.Select(factor => Write(factor.Base).Pow(factor.Exponent))));

        void Flip(int i)
        {
            coefficient *= factors[i].Exponent % 2 == 0 ? 1 : -1;
            factors[i] = factors[i] with { Base = -factors[i].Base };
        }
    }

    /// <summary>The first of the candidates that cost the least to read.</summary>
    public static Expr Shortest(Expr first, params IEnumerable<Expr?> others) =>
        others.OfType<Expr>().Prepend(first).Distinct().OrderBy(ReadingCost.Of).First();

    private Expr SimplifyAroundSums(Expr expression)
    {
        Dictionary<Symbol, Expr> meanings = [];
        Domain inner = domain.WithoutAssumptions();
        var hide = new Substitution(node =>
        {
            if (
                node is not Sum
                || node == expression
                || !node.Operands.All(term => term.AsFactors().Factors.All(factor => factor is Symbol))
            )
                return null;
            Symbol name = pool.Symbol("sum", node.Rank);
            meanings.Add(name, node);
            inner = inner.With(name, Bounds.Of(SignOf(node)));
            return name;
        });
        Expr hidden = hide.Apply(expression);
        var form = new NormalForm(pool, inner);
        return meanings.Count > 0 && form.Of(hidden) is { } fraction
            ? form.ToExpr(fraction).Substitute(meanings)
            : expression;
    }

    private Expr Write(Polynomial polynomial)
    {
        if (_written.TryGetValue(polynomial, out Expr? written))
            return written;
        Expr expanded = pool.Sum(
            polynomial.Terms.Select(term => term.Coefficient * Regroup(Polynomial.ToExpr(pool, term.Monomial)))
        );
        Expr? nested = polynomial.Terms.Count is < 3 or > LargestNested
            ? null
            : pool.Budget.Try(PolishAllowance, () => Nest(polynomial));
        return _written[polynomial] = Shortest(nested ?? expanded, expanded);
    }

    /// <summary>Collects by the variable that gives the shortest result, with each coefficient factored.</summary>
    private Expr? Nest(Polynomial polynomial)
    {
        int tries = polynomial.Terms.Count <= 12 ? 4 : 1;
        List<Expr> candidates =
        [
            .. polynomial
                .Variables.Select(variable =>
                    (
                        Variable: variable,
                        Uses: polynomial.Terms.Count(term => term.Monomial.ExponentOf(variable.Id) > 0)
                    )
                )
                .Where(each => each.Uses > 1)
                .OrderByDescending(each => each.Uses)
                .Take(tries)
                .Select(each =>
                    pool.Sum(polynomial.Coefficients(each.Variable).Select((c, k) => Written(c) * each.Variable.Pow(k)))
                ),
        ];

        // A share p is as natural in its complement: a + bp is (a + b) − b(1 − p).
        foreach (
            Expr share in polynomial.Variables.Where(v =>
                polynomial.Degree(v) == 1 && BoundsOf(v) is { Lower.IsZero: true, Upper.IsOne: true }
            )
        )
        {
            Polynomial[] c = polynomial.Coefficients(share);
            if ((c[0] + c[1]).Terms.Count < c[0].Terms.Count)
                candidates.Insert(0, Written(c[0] + c[1]) + Written(-c[1]) * (1 - share));
        }

        return candidates.Count == 0 ? null : Shortest(candidates[0], candidates);

        Expr Written(Polynomial part) => ToExpr(Fraction.Of(part));
    }

    /// <summary>Joins the exponentials of a product, and its square roots, which the normal form keeps apart.</summary>
    private Expr Regroup(Expr product)
    {
        (Rational coefficient, ImmutableArray<Expr> factors) = product.AsFactors();
        List<Expr> rest = [],
            exponents = [],
            radicands = [];
        foreach (Expr factor in factors)
        {
            (Expr @base, Expr exponent) = factor.AsPower();
            if (@base is Call { Function: Builtin.Exp } exponential)
                exponents.Add(exponent * exponential.Arguments[0]);
            else if (exponent is Number { Value: var half } && half.Denominator == 2)
                radicands.Add(@base.Pow(half.Numerator));
            else
                rest.Add(factor);
        }

        if (exponents.Count + radicands.Count == 0)
            return product;
        Expr radicand = pool.Product(radicands);
        Expr root = Quotient.Of(radicand).Numerator.IsEmpty ? 1 / (1 / radicand).Sqrt() : radicand.Sqrt();
        return coefficient * pool.Product([.. rest, root, pool.Call(Builtin.Exp, pool.Sum(exponents))]);
    }
}
