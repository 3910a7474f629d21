namespace EpiGen.Checker;

/// <summary>A coefficient times a product of powers of states, each of which stands for its ratio to its starred value.</summary>
internal sealed record RatioTerm(Expr Ratios, Expr Coefficient);

/// <param name="Weights">The c of each state in the function, over the parameters and the starred states.</param>
/// <param name="Balanced">The states whose own loss is written as the sum of their other terms, by their equation.</param>
internal sealed record VolterraCertificate(
    ImmutableArray<(State State, Expr Weight)> Weights,
    ImmutableArray<State> Balanced
);

/// <summary>
/// An endemic equilibrium, if there is one, is stable and attracts every positive solution, by L = Σ c x* g(x/x*) with
/// g(m) = m − 1 − ln m (Guo, Li and Shuai, 2008). In the ratios u = x/x*, a term a·m of the rate of x adds
/// c·a·(g(m) − g(m/u)) to L′, because the a of each rate add up to zero. So it is enough that no g has a positive
/// coefficient, and that L′ = 0 forces every ratio to be 1 (LaSalle).
/// </summary>
internal sealed class VolterraFunction : SystemTheorem
{
    public static readonly Hypothesis LimitSetIsKnown = new("solutions have a compact limit set");
    public static readonly Hypothesis IsPolynomial = new(
        "the rate of {0} is a polynomial in the states of the function"
    );
    public static readonly Hypothesis WeightIsPositive = new("the weight of {0} is a positive constant");
    public static readonly Hypothesis NoTermRises = new("the term in {0} of its derivative is never positive");
    public static readonly Hypothesis FallsElsewhere = new("it stays level only at the equilibrium");
    public static readonly Hypothesis OthersSettle = new("the other states follow a stable linear system");

    private VolterraFunction(Region region, LimitSet limit, VolterraCertificate certificate)
        : base(region)
    {
        LimitSetIsKnown.Require(region.IsWithin(limit.Region));
        Limit = limit;
        Certificate = certificate;
        Space space = region.Space;
        List<State> core = [.. certificate.Weights.Select(each => each.State)];
        FallsElsewhere.Require(
            core.Count > 0 && core.Distinct().Count() == core.Count && !core.Except(space.Active).Any()
        );
        Dictionary<State, List<RatioTerm>> flows = [];
        List<RatioTerm> parts = [];
        foreach ((State state, Expr weight) in certificate.Weights)
        {
            bool isConstant =
                !weight.DependsOn(x => space.IsState(x) || x == space.System.Time)
                && region.Signs.FirstUndefined([weight]) is null;
            WeightIsPositive.Require(isConstant && region.Signs.Shows(weight, Sign.Positive), state.Symbol);
            flows[state] = FlowsOf(state, limit, certificate.Balanced.Contains(state));
            IsPolynomial.Require(
                flows[state].Select(flow => flow.Ratios).Symbols().TrueForAll(x => core.Contains(space.StateOf(x)!)),
                state.Symbol
            );
            parts.AddRange(flows[state].Select(flow => flow with { Coefficient = weight * flow.Coefficient }));
            parts.AddRange(
                flows[state].Select(flow => new RatioTerm(flow.Ratios / state.Symbol, -weight * flow.Coefficient))
            );
        }

        List<RatioTerm> all =
        [
            .. parts
                .GroupBy(part => part.Ratios, part => part.Coefficient)
                .Select(alike => new RatioTerm(alike.Key, space.Pool.Sum(alike))),
        ];
        Terms = [.. all.Where(term => !term.Ratios.IsOne && !region.Signs.IsZero(term.Coefficient))];
        Falling = [.. Terms.Where(term => region.Signs.Shows(term.Coefficient, Sign.Negative))];
        foreach (RatioTerm term in Terms.Except(Falling))
            NoTermRises.Require(IsOutweighed(term), term.Ratios);

        // A level is only approached. That adds an integrable amount to L′, as long as each unbounded ratio falls.
        bool usesLevels = core.Exists(state =>
            limit.Reached(space.FrozenRates[state.Index]) != space.FrozenRates[state.Index]
        );
        foreach (RatioTerm term in all.Where(term => usesLevels && IsUnbounded(term.Ratios)))
            NoTermRises.Require(Falling.Contains(term), term.Ratios);

        FallsElsewhere.Require(new LaSalle(region, flows).ForcesEveryRatio(Falling));
        Followers = [.. space.Active.Except(core).Where(state => limit.Reached(state.Symbol) == state.Symbol)];
        OthersSettle.Require(FollowersSettle());
    }

