namespace EpiGen.Claims;

/// <summary>An equation without its denominators and its factors that cannot vanish, to be solved for a symbol that occurs linearly.</summary>
internal sealed class LinearEquation
{
    private readonly Region _region;
    private readonly HashSet<Polynomial> _nonzero = [];

    private LinearEquation(Fraction zero, Region region)
    {
        _region = region;

        // A strict inequality has no factor that vanishes, above the line or below it.
        foreach (Call fact in region.Facts.OfType<Call>().Where(fact => fact.Function == Builtin.Less))
            _nonzero.UnionWith(region.Bounded.Of(fact.Gap())?.Factors.Select(factor => factor.Base) ?? []);
        Polynomial = zero
            .Factors.Where(factor => factor.Exponent > 0 && !IsNonzero(factor.Base))
            .Aggregate(Polynomial.Constant(zero.Pool, zero.IsZero ? 0 : 1), (product, factor) => product * factor.Base);
    }

    /// <summary>It is zero exactly where the equation holds.</summary>
    public Polynomial Polynomial { get; }

    /// <summary>Whether it holds everywhere or nowhere.</summary>
    public bool IsSettled => Polynomial.IsConstant;

    /// <summary>The symbols that occur to the first power only, and inside no function.</summary>
    public IEnumerable<Symbol> Unknowns =>
        Polynomial
            .Variables.OfType<Symbol>()
            .Where(symbol =>
                Polynomial.Degree(symbol) == 1
                && Polynomial.Variables.All(atom => atom is Symbol || !atom.DependsOn(symbol))
            );

    /// <summary>Null where the expression is nowhere defined.</summary>
    public static LinearEquation? Of(Expr zero, Region region) =>
        region.Bounded.Of(zero) is { } fraction ? new(fraction, region) : null;

    /// <summary>The value of one of the <see cref="Unknowns"/>; null where its coefficient might vanish on a solution.</summary>
    public Expr? SolveFor(Symbol unknown)
    {
        // In a + bx = 0, b is not zero wherever a is not.
        Fraction[] c = [.. Polynomial.Coefficients(unknown).Select(Fraction.Of)];
        return IsNonzero(c[1]) || IsNonzero(c[0]) ? (-c[0] / c[1]).ToExpr() : null;
    }

    private bool IsNonzero(Fraction fraction) =>
        !fraction.IsZero && fraction.Factors.All(factor => IsNonzero(factor.Base));

    private bool IsNonzero(Polynomial factor) =>
        _nonzero.Contains(factor) || !_region.Bounded.SignOf(factor).May(Sign.Zero);
}
