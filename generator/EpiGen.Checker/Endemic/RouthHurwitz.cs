namespace EpiGen.Checker;

/// <summary>Every endemic equilibrium is locally stable, as its Jacobian meets the conditions of Routh and Hurwitz.</summary>
internal sealed class RouthHurwitz : SystemTheorem
{
    public static readonly Hypothesis IsSmooth = new("{0} is smooth at all positive states");
    public static readonly Hypothesis MeetsConditions = new("every condition of Routh and Hurwitz holds");

    private RouthHurwitz(Region region, ImmutableArray<SignTheorem> signs)
        : base(region)
    {
        RequireAutonomous(region);
        Space space = region.Space;
        foreach (
            Singularity part in Singularity.Of(space.Active.Select(x => space.FrozenRates[x.Index]), space.IsState)
        )
            IsSmooth.Require(region.Signs.Shows(part.Gap, part.SmoothSign), part.Node);

        Jacobian = JacobianIn(region);
        foreach (Expr condition in ConditionsOf(Jacobian))
            MeetsConditions.Require(signs.Any(shown => shown.Covers(region, condition) && shown.Sign == Sign.Positive));
        Signs = signs;
    }

    /// <summary>Of the kept states, over the starred ones.</summary>
    public ExprMatrix Jacobian { get; }

    public ImmutableArray<SignTheorem> Signs { get; }

    /// <param name="signs">That each of the <see cref="ConditionsOf"/> the Jacobian is positive at an equilibrium.</param>
    public static RouthHurwitz Check(Region region, ImmutableArray<SignTheorem> signs) => new(region, signs);

    /// <summary>An eliminated state is differentiated through, and then keeps its own star, which is positive.</summary>
    public static ExprMatrix JacobianIn(Region region)
    {
        Space space = region.Space;
        PivotElimination reduced = ConservationLaws.In(region).Elimination;
        ExprMatrix whole = space.Jacobian(
            [.. reduced.Kept.Select(state => space.FrozenRates[state.Index])],
            space.Active
        );
        ExprMatrix embedding = space.Jacobian(
            [.. space.Active.Select(state => reduced.Apply(state.Symbol))],
            reduced.Kept
        );
        return (whole * embedding).Select(entry => space.Starred(region.Apply(entry)));
    }

    /// <summary>What must be positive, block by block.</summary>
    public static IEnumerable<Expr> ConditionsOf(ExprMatrix jacobian) =>
        jacobian
            .Blocks()
            .SelectMany(rows => Hurwitz.Conditions(jacobian.Submatrix(rows, rows).CharacteristicPolynomial()));
}
