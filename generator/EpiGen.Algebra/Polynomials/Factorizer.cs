using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// Splits polynomials by their contents, repeated factors and rational roots of quadratics. That is complete for a
/// polynomial of degree one or two in some variable, as nearly all of a model's are.
/// </summary>
/// <remarks>
/// Nothing relies on a factor being irreducible. Each cofactor comes from an exact division, so the factors multiply to
/// the polynomial however the divisor was found: a mistake in the search or in a GCD cannot make an identity false.
/// </remarks>
internal sealed class Factorizer
{
    private const long BaseAllowance = 20_000;
    private const long AllowancePerTerm = 400;

    private readonly Dictionary<Polynomial, ImmutableArray<Polynomial>> _known = [];

    /// <summary>
    /// Primitive factors, repeated as often as they divide, whose product is the given primitive polynomial.
    /// </summary>
    public ImmutableArray<Polynomial> Factors(Polynomial primitive)
    {
        if (primitive.IsConstant)
            return [];
        if (_known.TryGetValue(primitive, out ImmutableArray<Polynomial> factors))
            return factors;

        long allowance = BaseAllowance + AllowancePerTerm * primitive.Terms.Count;
        Polynomial? divisor = primitive.Pool.Budget.Try(allowance, () => FindDivisor(primitive));
        factors = divisor is null ? [primitive] : [.. Factors(divisor), .. Factors(primitive.Divide(divisor)!)];
        _known[primitive] = factors;
        return factors;
    }

    /// <summary>The polynomial whose square this is, where it is one.</summary>
    public Polynomial? SquareRoot(Polynomial polynomial)
    {
        if (polynomial.IsZero)
            return polynomial;
        Polynomial? root = SquareRootOfTerm(polynomial.Pool, polynomial.Content());
        if (root is null)
            return null;

        Polynomial primitive = polynomial.PrimitivePart();
        if (primitive.Variables.Any(variable => primitive.Degree(variable) % 2 != 0))
            return null;
        foreach (IGrouping<Polynomial, Polynomial> repeats in Factors(primitive).GroupBy(factor => factor))
        {
            int multiplicity = repeats.Count();
            if (multiplicity % 2 != 0)
                return null;
            root *= repeats.Key.Pow(multiplicity / 2);
        }

        return root;
    }

    private static Polynomial? SquareRootOfTerm(ExprPool pool, Term term)
    {
        (Monomial monomial, BigInteger coefficient) = term;
        if (((Rational)coefficient).Root(2) is not { } scale)
            return null;
        for (int i = 0; i < monomial.Count; i++)
        {
            if (monomial.ExponentAt(i) % 2 != 0)
                return null;
        }

        Polynomial root = Polynomial.Constant(pool, scale.Numerator);
        for (int i = 0; i < monomial.Count; i++)
        {
            Monomial half = Monomial.Of(monomial.VariableAt(i), monomial.ExponentAt(i) / 2);
            root = root.Times(new Term(half, 1));
        }

        return root;
    }

    /// <summary>A proper divisor of a primitive polynomial, or null where none is found.</summary>
    private Polynomial? FindDivisor(Polynomial polynomial)
    {
        List<Expr> variables = [.. polynomial.Variables.OrderBy(polynomial.Degree)];
        foreach (Expr variable in variables)
        {
            // A divisor that is free of the variable divides each coefficient of its powers.
            Polynomial content = PolynomialGcd.Of(polynomial.Coefficients(variable));
            if (!content.IsConstant)
                return content;

            // Of two factors of a linear polynomial, one would be free of the variable.
            if (polynomial.Degree(variable) == 1)
                return null;
        }

        // A repeated factor divides the derivative too.
        Expr lowest = variables[0];
        Polynomial repeated = PolynomialGcd.Of(polynomial, polynomial.Derivative(lowest));
        return repeated.IsConstant ? FindDivisorOfQuadratic(polynomial, lowest) : repeated;
    }

    /// <summary>
    /// Where the discriminant b² − 4ac is a square r², 4a(ax² + bx + c) is (2ax + b − r)(2ax + b + r).
    /// </summary>
    private Polynomial? FindDivisorOfQuadratic(Polynomial polynomial, Expr x)
    {
        if (polynomial.Coefficients(x) is not [var c, var b, var a])
            return null;

        // The discriminant has one variable fewer, so this recursion ends.
        Polynomial? root = SquareRoot(b * b - a * c * 4);
        if (root is null)
            return null;

        // Its content is what the linear factor owes to 4a.
        Polynomial linear = a * Polynomial.Variable(x) * 2 + b - root;
        Polynomial content = PolynomialGcd.Of(linear.Coefficients(x));
        return linear.Divide(content)!.PrimitivePart();
    }
}
