namespace EpiGen.Checker;

/// <summary>With one function of the states held at <see cref="Space.Force"/>, the equations of an equilibrium are linear.</summary>
/// <param name="Meaning">That function, such as the force of infection.</param>
/// <param name="Equations">For each of the <see cref="ConservationLaws.Equations"/>, its linear form.</param>
/// <param name="Solution">For each active state, its value in terms of the force.</param>
internal sealed record ForceForm(Expr Meaning, ImmutableArray<Expr> Equations, ImmutableArray<Expr> Solution);

/// <summary>
/// The endemic equilibria correspond one to one to the positive zeros of one function at which all states are positive.
/// </summary>
internal sealed class ScalarReduction : SystemTheorem
{
    public static readonly Hypothesis HasOneCase = new("the condition has no alternatives");
    public static readonly Hypothesis RatesHaveValues = new("{0} has a value at all positive states");
    public static readonly Hypothesis ForceIsPositive = new("{0} is positive at positive states");
    public static readonly Hypothesis IsLinearForm = new(
        "the equations are linear once the force of infection is held"
    );
    public static readonly Hypothesis HasOneSolution = new(
        "the linear equations for the states have this one solution"
    );
    public static readonly Hypothesis LeavesOneUnknown = new("the equations give every other state in terms of {0}");
    public static readonly Hypothesis LeavesOneEquation = new("one equation in {0} remains");
    public static readonly Hypothesis IsPolynomial = new("the equation in {0} is a polynomial one");

    private readonly Polynomial _residual;

    /// <param name="where">The region, with what else is known of the unknown at an equilibrium.</param>
    /// <param name="remaining">What must vanish besides.</param>
    private ScalarReduction(
        Region region,
        Symbol unknown,
        ImmutableArray<Expr> states,
        Region where,
        List<Expr> remaining
    )
        : base(region)
    {
        Space space = region.Space;
        Singularity? undefined = region.Signs.FirstUndefined(ConservationLaws.In(region).Equations);
        RatesHaveValues.Require(undefined is null, undefined?.Node ?? unknown);
        Unknown = unknown;
        States = states;
        var solved = new Substitution(
            Enumerable.Range(0, states.Length).ToDictionary(i => space.Active[i].Symbol, i => states[i])
        );
        Pools = [.. space.Pools.Select(solved.Apply)];

        List<Polynomial?> cleared = remaining.ConvertAll(zero => LinearEquation.Of(zero, where)?.Polynomial);
        Polynomial? polynomial = cleared
            .Where(each => each is { IsZero: false })
            .OrderBy(each => each!.Degree(unknown))
            .FirstOrDefault();
        bool dividesAll = polynomial is not null && cleared.TrueForAll(each => each?.Divide(polynomial) is not null);
        LeavesOneEquation.Require(polynomial is not null && dividesAll, unknown);
        _residual = polynomial;
        Residual = polynomial.ToExpr();
        LeavesOneEquation.Require(!Residual.DependsOn(x => x != unknown && space.IsStateOrTime(x)), unknown);
    }

    /// <summary>It is positive at every endemic equilibrium, and tells them apart.</summary>
    public Symbol Unknown { get; }

    /// <summary>The function, with the pins of the region put in.</summary>
    public Expr Residual { get; }

    /// <summary>Those of the function, from the constant one up.</summary>
    /// <exception cref="Rejection">It is no polynomial.</exception>
    public IReadOnlyList<Expr> Coefficients => field ??= Expand();

    /// <summary>For each active state, its value in terms of the unknown.</summary>
    public ImmutableArray<Expr> States { get; }

    /// <summary>Likewise for each pool of susceptibles.</summary>
    public ImmutableArray<Expr> Pools { get; }

    /// <summary>What the unknown stands for, where it is no starred state.</summary>
    public Expr? Meaning { get; private init; }

    /// <summary>How the other states were solved for, where the unknown is a starred state.</summary>
    public Elimination? Elimination { get; private init; }

    public static ScalarReduction ByForce(Region region, ForceForm form)
    {
        Space space = region.Space;
        Symbol force = space.Force;
        HasOneCase.Require(region.Cases.Length == 1);
        bool isOfStates = !form.Meaning.DependsOn(x => x == force || (space.IsStateOrTime(x) && !space.IsState(x)));
        bool hasValue = region.Signs.FirstUndefined([form.Meaning]) is null;
        ForceIsPositive.Require(
            isOfStates && hasValue && region.Signs.Shows(form.Meaning, Sign.Positive),
            form.Meaning
        );

        ImmutableArray<Expr> equations = ConservationLaws.In(region).Equations;
        IsLinearForm.Require(form.Equations.Length == equations.Length && form.Solution.Length == equations.Length);
        ExprMatrix matrix = space.Jacobian(form.Equations, space.Active);
        bool isLinear = !matrix.Entries.Select(entry => entry.Value).Symbols().Exists(space.IsStateOrTime);
        IsLinearForm.Require(
            isLinear && Singularity.Of(form.Equations, x => x == force || space.IsState(x)).Count == 0
        );
        IsLinearForm.Require(
            equations
                .Zip(form.Equations, (own, linear) => own - linear.Substitute(force, form.Meaning))
                .All(gap => region.Signs.IsZero(gap))
        );

        var solved = new Substitution(
            Enumerable.Range(0, equations.Length).ToDictionary(i => space.Active[i].Symbol, i => form.Solution[i])
        );
        bool isOfForce =
            !form.Solution.Symbols().Exists(space.IsStateOrTime) && region.Signs.FirstUndefined(form.Solution) is null;
        HasOneSolution.Require(isOfForce && region.Signs.Shows(matrix.Determinant(), Sign.Nonzero));
        HasOneSolution.Require(form.Equations.All(linear => region.Signs.IsZero(solved.Apply(linear))));
        return new ScalarReduction(region, force, form.Solution, region, [solved.Apply(form.Meaning) - force])
        {
            Meaning = form.Meaning,
        };
    }

    public static ScalarReduction ByElimination(Elimination elimination, State last)
    {
        Region region = elimination.Region;
        Region remaining = elimination.Remaining;
        Space space = region.Space;
        Symbol unknown = space.Stars[last.Index];
        ImmutableArray<Expr> states = [.. space.Active.Select(state => remaining.Apply(space.Stars[state.Index]))];
        bool solvesStatesOnly = remaining.Pins.Keys.Except(region.Pins.Keys).All(space.IsStateOrTime);
        bool readsOneStar =
            states.Contains(unknown) && states.Symbols().Where(space.IsStateOrTime).All(x => x == unknown);
        LeavesOneUnknown.Require(remaining.Cases.Length == 1 && solvesStatesOnly && readsOneStar, unknown);

        List<Expr> equations = EquilibriumEquation.Endemic(region).ConvertAll(equation => equation.Zero);
        return new ScalarReduction(region, unknown, states, remaining, equations) { Elimination = elimination };
    }

    private List<Expr> Expand()
    {
        List<Expr> coefficients = [.. _residual.Coefficients(Unknown).Select(each => Fraction.Of(each).ToExpr())];
        IsPolynomial.Require(!coefficients.Symbols().Contains(Unknown), Unknown);
        return coefficients;
    }
}
