namespace EpiGen.Checker;

/// <summary>
/// The system is autonomous, its rates are continuously differentiable among the nonnegative states near the
/// disease-free one, and no infected state fills while all of them are empty. So its linearisation there counts.
/// </summary>
internal sealed class SmoothLinearization : SystemTheorem
{
    public static readonly Hypothesis HasValue = new("{0} has a value at the disease-free state");
    public static readonly Hypothesis IsDifferentiable = new("{0} has a derivative at the disease-free state");
    public static readonly Hypothesis StaysEmpty = new("{0} stays empty without infection");

    private readonly Substitution _withoutDisease;

    private SmoothLinearization(Region region)
        : base(region)
    {
        RequireAutonomous(region);
        Space space = region.Space;
        Linearization = InfectedLinearization.In(region);
        DiseaseFree = Linearization.DiseaseFree;
        Growth = Linearization.F - Linearization.V;
        List<Expr> rates = [.. space.Active.Select(state => space.FrozenRates[state.Index])];
        IEnumerable<Expr> values = space.Active.Select(state => DiseaseFree.Values[state.Index]);
        Singularity? undefined = region.Signs.FirstUndefined(
            values.Concat(Growth.Entries.Select(entry => entry.Value))
        );
        HasValue.Require(undefined is null, undefined?.Node ?? space.Pool.Zero);

        foreach (Singularity part in Singularity.Of(rates, space.IsState))
        {
            bool isAway = region.Signs.Shows(DiseaseFree.At(part.Gap), part.SmoothSign);
            IsDifferentiable.Require(isAway || IsGentleRoot(part), part.Node);
            if (!isAway)
                Roughest = part.Node;
        }

        _withoutDisease = new Substitution(DiseaseFree.Infected.ToDictionary(x => x.Symbol, _ => space.Pool.Zero));
        foreach (State state in DiseaseFree.Infected)
            StaysEmpty.Require(region.Signs.IsZero(WithoutDisease(space.FrozenRates[state.Index])), state.Symbol);
    }

    public InfectedLinearization Linearization { get; }

    public DiseaseFreeEquilibrium DiseaseFree { get; }

    /// <summary>F − V.</summary>
    public ExprMatrix Growth { get; }

    /// <summary>A part of a rate that may have no second derivative there; null where the rates have all derivatives.</summary>
    public Expr? Roughest { get; }

    public static SmoothLinearization In(Region region) => region.Lemma(where => new SmoothLinearization(where));

    /// <summary>Puts zero for the infected states.</summary>
    public Expr WithoutDisease(Expr expression) => _withoutDisease.Apply(expression);

    /// <summary>The system of the uninfected states while nobody is infected, with these totals at their disease-free levels.</summary>
    /// <param name="part">The region of this theorem, or a part of it.</param>
    public PivotElimination Healthy(Region part, ImmutableArray<ProposedTotal> totals)
    {
        Space space = Region.Space;
        List<State> uninfected = [.. space.Active.Except(DiseaseFree.Infected)];
        IEnumerable<KeptTotal> kept = totals.Select(total => new KeptTotal(
            total.Sum,
            DiseaseFree.At(total.Sum),
            total.Pivot
        ));
        return PivotElimination.Conserving(part, uninfected, [.. space.FrozenRates.Select(WithoutDisease)], [.. kept]);
    }

    private bool IsGentleRoot(Singularity part) =>
        part is { Kind: SingularityKind.Root, Node: Power root }
        && !root.Exponent.DependsOn(Region.Space.IsState)
        && Region.Signs.Shows(root.Base, Sign.Nonnegative)
        && Region.Signs.Shows(root.Exponent - 1, Sign.Nonnegative);
}
