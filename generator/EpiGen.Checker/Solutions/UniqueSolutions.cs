namespace EpiGen.Checker;

/// <summary>
/// The rates are locally Lipschitz in the states, so exactly one solution leaves each positive start, by the theorem of
/// Picard and Lindelöf.
/// </summary>
internal sealed class UniqueSolutions : SystemTheorem
{
    public static readonly Hypothesis HasNoJump = new("no rate jumps where {0} = 0");
    public static readonly Hypothesis HasValue = new("{0} has a value at all positive states");
    public static readonly Hypothesis HasFiniteSlope = new("{0} has a finite slope where {1} = 0");
    public static readonly Hypothesis AvoidsGuardedFace = new("{0} does not reach zero, where a guard takes over");

    private UniqueSolutions(Region region)
        : base(region)
    {
        // Rates without a singular part are smooth whatever the events do to the parameters.
        Space space = region.Space;
        if (Singularity.Of(space.Rates, space.IsStateOrTime).Count == 0)
            return;

        RunningSystem running = RunningSystem.In(region);
        SignOracle signs = running.SignsIn(region);
        SignOracle closedSigns = running.ClosedSignsIn(region);
        foreach (Singularity part in Singularity.Of(running.WithoutGuards, space.IsStateOrTime))
            HasValue.Require(signs.HasValue(part), part.Node);

        Parts = [.. Singularity.Of(running.WithoutGuards, space.IsState)];
        foreach (Singularity part in Parts)
        {
            HasNoJump.Require(part.Kind != SingularityKind.Jump, part.Gap);
            if (part is not { Kind: SingularityKind.Root, Node: Power root })
                continue;

            bool isGentle =
                closedSigns.Shows(root.Base, Sign.Positive) || signs.Shows(root.Exponent - 1, Sign.Nonnegative);
            HasFiniteSlope.Require(isGentle, root, root.Base);
        }

        // Those slopes and the removed guards are known within the orthant only.
        if (running.HasGuards || Parts.Any(part => part.Kind == SingularityKind.Root))
            NonnegativeSolutions.In(region);

        // A guard lets a solution go on from a face on which the rates are singular, and perhaps in several ways.
        if (running.Rates.SequenceEqual(running.WithoutGuards))
            return;

        NonnegativeSolutions nonnegative = NonnegativeSolutions.In(region);
        foreach (
            Singularity part in Parts.Where(part => part.Kind is not (SingularityKind.Kink or SingularityKind.Root))
        )
        {
            bool isSmoothOnFaces = closedSigns.Shows(part.Gap, part.SmoothSign);
            AvoidsGuardedFace.Require(
                isSmoothOnFaces || nonnegative.NeverEmpties(part.Gap, running.WithoutGuards),
                part.Gap
            );
        }
    }

    /// <summary>The parts of the rates that are not smooth at all real states.</summary>
    public ImmutableArray<Singularity> Parts { get; } = [];

    public static UniqueSolutions In(Region region) => region.Lemma(where => new UniqueSolutions(where));
}
