using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>A primitive polynomial with a positive leading coefficient, to a nonzero power.</summary>
internal readonly record struct Factor(Polynomial Base, int Exponent);

/// <summary>A rational function kept as a product of factors, so that multiplying expands nothing. It is zero only when its coefficient is.</summary>
internal sealed class Fraction
{
    private const int LargestExponent = 1 << 16;

    private Fraction(ExprPool pool, Rational coefficient, ImmutableArray<Factor> factors)
    {
        pool.Budget.Spend(2 + 2 * factors.Length + coefficient.BitLength / 16);
        Pool = pool;
        Coefficient = coefficient;
        Factors = coefficient.IsZero ? [] : factors;
    }

    public ExprPool Pool { get; }
    public Rational Coefficient { get; }
    public ImmutableArray<Factor> Factors { get; }

    public bool IsZero => Coefficient.IsZero;
    public bool IsConstant => Factors.IsEmpty;

    /// <summary>The numerator, multiplied out. It carries the sign of the coefficient.</summary>
    public Polynomial Numerator =>
        field ??= Expand(Pool, Coefficient.Numerator, Factors.Where(factor => factor.Exponent > 0));

    /// <summary>The denominator, multiplied out.</summary>
    public Polynomial Denominator =>
        field ??= Expand(Pool, Coefficient.Denominator, Factors.Where(factor => factor.Exponent < 0));

    public IEnumerable<Expr> Variables => Factors.SelectMany(factor => factor.Base.Variables).Distinct();

    public static Fraction Constant(ExprPool pool, Rational value) => new(pool, value, []);

    public static Fraction Variable(Expr atom) => new(atom.Pool, 1, [new(Polynomial.Variable(atom), 1)]);

    public static Fraction Of(ExprPool pool, Rational coefficient, IEnumerable<Factor> factors) =>
        new(
            pool,
            coefficient,
            [
                .. factors
                    .GroupBy(factor => factor.Base)
                    .Select(group => new Factor(group.Key, group.Sum(factor => factor.Exponent)))
                    .Where(factor => factor.Exponent != 0),
            ]
        );

    public static Fraction Of(Polynomial polynomial) => Of(polynomial, []);

    public static Fraction operator -(Fraction a) => a * -1;

    public static Fraction operator +(Fraction a, Fraction b) => Sum(a.Pool, [a, b]);

    public static Fraction operator -(Fraction a, Fraction b) => a + (-b);

    public static Fraction operator *(Fraction a, Rational b) => new(a.Pool, a.Coefficient * b, a.Factors);

    public static Fraction operator *(Fraction a, Fraction b) => Product(a.Pool, [a, b]);

    public static Fraction operator /(Fraction a, Fraction b) => a * b.Pow(-1);

    public static Fraction Product(ExprPool pool, IReadOnlyList<Fraction> parts) =>
        Of(
            pool,
            parts.Aggregate(Rational.One, (product, part) => product * part.Coefficient),
            parts.SelectMany(part => part.Factors)
        );

    /// <summary>Takes out the common factors, adds what is left over a common denominator, and cancels.</summary>
    public static Fraction Sum(ExprPool pool, IEnumerable<Fraction> terms)
    {
        List<Fraction> parts = [.. terms.Where(term => !term.IsZero)];
        if (parts.Count < 2)
            return parts.Count == 0 ? Constant(pool, 0) : parts[0];
        if (parts.TrueForAll(part => part.IsConstant))
            return Constant(pool, parts.Aggregate(Rational.Zero, (sum, part) => sum + part.Coefficient));

        Fraction common = Of(
            pool,
            new Rational(1, parts.Select(part => part.Coefficient.Denominator).Aggregate(Integers.LeastCommonMultiple)),
            parts
                .SelectMany(part => part.Factors)
                .GroupBy(factor => factor.Base, factor => factor.Exponent)
                .Select(exponents => new Factor(
                    exponents.Key,
                    exponents.Count() == parts.Count ? exponents.Min() : Math.Min(0, exponents.Min())
                ))
        );
        Fraction inverse = common.Pow(-1);
        Polynomial total =
            parts.Count == 2
                ? (parts[0] * inverse).Numerator + (parts[1] * inverse).Numerator
                : Polynomial.Of(pool, parts.SelectMany(part => (part * inverse).Numerator.Terms));
        return common
            * Of(total, [.. common.Factors.Where(factor => factor.Exponent < 0).Select(factor => factor.Base)]);
    }

    /// <exception cref="DivideByZeroException">Zero to a negative power.</exception>
    public Fraction Pow(int exponent)
    {
        long size = Math.Abs((long)exponent);
        if (
            size > 1
            && (
                size * Coefficient.BitLength > 16L * LargestExponent
                || Factors.Any(f => size * Math.Abs(f.Exponent) > LargestExponent)
            )
        )
            throw new BudgetExceededException();
        return new(
            Pool,
            Coefficient.Pow(exponent),
            exponent == 0 ? [] : [.. Factors.Select(f => f with { Exponent = f.Exponent * exponent })]
        );
    }

    /// <summary>The product of the factors, each multiplied out. <see cref="NormalForm.ToExpr"/> reads better.</summary>
    public Expr ToExpr() =>
        Coefficient * Pool.Product(Factors.Select(factor => factor.Base.ToExpr().Pow(factor.Exponent)));

    public override string ToString() => ToExpr().ToString();

    private static Fraction Of(Polynomial polynomial, IReadOnlyList<Polynomial> likelyDivisors)
    {
        ExprPool pool = polynomial.Pool;
        if (polynomial.IsZero)
            return Constant(pool, 0);

        (Monomial monomial, BigInteger coefficient) = polynomial.Content();
        List<Factor> factors =
        [
            .. Enumerable
                .Range(0, monomial.Count)
                .Select(i => new Factor(
                    Polynomial.Variable(pool.NodeOf(monomial.VariableAt(i))),
                    monomial.ExponentAt(i)
                )),
        ];
        Polynomial rest = polynomial.PrimitivePart();
        foreach (Polynomial divisor in likelyDivisors)
        {
            for (; rest.Divide(divisor) is { } quotient; rest = quotient)
                factors.Add(new(divisor, 1));
        }

        return Of(
            pool,
            coefficient,
            factors.Concat(pool.Factorizer.Factors(rest).Select(factor => new Factor(factor, 1)))
        );
    }

    private static Polynomial Expand(ExprPool pool, BigInteger coefficient, IEnumerable<Factor> factors) =>
        factors
            .OrderBy(factor => factor.Base.Terms.Count)
            .Aggregate(Polynomial.Constant(pool, coefficient), (product, factor) =>
                product * factor.Base.Pow(Math.Abs(factor.Exponent))
            );
}
