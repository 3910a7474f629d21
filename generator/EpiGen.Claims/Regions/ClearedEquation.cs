namespace EpiGen.Claims;

/// <summary>
/// An equation that is cleared of its denominators and of its factors that cannot vanish, to be solved for a symbol
/// that occurs linearly.
/// </summary>
internal sealed class ClearedEquation
{
    private readonly Region _region;
    private readonly HashSet<Polynomial> _nonzero = [];

    private ClearedEquation(Fraction residual, Region region)
    {
        _region = region;

        // A strict inequality has no factor that vanishes, above the line or below it.
        foreach (Expr fact in region.Facts)
        {
            if (fact is Call { Function: Builtin.Less } inequality && region.Bounded.Of(inequality.Gap()) is { } gap)
                _nonzero.UnionWith(gap.Factors.Select(factor => factor.Base));
        }

        Polynomial = Polynomial.Constant(residual.Pool, residual.IsZero ? 0 : 1);
        foreach (Factor factor in residual.Factors)
        {
            if (factor.Exponent > 0 && !IsNonzero(factor.Base))
                Polynomial *= factor.Base;
        }
    }

    /// <summary>It is zero exactly where the equation holds.</summary>
    public Polynomial Polynomial { get; }

    public bool IsIdentity => Polynomial.IsZero;

    public bool IsContradiction => Polynomial.IsConstant && !Polynomial.IsZero;

    /// <summary>The symbols that occur to the first power only, and inside no function.</summary>
    public IEnumerable<Symbol> LinearUnknowns => Polynomial.Variables.OfType<Symbol>().Where(IsLinearIn);

    /// <summary>The equation residual = 0; null where the residual is nowhere defined.</summary>
    public static ClearedEquation? Of(Expr residual, Region region) =>
        region.Bounded.Of(residual) is { } fraction ? new ClearedEquation(fraction, region) : null;

    /// <summary>
    /// The value of one of the <see cref="LinearUnknowns"/>; null where its coefficient might vanish on a solution.
    /// </summary>
    public Expr? SolveFor(Symbol unknown)
    {
        Polynomial[] coefficients = Polynomial.Coefficients(unknown);
        Fraction constant = Fraction.Of(coefficients[0]);
        Fraction slope = Fraction.Of(coefficients[1]);

        // In a + bx = 0, b is not zero wherever a is not.
        if (!IsNonzero(slope) && !IsNonzero(constant))
            return null;
        return (-constant / slope).ToExpr();
    }

    private bool IsLinearIn(Symbol symbol) =>
        Polynomial.Degree(symbol) == 1 && Polynomial.Variables.All(atom => atom is Symbol || !atom.DependsOn(symbol));

    private bool IsNonzero(Fraction fraction) =>
        !fraction.IsZero && fraction.Factors.All(factor => IsNonzero(factor.Base));

    private bool IsNonzero(Polynomial factor) =>
        _nonzero.Contains(factor) || !_region.Bounded.SignOf(factor).May(Sign.Zero);
}
