namespace EpiGen.Checker;

/// <summary>Solutions stay nonnegative, since no state falls while it is zero (Smith and Waltman, 1995, appendix B).</summary>
internal sealed class NonnegativeSolutions : SystemTheorem
{
    public static readonly Hypothesis NoOutflowWhenEmpty = new(
        "the rate of {0} at {0} = 0, which is {1}, is never negative"
    );

    public static readonly Hypothesis IsHarmlessPole = new("{0} cannot be drained where it is zero together with {1}");

    private NonnegativeSolutions(Region region, Expr? whileNonnegative)
        : base(region)
    {
        Running = RunningSystem.In(region);
        While = whileNonnegative;
        foreach (State state in region.Space.States)
        {
            NoOutflowWhenEmpty.Require(NeverFallsBelowZero(state), state.Symbol, Running.RateWhenEmpty(state));
            Expr rate = Running.Rates[state.Index];
            foreach (
                Singularity pole in Singularity
                    .Of([rate], symbol => symbol == state.Symbol)
                    .Where(part => part.Kind == SingularityKind.Pole)
            )
                IsHarmlessPole.Require(
                    IsAvoided(pole.Gap, state)
                        || (VanishesOnlyWithItsStates(pole.Gap, SignsWhereEmpty(state)) && FadesNear(pole.Gap, rate)),
                    state.Symbol,
                    pole.Gap
                );
        }
    }

    public RunningSystem Running { get; }

    /// <summary>Where there is one, the theorem holds only for as long as this is not negative.</summary>
    public Expr? While { get; }

    public static NonnegativeSolutions In(Region region)
    {
        NonnegativeSolutions lemma = region.Lemma(where => new NonnegativeSolutions(where, null));
        return lemma.While is null ? lemma : new NonnegativeSolutions(region, null);
    }

    public static NonnegativeSolutions Check(Region region, Expr whileNonnegative) => new(region, whileNonnegative);

    private SignOracle SignsWhereEmpty(State state)
    {
        SignOracle signs = Running.ClosedSignsIn(Region);
        return While is null
            ? signs
            : signs.Assuming(While.Substitute(state.Symbol, Region.Space.Pool.Zero), strict: false);
    }

    /// <summary>Whether a sum of states that starts positive stays so, in a run with these rates.</summary>
    public bool NeverEmpties(Expr total, ImmutableArray<Expr> rates) =>
        NeverEmpties(total, rates, Running.ClosedSignsIn(Region));

    /// <summary>Putting zero for S makes vS/N vanish, though it need not fade as N does. So N must stay away from zero.</summary>
    private bool IsAvoided(Expr denominator, State state)
    {
        Space space = Region.Space;
        SignOracle signs = SignsWhereEmpty(state);
        return signs.Shows(denominator.Substitute(state.Symbol, space.Pool.Zero), Sign.Nonzero)
            || NeverEmpties(denominator, Running.Rates, signs);
    }

    /// <summary>Whether its own rate is smooth where it vanishes, and not negative.</summary>
    private bool NeverEmpties(Expr denominator, ImmutableArray<Expr> rates, SignOracle signs)
    {
        Space space = Region.Space;
        List<Symbol> members = denominator.Symbols().FindAll(space.IsState);
        Expr? rate = space.Algebra.Of(space.RateOf(denominator, rates))?.ToExpr();
        if (rate is null)
            return false;

        var emptied = new Substitution(members.ToDictionary(member => member, _ => space.Pool.Zero));
        bool IsSmooth(Singularity part) => signs.Shows(emptied.Apply(part.Gap), part.SmoothSign);
        return VanishesOnlyWithItsStates(denominator, signs)
            && Singularity.Of([rate], members.Contains).TrueForAll(IsSmooth)
            && signs.Shows(emptied.Apply(rate), Sign.Nonnegative);
    }

    /// <summary>Whether it is a sum of states with positive weights, and a constant that is not negative.</summary>
    private bool VanishesOnlyWithItsStates(Expr denominator, SignOracle signs)
    {
        Space space = Region.Space;
        List<Symbol> members = denominator.Symbols().FindAll(space.IsState);
        bool IsPositiveWeight(Expr weight) => !weight.DependsOn(space.IsState) && signs.Shows(weight, Sign.Positive);
        Expr constant = denominator.Substitute(members.ToDictionary(member => member, _ => space.Pool.Zero));
        return members.Select(denominator.Derivative).All(IsPositiveWeight) && signs.Shows(constant, Sign.Nonnegative);
    }

    /// <summary>Whether the rate has a limit that is not negative, as the states of a denominator shrink in proportion.</summary>
    private bool FadesNear(Expr denominator, Expr rate)
    {
        Space space = Region.Space;
        Symbol scale = space.Pool.Symbol("ε");
        List<Symbol> members = denominator.Symbols().FindAll(space.IsState);
        var shrunk = new Substitution(members.ToDictionary(member => member, member => scale * member));
        SignOracle signs = Running.SignsIn(Region);

        // A constant that is only sometimes zero would hide the limit: gI/(c + I) tends to 0, but to g where c = 0.
        Expr constant = shrunk.Apply(denominator).Substitute(scale, space.Pool.Zero);
        if (constant != space.Pool.Zero)
            return false;

        bool Fades(Region each) =>
            space.Algebra.Of(shrunk.Apply(each.Apply(rate))) is { } fraction
            && signs.Shows(fraction.ToExpr().Substitute(scale, space.Pool.Zero), Sign.Nonnegative);
        return Region.Cases.All(Fades);
    }

    private bool NeverFallsBelowZero(State state)
    {
        Expr zero = Region.Space.Pool.Zero;
        SignOracle signs = SignsWhereEmpty(state);

        // Where the rate jumps or has an infinite slope at zero, a solution could slip through unless it is pushed back.
        Expr rate = Running.Rates[state.Index];
        bool IsAbrupt(Singularity part)
        {
            bool isJump = part.Kind == SingularityKind.Jump;
            bool isRootOfMore = part.Kind == SingularityKind.Root && part.Gap != state.Symbol;
            if (!isJump && !isRootOfMore)
                return false;

            // The other states may be zero too. A guard on a total switches only where all of it is empty.
            bool guardsATotal =
                isJump && (VanishesOnlyWithItsStates(part.Gap, signs) || VanishesOnlyWithItsStates(-part.Gap, signs));
            SignOracle others = guardsATotal ? Running.Signs : Running.ClosedSigns;
            return !others.Shows(part.Gap.Substitute(state.Symbol, zero), Sign.Nonzero);
        }

        if (Singularity.Of([rate], symbol => symbol == state.Symbol).Exists(IsAbrupt))
            return signs.With([state.Symbol], Bounds.Of(Sign.Nonpositive)).Shows(rate, Sign.Nonnegative);

        return signs.Shows(Running.RateWhenEmpty(state), Sign.Nonnegative);
    }
}
