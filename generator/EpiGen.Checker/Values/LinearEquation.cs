namespace EpiGen.Checker;

/// <summary>An equation without its denominators and without the factors that cannot vanish in a region.</summary>
internal sealed class LinearEquation
{
    private readonly NormalForm _algebra;
    private readonly HashSet<Polynomial> _nonzero = [];

    private LinearEquation(Fraction zero, Region region)
    {
        _algebra = region.Space.Algebra;

        // A strict inequality has no factor that vanishes, above the line or below it.
        foreach (Call fact in region.Facts.OfType<Call>().Where(fact => fact.Function == Builtin.Less))
            _nonzero.UnionWith(_algebra.Of(fact.Gap())?.Factors.Select(factor => factor.Base) ?? []);

        Polynomial = Polynomial.Constant(zero.Pool, zero.IsZero ? 0 : 1);
        foreach (Factor factor in zero.Factors.Where(factor => factor.Exponent > 0 && !IsNonzero(factor.Base)))
            Polynomial *= factor.Base;
    }

    /// <summary>Wherever the equation has a value, this is zero exactly where it holds.</summary>
    public Polynomial Polynomial { get; }

    /// <summary>Whether it holds everywhere or nowhere.</summary>
    public bool IsSettled => Polynomial.IsConstant;

    /// <summary>The symbols that occur to the first power only, and inside no function.</summary>
    public IEnumerable<Symbol> Unknowns => Polynomial.Variables.OfType<Symbol>().Where(IsUnknown);

    /// <summary>The equation zero = 0 in a region without alternatives; null where it is nowhere defined.</summary>
    public static LinearEquation? Of(Expr zero, Region region)
    {
        Fraction? fraction = region.Space.Algebra.Of(region.Apply(zero));
        return fraction is null ? null : new LinearEquation(fraction, region);
    }

    /// <summary>The value of a symbol at every solution; null where it is no unknown, or its coefficient may vanish.</summary>
    public Expr? SolveFor(Symbol symbol)
    {
        if (!IsUnknown(symbol))
            return null;

        // In a + bx = 0, b is not zero wherever a is not.
        Polynomial[] coefficients = Polynomial.Coefficients(symbol);
        Fraction a = Fraction.Of(coefficients[0]);
        Fraction b = Fraction.Of(coefficients[1]);
        return IsNonzero(b) || IsNonzero(a) ? (-a / b).ToExpr() : null;
    }

    private bool IsUnknown(Symbol symbol) =>
        Polynomial.Degree(symbol) == 1 && Polynomial.Variables.All(atom => atom is Symbol || !atom.DependsOn(symbol));

    private bool IsNonzero(Fraction fraction) =>
        !fraction.IsZero && fraction.Factors.All(factor => IsNonzero(factor.Base));

    private bool IsNonzero(Polynomial factor) => _nonzero.Contains(factor) || !_algebra.SignOf(factor).May(Sign.Zero);
}
