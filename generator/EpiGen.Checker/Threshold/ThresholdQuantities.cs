namespace EpiGen.Checker;

/// <summary>
/// Verifies the formulas for what a claim can ask about one parameter. Each is about changing that parameter, so the
/// region must leave it free.
/// </summary>
internal sealed class ThresholdQuantities
{
    public static readonly Hypothesis IsFree = new("{0} can change while R0 keeps its formula");
    public static readonly Hypothesis IsTheIndex = new("the formula is the index of {0}");
    public static readonly Hypothesis MakesR0One = new("R0 is 1 at the critical value of {0}");

    private const long AllowanceForOne = 4_000_000;

    private readonly Region _region;
    private readonly Symbol _parameter;
    private readonly ThresholdTheorem _threshold;

    public ThresholdQuantities(Region region, Symbol parameter)
    {
        _region = region;
        _parameter = parameter;
        _threshold = ThresholdTheorem.In(region);
        bool IsTied(Region each) => each.Pins.Keys.Concat(each.Pins.Values.Symbols()).Contains(parameter);
        IsFree.Require(region.Space.Proposal.Unknowns.IsEmpty && !region.Cases.Any(IsTied), parameter);
    }

    private Expr? R0 => _region.Space.Proposal.R0;

    /// <summary>The normalised index (∂R0/∂p)(p/R0).</summary>
    public Expr Index(Expr proposed)
    {
        IsTheIndex.Require(
            R0 is not null && AreEqual(proposed, _parameter * R0.Derivative(_parameter) / R0),
            _parameter
        );
        return proposed;
    }

    /// <summary>
    /// The index where R0 has no formula. The radius scales with F and inversely with V. It rises with each entry of F,
    /// and falls with each entry of V.
    /// </summary>
    /// <param name="unknown">Stands for the index.</param>
    public Expr IndexOfRadius(Symbol unknown)
    {
        ExprMatrix f = _threshold.Linearization.F;
        ExprMatrix v = _threshold.Linearization.V;
        if (DegreeOf(f) is { } inF && DegreeOf(v) is { } inV)
            return inF - inV;

        IEnumerable<Expr> entries = f.Entries.Concat((-v).Entries).Select(entry => entry.Value);
        List<Expr> changes = [.. entries.Select(entry => _parameter * entry.Derivative(_parameter))];
        Expr size = unknown.Pool.Call(Builtin.Abs, unknown);
        if (changes.TrueForAll(change => _region.Signs.Shows(change, Sign.Nonnegative)))
            return size;
        return changes.TrueForAll(change => _region.Signs.Shows(change, Sign.Nonpositive)) ? -size : unknown;
    }

    /// <summary>A value of the parameter at which R0 is 1.</summary>
    public Expr Critical(Expr proposed)
    {
        bool isFormula = R0 is not null && !proposed.DependsOn(_parameter);
        MakesR0One.Require(isFormula && AreEqual(R0!.Substitute(_parameter, proposed), proposed.Pool.One), _parameter);
        return proposed;
    }

    /// <summary>The coefficients of the centre manifold at the critical value, with both vectors 1 in their scaled state.</summary>
    public (Expr A, Expr B) Manifold(Expr proposedCritical, NullVectors vectors)
    {
        Expr critical = Critical(proposedCritical);
        Expr AtCritical(Expr expression) => expression.Substitute(_parameter, critical);
        var terms = new ManifoldTerms(_region, _parameter, vectors);
        IEnumerable<Expr> zeros = terms.Images.Concat(terms.Scales.Select(scale => scale - 1));
        bool areNull = zeros.All(zero => _region.Signs.IsZero(AtCritical(zero), AllowanceForOne));
        ManifoldTerms.AreNullVectors.Require(areNull, vectors.Scaled.Symbol);
        return (AtCritical(terms.A), AtCritical(terms.B));
    }

    private bool AreEqual(Expr a, Expr b) => _region.Signs.IsZero(a - b, AllowanceForOne);

    /// <summary>The power of the parameter to which every entry is proportional; null where there is none.</summary>
    private Expr? DegreeOf(ExprMatrix matrix)
    {
        Expr Elasticity(MatrixEntry entry) => _parameter * entry.Value.Derivative(_parameter) / entry.Value;
        Expr? first = _region.Space.Algebra.Of(Elasticity(matrix.Entries.First()))?.ToExpr();
        return first is Number && matrix.Entries.All(entry => AreEqual(Elasticity(entry), first)) ? first : null;
    }
}
