namespace EpiGen.Algebra;

/// <summary>
/// Puts numerator/denominator for a variable x. Both are written in a new variable u, which takes x's name.
/// </summary>
/// <param name="Variable">x before the change, and u after it.</param>
/// <param name="Numerator">Linear in u.</param>
/// <param name="Denominator">Positive, so clearing it changes no sign.</param>
/// <param name="Range">The range of u.</param>
internal readonly record struct ChangeOfVariable(
    Expr Variable,
    Polynomial Numerator,
    Polynomial Denominator,
    Bounds Range
)
{
    /// <summary>
    /// The change under which a fact that is linear in x holds of itself, or null where its slope has no strict sign.
    /// Every x that meets the fact and its own bounds comes from some u in the range, so a sign that is proved for all
    /// u holds for all such x. The bound of x on the fact's side is forgotten, which only adds points.
    /// </summary>
    public static ChangeOfVariable? BuildingIn(Fact fact, Expr x, Func<Expr, Bounds> boundsOf)
    {
        Polynomial[] coefficients = fact.Positive.Coefficients(x);
        Polynomial constant = coefficients[0];
        Polynomial slope = coefficients[1];
        Sign signOfSlope = CoefficientSigns.Of(slope, boundsOf);
        if (signOfSlope is not (Sign.Positive or Sign.Negative))
            return null;

        // The fact says that x lies above edge/scale, or below it, where the scale is positive.
        bool isAbove = signOfSlope == Sign.Positive;
        Polynomial edge = isAbove ? -constant : constant;
        Polynomial scale = isAbove ? slope : -slope;

        // x = (edge ± u)/scale, so u is the value of the fact itself.
        Polynomial u = Polynomial.Variable(x);
        Polynomial beyondEdge = isAbove ? edge + u : edge - u;
        var range = new Bounds(Rational.Zero, null, IncludesLower: !fact.IsStrict);

        Bounds own = boundsOf(x);
        Rational? farBound = isAbove ? own.Upper : own.Lower;
        if (farBound is not { } far)
            return new ChangeOfVariable(x, beyondEdge, scale, range);

        // x = (1 − u)·edge/scale + u·far, so u is the share of the way from the edge to x's own far bound.
        Polynomial one = Polynomial.Constant(x.Pool, 1);
        Polynomial between = edge * (one - u) * far.Denominator + scale * u * far.Numerator;
        bool includesFar = isAbove ? own.IncludesUpper : own.IncludesLower;
        Bounds shares = range with { Upper = 1, IncludesUpper = includesFar };
        return new ChangeOfVariable(x, between, scale * far.Denominator, shares);
    }

    /// <summary>A polynomial in u with the sign that the given one has at the matching x.</summary>
    public Polynomial Apply(Polynomial polynomial) => polynomial.Substitute(Variable, Numerator, Denominator);

    public Fact Apply(Fact fact) => fact with { Positive = Apply(fact.Positive) };
}
