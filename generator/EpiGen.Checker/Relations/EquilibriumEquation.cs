namespace EpiGen.Checker;

/// <summary>An equation that starred states, or the unknowns of the disease-free state, meet by what they stand for.</summary>
internal sealed class EquilibriumEquation : Theorem
{
    private EquilibriumEquation(Region region, Expr zero, Symbol own, bool isEndemic)
        : base(region)
    {
        Zero = zero;
        Own = own;
        IsEndemic = isEndemic;
    }

    /// <summary>The left side. The right side is zero.</summary>
    public Expr Zero { get; }

    /// <summary>The symbol that it is most natural to solve it for.</summary>
    public Symbol Own { get; }

    /// <summary>Whether it holds only for starred states that are an endemic equilibrium.</summary>
    public bool IsEndemic { get; }

    /// <summary>The state whose rate it is, where it is one.</summary>
    public State? RateOf { get; private init; }

    /// <summary>The total that it holds at its level, where it is one.</summary>
    public KeptTotal? Total { get; private init; }

    /// <summary>Each active state is at rest, and each conserved total is at its level.</summary>
    public static List<EquilibriumEquation> Endemic(Region region)
    {
        Space space = region.Space;
        List<EquilibriumEquation> equations = [];
        foreach (State state in space.Active)
        {
            Expr rate = space.Starred(space.FrozenRates[state.Index]);
            equations.Add(new(region, rate, space.Stars[state.Index], isEndemic: true) { RateOf = state });
        }

        foreach (KeptTotal total in ConservationLaws.In(region).Totals)
        {
            Expr excess = space.Starred(total.Sum) - total.Level;
            equations.Add(new(region, excess, space.Stars[total.Pivot.Index], isEndemic: true) { Total = total });
        }

        return equations;
    }

    /// <summary>Each state whose disease-free value is an unknown is at rest there.</summary>
    public static List<EquilibriumEquation> OfUnknowns(Region region)
    {
        Space space = region.Space;
        DiseaseFreeEquilibrium diseaseFree = DiseaseFreeEquilibrium.In(region);
        List<EquilibriumEquation> equations = [];
        foreach (State state in space.Active)
        {
            if (diseaseFree.Values[state.Index] is Symbol unknown && space.Proposal.Unknowns.Contains(unknown))
            {
                Expr rate = diseaseFree.At(space.FrozenRates[state.Index]);
                equations.Add(new(region, rate, unknown, isEndemic: false) { RateOf = state });
            }
        }

        return equations;
    }
}
