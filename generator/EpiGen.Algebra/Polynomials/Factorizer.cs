namespace EpiGen.Algebra;

/// <summary>
/// Splits polynomials by their contents, repeated factors and rational roots of quadratics. That is complete for a polynomial of
/// degree one or two in some variable, as nearly all of a model's are. Nothing relies on a factor being irreducible.
/// </summary>
internal sealed class Factorizer
{
    private readonly Dictionary<Polynomial, ImmutableArray<Polynomial>> _known = [];

    /// <summary>Primitive factors, repeated as often as they divide, whose product is the given primitive polynomial.</summary>
    public ImmutableArray<Polynomial> Factors(Polynomial primitive)
    {
        if (primitive.IsConstant)
            return [];
        if (_known.TryGetValue(primitive, out ImmutableArray<Polynomial> factors))
            return factors;

        Polynomial? divisor = primitive.Pool.Budget.Try(20_000 + 400L * primitive.Terms.Count, () =>
            FindDivisor(primitive)
        );
        return _known[primitive] = divisor is null
            ? [primitive]
            : [.. Factors(divisor), .. Factors(primitive.Divide(divisor)!)];
    }

    /// <summary>The polynomial whose square this is, where it is one.</summary>
    public Polynomial? SquareRoot(Polynomial polynomial)
    {
        if (polynomial.IsZero)
            return polynomial;
        (Monomial monomial, System.Numerics.BigInteger coefficient) = polynomial.Content();
        if (
            ((Rational)coefficient).Root(2) is not { } scale
            || Enumerable.Range(0, monomial.Count).Any(i => monomial.ExponentAt(i) % 2 != 0)
        )
            return null;

        Polynomial root = Polynomial.Constant(polynomial.Pool, scale.Numerator);
        for (int i = 0; i < monomial.Count; i++)
            root = root.Times(new(Monomial.Of(monomial.VariableAt(i), monomial.ExponentAt(i) / 2), 1));
        Polynomial primitive = polynomial.PrimitivePart();
        if (primitive.Variables.Any(variable => primitive.Degree(variable) % 2 != 0))
            return null;
        foreach (IGrouping<Polynomial, Polynomial> repeats in Factors(primitive).GroupBy(factor => factor))
        {
            if (repeats.Count() % 2 != 0)
                return null;
            root *= repeats.Key.Pow(repeats.Count() / 2);
        }

        return root;
    }

    private Polynomial? FindDivisor(Polynomial polynomial)
    {
        List<Expr> variables = [.. polynomial.Variables.OrderBy(polynomial.Degree)];
        foreach (Expr variable in variables)
        {
            if (PolynomialGcd.Of(polynomial.Coefficients(variable)) is { IsConstant: false } content)
                return content;
            if (polynomial.Degree(variable) == 1)
                return null;
        }

        Expr lowest = variables[0];
        if (PolynomialGcd.Of(polynomial, polynomial.Derivative(lowest)) is { IsConstant: false } repeated)
            return repeated;

        // The discriminant has one variable fewer, so this recursion ends.
        if (
            polynomial.Coefficients(lowest) is not [var c, var b, var a]
            || SquareRoot(b * b - a * c * 4) is not { } root
        )
            return null;
        Polynomial linear = a * Polynomial.Variable(lowest) * 2 + b - root;
        return linear.Divide(PolynomialGcd.Of(linear.Coefficients(lowest)))!.PrimitivePart();
    }
}
