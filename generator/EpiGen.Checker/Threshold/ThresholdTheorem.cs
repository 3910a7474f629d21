namespace EpiGen.Checker;

/// <summary>
/// F is nonnegative, V is a nonsingular M-matrix, and <see cref="Space.R0"/> is the spectral radius of F V⁻¹. So the
/// largest real part of an eigenvalue of F − V has the sign of R0 − 1 (van den Driessche and Watmough, 2002, theorem 2).
/// </summary>
internal sealed class ThresholdTheorem : SystemTheorem
{
    public static readonly Hypothesis NewInfectionsAreNonnegative = new("no entry of F is negative");
    public static readonly Hypothesis TransfersAreNonnegative = new("no entry of V off its diagonal is positive");
    public static readonly Hypothesis InfectedStatesEmpty = new("the infected states empty without new infections");
    public static readonly Hypothesis IsTheRadius = new("the formula for R0 is the spectral radius of F V⁻¹");

    private const long AllowanceForFormula = 4_000_000;

    private ThresholdTheorem(Region region)
        : base(region)
    {
        Linearization = InfectedLinearization.In(region);
        if (!region.Provisos.HasFlag(Provisos.SignConditions))
            RequireSignConditions();

        if (region.Space.Proposal.R0 is { } formula)
        {
            Expr? radius = NextGenerationRadius.InClosedForm(Linearization.F, Linearization.V, region);
            IsTheRadius.Require(radius is not null && region.Signs.IsZero(formula - radius, AllowanceForFormula));
        }
    }

    public InfectedLinearization Linearization { get; }

    public static ThresholdTheorem In(Region region) => region.Lemma(where => new ThresholdTheorem(where));

    /// <summary>Whether R0 − 1 is shown to have one of these signs in a part of the region.</summary>
    public bool ComparesWithOne(Region part, Sign wanted)
    {
        Expr r0 = part.Space.R0;
        Expr one = part.Space.Pool.One;
        if (!part.IsWithin(Region))
            return false;
        if (part.Point is not null || wanted is Sign.Zero or Sign.Nonzero)
            return part.Signs.Shows(r0 - one, wanted);

        bool strict = !wanted.May(Sign.Zero);
        return part.Shows(wanted.May(Sign.Positive) ? one.Below(r0, strict) : r0.Below(one, strict));
    }

    private void RequireSignConditions()
    {
        SignOracle signs = Region.Signs;
        NewInfectionsAreNonnegative.Require(
            Linearization.F.Entries.All(entry => signs.Shows(entry.Value, Sign.Nonnegative))
        );
        TransfersAreNonnegative.Require(signs.ShowsCooperative(-Linearization.V));

        // At a point, enclosing the radius shows it too, and for any size.
        InfectedStatesEmpty.Require(
            signs.ShowsStable(-Linearization.V) || Region.Point?.ValueOf(Region.Space.Radius) is not null
        );
    }
}
