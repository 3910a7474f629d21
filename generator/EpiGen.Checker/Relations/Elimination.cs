namespace EpiGen.Checker;

/// <summary>
/// Every point of the region that meets some equations of an equilibrium lies in <see cref="Remaining"/>, where they
/// have been solved one after another.
/// </summary>
internal sealed class Elimination : Theorem
{
    public static readonly Hypothesis HasOneCase = new("the condition has no alternatives");
    public static readonly Hypothesis EquationHolds = new("the equation holds in this region");
    public static readonly Hypothesis IsSolvable = new(
        "the equation is linear in {0}, with a coefficient that is never zero"
    );

    private Elimination(Region region, Region remaining, ImmutableList<EliminationStep> steps)
        : base(region)
    {
        Remaining = remaining;
        Steps = steps;
    }

    /// <summary>Where it is empty, the equations have no solution in the region.</summary>
    public Region Remaining { get; }

    public ImmutableList<EliminationStep> Steps { get; }

    public bool IsEndemic => Steps.Exists(step => step.Equation.IsEndemic);

    public static Elimination Start(Region region)
    {
        HasOneCase.Require(region.Cases.Length == 1);
        return new Elimination(region, region, []);
    }

    public Elimination Solve(EquilibriumEquation equation, Symbol symbol)
    {
        EquationHolds.Require(Region.IsWithin(equation.Region));
        Region? solved = Remaining.SolveFor(symbol, equation.Zero);
        IsSolvable.Require(solved is not null, symbol);
        return new Elimination(Region, solved, Steps.Add(new EliminationStep(equation, symbol, solved.Apply(symbol))));
    }

    /// <summary>Adds an equation without choosing a symbol, as for one that no point meets.</summary>
    public Elimination Impose(EquilibriumEquation equation)
    {
        EquationHolds.Require(Region.IsWithin(equation.Region));
        Region narrowed = Remaining.And(equation.Zero.Equalling(Region.Space.Pool.Zero));
        return new Elimination(Region, narrowed, Steps.Add(new EliminationStep(equation, null, null)));
    }
}

/// <param name="Solved">Null, as is the value, for an equation that was only imposed.</param>
internal sealed record EliminationStep(EquilibriumEquation Equation, Symbol? Solved, Expr? Value);
