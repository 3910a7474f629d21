namespace EpiGen.Checker;

/// <summary>Near the disease-free state the infected states follow x′ = (F − V)x to first order, whatever the others do.</summary>
internal sealed class InfectedLinearization : SystemTheorem
{
    public static readonly Hypothesis IsProposed = new("the infected states have a linearisation");
    public static readonly Hypothesis HasNoSwitch = new("{0} does not switch at the disease-free state");
    public static readonly Hypothesis IsTheJacobian = new("F − V holds the derivative of the rate of {0} by {1}");

    private InfectedLinearization(Region region)
        : base(region)
    {
        Space space = region.Space;
        DiseaseFree = DiseaseFreeEquilibrium.In(region);
        ImmutableArray<State> infected = DiseaseFree.Infected;
        ExprMatrix? f = space.Proposal.F;
        ExprMatrix? v = space.Proposal.V;
        IsProposed.Require(f is not null && v is not null && Fits(f) && Fits(v));
        IsProposed.Require(infected.Length > 0 && infected.Distinct().Count() == infected.Length);
        F = f;
        V = v;

        // The infected states come first, so the columns after those of F − V must be zero.
        List<State> columns = [.. infected.Union(space.States)];
        List<Expr> rates = [.. infected.Select(state => space.FrozenRates[state.Index])];
        foreach (Singularity part in Singularity.Of(rates, space.IsState))
        {
            // For all values, a switch may pass through the disease-free state on a thin set, where the formulas switch too.
            Expr gap = DiseaseFree.At(part.Gap);
            bool IsOffTheSwitch() =>
                region.Signs.Shows(gap, Sign.Nonzero)
                || (region.Point is null && space.Algebra.Point.IsNonzero(region.Apply(gap)));
            HasNoSwitch.Require(
                part.Kind is not (SingularityKind.Jump or SingularityKind.Kink) || IsOffTheSwitch(),
                part.Node
            );
        }

        ExprMatrix slopes = space.Jacobian(rates, columns).Select(DiseaseFree.At);
        var claimed = new ExprMatrix(space.Pool, infected.Length, columns.Count, (F - V).Entries);
        foreach ((int row, int column, Expr difference) in (slopes - claimed).Entries)
            IsTheJacobian.Require(region.Signs.IsZero(difference), infected[row].Symbol, columns[column].Symbol);

        bool Fits(ExprMatrix matrix) =>
            matrix.Rows == infected.Length
            && matrix.Columns == infected.Length
            && !matrix.Entries.Select(entry => entry.Value).Symbols().Exists(space.IsStateOrTime);
    }

    public DiseaseFreeEquilibrium DiseaseFree { get; }

    public ExprMatrix F { get; }

    public ExprMatrix V { get; }

    public static InfectedLinearization In(Region region) => region.Lemma(where => new InfectedLinearization(where));
}
