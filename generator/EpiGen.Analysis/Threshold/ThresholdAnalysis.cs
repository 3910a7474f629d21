using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>The steps from the equations to R0, as far as they go (van den Driessche and Watmough, 2002).</summary>
internal sealed record ThresholdAnalysis(FrozenSystem System)
{
    /// <summary>In the order of the rows of F and V. Empty for a model without infection.</summary>
    public ImmutableArray<State> Infected { get; init; } = [];

    /// <summary>
    /// For each infected state, its rate as new infections minus transfers, with the file's definitions kept where they
    /// can be.
    /// </summary>
    public ImmutableArray<(Expr NewInfections, Expr Transfers)> Split { get; init; } = [];

    /// <summary>Sentences on each choice where papers split the equations in more than one way.</summary>
    public ImmutableArray<Prose> SplitChoices { get; init; } = [];

    public DiseaseFreeState? DiseaseFree { get; init; }

    /// <summary>F and V, also where they break the theorem's hypotheses.</summary>
    public Linearization? Linearization { get; init; }

    /// <summary>Null unless F is nonnegative and V is a nonsingular M-matrix at the file's values.</summary>
    public ReproductionNumber? R0 { get; init; }

    /// <summary>Why there is no <see cref="R0"/>, as a clause that can follow "because".</summary>
    public Prose? Obstacle { get; init; }

    /// <summary>
    /// What the formulas need of the parameters. All hold at the file's values; proofs assume them and generated code
    /// checks them.
    /// </summary>
    public ImmutableArray<Requirement> Requirements { get; init; } = [];

    /// <summary>The system's domain under the <see cref="Requirements"/>.</summary>
    public Domain Domain => Restrict(System.Domain);

    /// <summary>The same for <see cref="FrozenSystem.Algebra"/>: where a derived formula must be right.</summary>
    public Domain DomainOfFormulas => Restrict(System.Algebra.Domain);

    /// <summary>
    /// What a state contributes to the level of a conserved total: its initial value, or, where the file gives a
    /// disease-free state instead, its value there. That state may be derived in part.
    /// </summary>
    public Expr NominalValueOf(State state)
    {
        bool hasInitialValues = System.States.Any(each => !each.Initial.IsZero);
        if (!hasInitialValues && DiseaseFree is { IsDeclared: true, Unknowns.IsEmpty: true } declared)
            return declared.Formulas[state.Index];
        return System.Unfrozen.NominalValueOf(state);
    }

    /// <summary>
    /// The file's value of a parameter or of an unknown of the disease-free state; NaN for any other symbol.
    /// </summary>
    public double FileValue(Symbol symbol) =>
        DiseaseFree?.Unknowns.FirstOrDefault(unknown => unknown.Symbol == symbol)?.Value ?? System.FileValue(symbol);

    private Domain Restrict(Domain domain)
    {
        IEnumerable<Symbol> unknowns = DiseaseFree?.Unknowns.Select(unknown => unknown.Symbol) ?? [];
        domain = domain.With(unknowns, Bounds.Positive);
        foreach (Requirement requirement in Requirements)
            domain = requirement.Restrict(domain);
        return domain;
    }
}

/// <summary>
/// The derivatives of new infections and of transfers by the infected states, at the disease-free state.
/// </summary>
/// <param name="HoldsForAllValues">
/// Whether F ≥ 0 and V being a nonsingular M-matrix are proved throughout the domain. If not, they are known at the
/// file's values only, and neither R0 nor the threshold theorem may be used elsewhere without checking them there.
/// </param>
internal sealed record Linearization(ExprMatrix F, ExprMatrix V, bool HoldsForAllValues);