    public LimitSet Limit { get; }

    public VolterraCertificate Certificate { get; }

    /// <summary>L′ is the sum of each coefficient times g of its ratios.</summary>
    public ImmutableArray<RatioTerm> Terms { get; }

    /// <summary>The terms whose coefficient is negative. Each other one is outweighed by that in its square.</summary>
    public ImmutableArray<RatioTerm> Falling { get; }

    /// <summary>The states that the function leaves out, and that no level fixes.</summary>
    public ImmutableArray<State> Followers { get; }

    public static VolterraFunction Check(Region region, LimitSet limit, VolterraCertificate certificate) =>
        new(region, limit, certificate);

    /// <summary>The terms of a rate on the limit set, each with its value at the equilibrium as its coefficient.</summary>
    public static List<RatioTerm> FlowsOf(State state, LimitSet limit, bool isBalanced)
    {
        // Each level is first a symbol, so that a term which vanishes only at that level is still listed.
        Space space = limit.Region.Space;
        Dictionary<Symbol, Expr> levels = [];
        Expr? NameLevel(Expr node)
        {
            if (!limit.Levels.Any(level => level.IsReached && level.Sum == node))
                return null;
            Symbol name = space.Pool.Symbol("level");
            levels[name] = limit.Reached(node);
            return name;
        }

        Fraction? rate = space.Algebra.Of(new Substitution(NameLevel).Apply(space.FrozenRates[state.Index]));
        IsPolynomial.Require(
            rate is not null && rate.Variables.All(atom => atom is Symbol || !atom.DependsOn(space.IsState)),
            state.Symbol
        );
        Expr denominator = rate.Denominator.ToExpr().Substitute(levels);
        IsPolynomial.Require(
            !denominator.DependsOn(space.IsState) && limit.Region.Signs.Shows(denominator, Sign.Nonzero),
            state.Symbol
        );

        List<RatioTerm> flows = [];
        foreach ((Monomial powers, Polynomial coefficient) in rate.Numerator.Collect(space.IsState))
        {
            Expr ratios = Polynomial.ToExpr(space.Pool, powers);
            flows.Add(
                new RatioTerm(ratios, coefficient.ToExpr().Substitute(levels) / denominator * space.Starred(ratios))
            );
        }

        if (!isBalanced)
            return flows;

        flows.RemoveAll(flow => flow.Ratios == state.Symbol);
        return [.. flows, new RatioTerm(state.Symbol, -space.Pool.Sum(flows.Select(flow => flow.Coefficient)))];
    }

    private static bool IsUnbounded(Expr ratios) =>
        ratios.AsFactors().Factors.Any(factor => factor.AsPower().Exponent is Number { Value.Sign: < 0 });

    /// <summary>A pool such as N − I gives 2g(m) − g(m²), which is −(m − 1)².</summary>
    private bool IsOutweighed(RatioTerm term) =>
        Falling.Any(square =>
            square.Ratios == term.Ratios.Pow(2)
            && Region.Signs.Shows(2 * square.Coefficient + term.Coefficient, Sign.Nonpositive)
        );

    private bool FollowersSettle()
    {
        Space space = Region.Space;
        List<Expr> rates = [.. Followers.Select(state => Limit.Reached(space.FrozenRates[state.Index]))];
        ExprMatrix slopes = space
            .Jacobian(rates, Followers)
            .Select(slope => space.Algebra.Of(slope)?.ToExpr() ?? space.Pool.Undefined);
        bool isLinear = !slopes.Entries.Select(entry => entry.Value).Symbols().Exists(space.IsState);
        bool isSmooth = Singularity.Of(rates, symbol => Followers.Any(state => state.Symbol == symbol)).Count == 0;
        return isLinear && isSmooth && Region.Signs.ShowsStable(slopes);
    }
}
