namespace EpiGen.Checker;

/// <summary>Solutions stay nonnegative, since no state falls while it is zero (Smith and Waltman, 1995, appendix B).</summary>
internal sealed class NonnegativeSolutions : SystemTheorem
{
    public static readonly Hypothesis NoOutflowWhenEmpty = new(
        "the rate of {0} at {0} = 0, which is {1}, is never negative"
    );

    private NonnegativeSolutions(Region region, Expr? whileNonnegative)
        : base(region)
    {
        Running = RunningSystem.In(region);
        While = whileNonnegative;
        foreach (State state in region.Space.States)
            NoOutflowWhenEmpty.Require(NeverFallsBelowZero(state), state.Symbol, Running.RateWhenEmpty(state));
    }

    public RunningSystem Running { get; }

    /// <summary>Where there is one, the theorem holds only for as long as this is not negative.</summary>
    public Expr? While { get; }

    public static NonnegativeSolutions In(Region region) =>
        region.Lemma(where => new NonnegativeSolutions(where, null));

    public static NonnegativeSolutions Check(Region region, Expr whileNonnegative) => new(region, whileNonnegative);

    private bool NeverFallsBelowZero(State state)
    {
        Expr zero = Region.Space.Pool.Zero;
        SignOracle signs = Region.Space.System.Events.IsEmpty ? Region.ClosedSigns : Running.ClosedSigns;
        if (While is not null)
            signs = signs.Assuming(While.Substitute(state.Symbol, zero), strict: false);

        // Where the rate jumps or has an infinite slope at zero, a solution could slip through unless it is pushed back.
        Expr rate = Running.Rates[state.Index];
        bool IsAbrupt(Singularity part) =>
            (part.Kind == SingularityKind.Jump || (part.Kind == SingularityKind.Root && part.Gap != state.Symbol))
            && !Running.Signs.Shows(part.Gap.Substitute(state.Symbol, zero), Sign.Nonzero);
        if (Singularity.Of([rate], symbol => symbol == state.Symbol).Exists(IsAbrupt))
            return signs.With([state.Symbol], Bounds.Of(Sign.Nonpositive)).Shows(rate, Sign.Nonnegative);

        return signs.Shows(Running.RateWhenEmpty(state), Sign.Nonnegative);
    }
}
