namespace EpiGen.Checker;

/// <summary>Which eigenvalues of the Jacobian at the disease-free state settle its stability, and how they are known.</summary>
internal enum StabilityGround
{
    /// <summary>Those of F − V, by R0.</summary>
    Threshold,

    /// <summary>Those of F − V, by the conditions of Routh and Hurwitz.</summary>
    InfectedBlock,

    /// <summary>Those of the uninfected states.</summary>
    UninfectedBlock,
}

/// <summary>
/// The disease-free state is locally stable, or unstable, by its linearisation. The Jacobian is block triangular, with
/// F − V and a block for the uninfected states (van den Driessche and Watmough, 2002, theorem 2). A total that is
/// constant without disease gives a zero eigenvalue along a family of disease-free states, which does not count.
/// </summary>
internal sealed class DiseaseFreeStability : SystemTheorem
{
    public static readonly Hypothesis IsBelowThreshold = new("R0 < 1");
    public static readonly Hypothesis IsAboveThreshold = new("R0 > 1");
    public static readonly Hypothesis InfectedBlockIsStable = new("F − V is stable");
    public static readonly Hypothesis UninfectedBlockIsStable = new("the disease-free state is stable without disease");
    public static readonly Hypothesis BlockIsUnstable = new("an eigenvalue has a positive real part");

    private DiseaseFreeStability(
        Region region,
        bool isStable,
        StabilityGround ground,
        ImmutableArray<ProposedTotal> totals
    )
        : base(region)
    {
        Smooth = SmoothLinearization.In(region);
        Healthy = Smooth.Healthy(region, totals);
        UninfectedBlock = Healthy.Jacobian.Select(Smooth.DiseaseFree.At);
        IsStable = isStable;
        Ground = ground;
        if (isStable)
            RequireStable();
        else
            RequireUnstable();
    }

    public bool IsStable { get; }

    public StabilityGround Ground { get; }

    public SmoothLinearization Smooth { get; }

    public PivotElimination Healthy { get; }

    /// <summary>In the kept states of <see cref="Healthy"/>.</summary>
    public ExprMatrix UninfectedBlock { get; }

    /// <param name="totals">Those that are constant without disease.</param>
    public static DiseaseFreeStability Check(
        Region region,
        bool isStable,
        StabilityGround ground,
        ImmutableArray<ProposedTotal> totals
    ) => new(region, isStable, ground, totals);

    private void RequireStable()
    {
        if (Ground == StabilityGround.Threshold)
            IsBelowThreshold.Require(ThresholdTheorem.In(Region).ComparesWithOne(Region, Sign.Negative));
        else
            InfectedBlockIsStable.Require(Region.Signs.ShowsStable(Smooth.Growth));

        UninfectedBlockIsStable.Require(Region.Signs.ShowsStable(UninfectedBlock));
    }

    private void RequireUnstable()
    {
        if (Ground == StabilityGround.Threshold)
        {
            IsAboveThreshold.Require(ThresholdTheorem.In(Region).ComparesWithOne(Region, Sign.Positive));
            return;
        }

        ExprMatrix block = Ground == StabilityGround.InfectedBlock ? Smooth.Growth : UninfectedBlock;
        BlockIsUnstable.Require(Region.Point is { } point && StableBlock.ByRouthTable(block, point.Over()) is false);
    }
}
