namespace EpiGen.Checker;

/// <summary>There is an endemic equilibrium, and it attracts every positive solution.</summary>
internal sealed class EndemicAttracts : SystemTheorem
{
    public static readonly Hypothesis IsTheOnlyOne = new("there is always exactly one endemic equilibrium");
    public static readonly Hypothesis IsStable = new("the equilibrium is stable");
    public static readonly Hypothesis IsOneContinuousEquation = new(
        "the model reduces to one equation with a continuous rate"
    );

    private EndemicAttracts(Region region, Ruling unique, Ruling stable)
        : base(region)
    {
        RequireAutonomous(region);
        IsTheOnlyOne.Require(unique.Shows(EndemicCountIs.Exactly(1), region));
        IsStable.Require(stable.Shows(new EndemicLocallyStable(), region));
        Unique = unique;
        Stable = stable;
        if (stable.Theorem is VolterraFunction)
            return;

        // The positive states form an interval. A continuous rate with one zero there points to it from both sides.
        Space space = region.Space;
        List<Singularity> parts = Singularity.Of(
            space.Active.Select(state => space.FrozenRates[state.Index]),
            space.IsState
        );
        bool isContinuous = parts.TrueForAll(part => part.Kind != SingularityKind.Jump && region.Signs.HasValue(part));
        IsOneContinuousEquation.Require(ConservationLaws.In(region).Elimination.Kept.Length == 1 && isContinuous);
    }

    public Ruling Unique { get; }

    /// <summary>By a Volterra function, or else by any argument for a model of one equation.</summary>
    public Ruling Stable { get; }

    public static EndemicAttracts Check(Region region, Ruling unique, Ruling stable) => new(region, unique, stable);
}
