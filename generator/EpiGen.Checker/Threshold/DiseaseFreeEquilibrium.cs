namespace EpiGen.Checker;

/// <summary>The proposed disease-free state is a nonnegative equilibrium at which the infected states are empty.</summary>
internal sealed class DiseaseFreeEquilibrium : SystemTheorem
{
    public static readonly Hypothesis IsProposed = new("the model has a disease-free state");
    public static readonly Hypothesis UnknownsExist = new("the equations without disease have a positive solution");
    public static readonly Hypothesis InfectedAreEmpty = new("{0} is zero at the disease-free state");
    public static readonly Hypothesis IsNonnegative = new("the disease-free value of {0} is not negative");
    public static readonly Hypothesis IsAtRest = new("{0} is at rest in the disease-free state");

    private const long AllowanceForOneRate = 2_000_000;

    private readonly Substitution _put;

    private DiseaseFreeEquilibrium(Region region)
        : base(region)
    {
        Space space = region.Space;
        Proposal proposal = space.Proposal;
        Values = proposal.DiseaseFree;
        Infected = proposal.Infected;
        IsProposed.Require(Values.Length == space.States.Length && !Values.Symbols().Exists(space.IsStateOrTime));
        UnknownsExist.Require(proposal.Unknowns.IsEmpty || region.Provisos.HasFlag(Provisos.UnknownsExist));
        _put = new Substitution(node => space.StateOf(node) is { } state ? Values[state.Index] : null);

        foreach (State state in Infected)
            InfectedAreEmpty.Require(Values[state.Index].IsZero, state.Symbol);

        foreach (State state in space.Active)
        {
            Expr value = Values[state.Index];
            IsNonnegative.Require(region.Signs.Shows(value, Sign.Nonnegative), state.Symbol);

            // An unknown stands for a solution of this very equation.
            bool isUnknown = proposal.Unknowns.Contains(value) && Values.Count(other => other == value) == 1;
            Expr rate = At(space.FrozenRates[state.Index]);
            IsAtRest.Require(isUnknown || region.Signs.IsZero(rate, AllowanceForOneRate), state.Symbol);
        }
    }

    /// <summary>By state.</summary>
    public ImmutableArray<Expr> Values { get; }

    public ImmutableArray<State> Infected { get; }

    public static DiseaseFreeEquilibrium In(Region region) => region.Lemma(where => new DiseaseFreeEquilibrium(where));

    /// <summary>Puts the disease-free values for the states.</summary>
    public Expr At(Expr expression) => _put.Apply(expression);
}
