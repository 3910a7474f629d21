namespace EpiGen.Checker;

/// <summary>
/// The proposed totals are conserved, and determine their pivots. So the system without its counters comes down to one
/// in the other states, whose equilibria are those with the totals at their levels.
/// </summary>
internal sealed class ConservationLaws : SystemTheorem
{
    public static readonly Hypothesis HasASize = new("the file gives the conserved total {0} a size");
    public static readonly Hypothesis HasTheTotals = new(
        "the disease-free state has the conserved totals of the start"
    );

    private ConservationLaws(Region region)
        : base(region)
    {
        Space space = region.Space;
        Totals =
        [
            .. space.Proposal.Totals().Select(total => new KeptTotal(total.Sum, LevelOf(total.Sum), total.Pivot)),
        ];
        Elimination = PivotElimination.Conserving(region, space.Active, space.FrozenRates, Totals);
        Equations = [.. space.Active.Select(EquationOf)];
    }

    public ImmutableArray<KeptTotal> Totals { get; }

    public PivotElimination Elimination { get; }

    /// <summary>
    /// For each active state, what vanishes at an equilibrium: its rate, or for a pivot the distance of its total from
    /// the level. The rates of the pivots then vanish too, since the totals are conserved.
    /// </summary>
    public ImmutableArray<Expr> Equations { get; }

    public static ConservationLaws In(Region region) => region.Lemma(where => new ConservationLaws(where));

    /// <summary>Otherwise R0 and the endemic equilibria would belong to different populations.</summary>
    public static void RequireDiseaseFreeTotals(Region region)
    {
        DiseaseFreeEquilibrium diseaseFree = DiseaseFreeEquilibrium.In(region);
        HasTheTotals.Require(
            In(region).Totals.All(total => region.Signs.IsZero(diseaseFree.At(total.Sum) - total.Level))
        );
    }

    /// <summary>The initial size of a total, or in a system without initial values, its size in the declared disease-free state.</summary>
    private Expr LevelOf(Expr sum)
    {
        Space space = Region.Space;
        bool hasInitialValues = space.States.Any(state => !state.Initial.IsZero);
        HasASize.Require(hasInitialValues || !space.System.DeclaredDiseaseFree.IsEmpty, sum);
        var atStart = new Substitution(node => space.StateOf(node)?.Initial);
        Expr level = hasInitialValues ? atStart.Apply(sum) : DiseaseFreeEquilibrium.In(Region).At(sum);
        HasASize.Require(!level.IsZero, sum);
        return level;
    }

    private Expr EquationOf(State state)
    {
        KeptTotal? total = Totals.FirstOrDefault(each => each.Pivot == state);
        return total is null ? Region.Space.FrozenRates[state.Index] : total.Level - total.Sum;
    }
}
