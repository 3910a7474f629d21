using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>A primitive polynomial with a positive leading coefficient, to a nonzero power.</summary>
internal readonly record struct Factor(Polynomial Base, int Exponent)
{
    /// <summary>Monomials are split into their variables, so a base of one term is one variable.</summary>
    public bool IsPowerOfVariable => Base.Terms.Count == 1;
}

/// <summary>A rational function kept as a product of factors, so that multiplying expands nothing.</summary>
/// <remarks>
/// No factor is the zero polynomial, so the function is identically zero only when its coefficient is. Equal factors
/// cancel: a result agrees with its operands wherever none of their denominators vanishes, and may be defined at more
/// points than they are.
/// </remarks>
internal sealed class Fraction
{
    private const int LargestExponent = 1 << 16;
    private const long LongestCoefficient = 1 << 20;
    private const int BitsPerOperation = 16;

    private Fraction(ExprPool pool, Rational coefficient, ImmutableArray<Factor> factors)
    {
        pool.Budget.Spend(2 + 2 * factors.Length + coefficient.BitLength / BitsPerOperation);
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
        field ??= Expand(Coefficient.Numerator, Factors.Where(factor => factor.Exponent > 0));

    /// <summary>The denominator, multiplied out.</summary>
    public Polynomial Denominator => field ??= Expand(Coefficient.Denominator, DenominatorFactors);

    /// <summary>The factors with negative exponents.</summary>
    public IEnumerable<Factor> DenominatorFactors => Factors.Where(factor => factor.Exponent < 0);

    public IEnumerable<Expr> Variables => Factors.SelectMany(factor => factor.Base.Variables).Distinct();

    public static Fraction Constant(ExprPool pool, Rational value) => new(pool, value, []);

    public static Fraction Variable(Expr atom) => new(atom.Pool, 1, [new Factor(Polynomial.Variable(atom), 1)]);

    /// <summary>The product of factors, of which those with one base are joined.</summary>
    public static Fraction Of(ExprPool pool, Rational coefficient, IEnumerable<Factor> factors)
    {
        IEnumerable<Factor> joined = factors.GroupBy(factor => factor.Base).Select(Join);
        return new(pool, coefficient, [.. joined.Where(factor => factor.Exponent != 0)]);

        static Factor Join(IGrouping<Polynomial, Factor> alike) => new(alike.Key, alike.Sum(factor => factor.Exponent));
    }

    public static Fraction Of(Polynomial polynomial) => Factorize(polynomial, likelyDivisors: []);

    public static Fraction operator -(Fraction a) => a * -1;

    public static Fraction operator +(Fraction a, Fraction b) => Sum(a.Pool, [a, b]);

    public static Fraction operator -(Fraction a, Fraction b) => a + (-b);

    public static Fraction operator *(Fraction a, Rational b) => new(a.Pool, a.Coefficient * b, a.Factors);

    public static Fraction operator *(Fraction a, Fraction b) => Product(a.Pool, [a, b]);

    public static Fraction operator /(Fraction a, Fraction b) => a * b.Pow(-1);

    public static Fraction Product(ExprPool pool, IReadOnlyList<Fraction> parts)
    {
        Rational coefficient = Rational.One;
        for (int i = 0; i < parts.Count; i++)
            coefficient *= parts[i].Coefficient;
        return Of(pool, coefficient, parts.SelectMany(part => part.Factors));
    }

    /// <summary>Takes out the common factors, adds what is left over a common denominator, and cancels.</summary>
    public static Fraction Sum(ExprPool pool, IEnumerable<Fraction> terms)
    {
        List<Fraction> parts = [.. terms.Where(term => !term.IsZero)];
        if (parts.Count == 0)
            return Constant(pool, 0);
        if (parts.Count == 1)
            return parts[0];
        if (parts.TrueForAll(part => part.IsConstant))
            return Constant(pool, parts.Aggregate(Rational.Zero, (sum, part) => sum + part.Coefficient));

        // Each part over the common factor is a polynomial with integer coefficients, and so is its own numerator.
        Fraction common = CommonFactor(pool, parts);
        Fraction inverse = common.Pow(-1);
        Polynomial total =
            parts.Count == 2
                ? (parts[0] * inverse).Numerator + (parts[1] * inverse).Numerator
                : Polynomial.Of(pool, parts.SelectMany(part => (part * inverse).Numerator.Terms));

        Polynomial[] denominators = [.. common.DenominatorFactors.Select(factor => factor.Base)];
        return common * Factorize(total, likelyDivisors: denominators);
    }

    /// <exception cref="DivideByZeroException">Zero to a negative power.</exception>
    public Fraction Pow(int exponent)
    {
        if (IsTooLargeToRaise(Math.Abs((long)exponent)))
            throw new BudgetExceededException();
        if (exponent == 0)
            return Constant(Pool, 1);

        IEnumerable<Factor> raised = Factors.Select(factor => factor with { Exponent = factor.Exponent * exponent });
        return new(Pool, Coefficient.Pow(exponent), [.. raised]);
    }

    /// <summary>
    /// The product of the factors, each multiplied out. <see cref="NormalForm.ToExpr"/> reads better.
    /// </summary>
    public Expr ToExpr() =>
        Coefficient * Pool.Product(Factors.Select(factor => factor.Base.ToExpr().Pow(factor.Exponent)));

    public override string ToString() => ToExpr().ToString();

    /// <summary>Each base to the least exponent that it has in any part, over the least common denominator.</summary>
    private static Fraction CommonFactor(ExprPool pool, List<Fraction> parts)
    {
        BigInteger denominator = BigInteger.One;
        foreach (Fraction part in parts)
            denominator = Integers.LeastCommonMultiple(denominator, part.Coefficient.Denominator);

        IEnumerable<IGrouping<Polynomial, int>> exponentsByBase = parts
            .SelectMany(part => part.Factors)
            .GroupBy(factor => factor.Base, factor => factor.Exponent);
        return Of(pool, new Rational(1, denominator), exponentsByBase.Select(LeastPower));

        Factor LeastPower(IGrouping<Polynomial, int> exponents)
        {
            // A part that lacks the base has it to the power zero.
            bool isInEveryPart = exponents.Count() == parts.Count;
            int least = exponents.Min();
            return new Factor(exponents.Key, isInEveryPart ? least : Math.Min(0, least));
        }
    }

    /// <param name="polynomial">The polynomial to write as a product.</param>
    /// <param name="likelyDivisors">Tried first, so that they cancel even where the factorizer would miss them.</param>
    private static Fraction Factorize(Polynomial polynomial, IReadOnlyList<Polynomial> likelyDivisors)
    {
        ExprPool pool = polynomial.Pool;
        if (polynomial.IsZero)
            return Constant(pool, 0);

        (Monomial monomial, BigInteger coefficient) = polynomial.Content();
        List<Factor> factors = [];
        for (int i = 0; i < monomial.Count; i++)
        {
            Expr variable = pool.NodeOf(monomial.VariableAt(i));
            factors.Add(new Factor(Polynomial.Variable(variable), monomial.ExponentAt(i)));
        }

        Polynomial rest = polynomial.PrimitivePart();
        foreach (Polynomial divisor in likelyDivisors)
        {
            while (rest.Divide(divisor) is { } quotient)
            {
                factors.Add(new Factor(divisor, 1));
                rest = quotient;
            }
        }

        foreach (Polynomial factor in pool.Factorizer.Factors(rest))
            factors.Add(new Factor(factor, 1));
        return Of(pool, coefficient, factors);
    }

    private bool IsTooLargeToRaise(long exponent)
    {
        if (exponent <= 1)
            return false;
        if (exponent * Coefficient.BitLength > LongestCoefficient)
            return true;
        foreach (Factor factor in Factors)
        {
            if (exponent * Math.Abs(factor.Exponent) > LargestExponent)
                return true;
        }

        return false;
    }

    /// <summary>Short factors go first, which keeps the partial products short.</summary>
    private Polynomial Expand(BigInteger coefficient, IEnumerable<Factor> factors)
    {
        Polynomial product = Polynomial.Constant(Pool, coefficient);
        foreach (Factor factor in factors.OrderBy(factor => factor.Base.Terms.Count))
            product *= factor.Base.Pow(Math.Abs(factor.Exponent));
        return product;
    }
}
