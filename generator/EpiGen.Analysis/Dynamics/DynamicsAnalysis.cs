using System.Numerics;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>What follows from the equations besides R0. All of it is for the model frozen at t = 0.</summary>
internal sealed record DynamicsAnalysis
{
    /// <summary>Empty for a model too large to draw.</summary>
    public ImmutableArray<Arrow> Arrows { get; init; } = [];

    public ImmutableArray<Population> Populations { get; init; } = [];

    /// <summary>Of the populations that differ only in their group, the first.</summary>
    public IEnumerable<Population> TypicalPopulations =>
        Populations
            .GroupBy(population =>
                string.Join(
                    " ",
                    population.States.Select(state => state.Array?.Elements[0].Index ?? state.Index).Distinct()
                )
            )
            .Select(alike => alike.First());

    /// <summary>Null without a disease-free state, below <see cref="Effort.Full"/>, and for a large model.</summary>
    public DiseaseFreeSpectrum? DiseaseFree { get; init; }

    /// <summary>Null for a model without infection, and for one that is too large.</summary>
    public EndemicAnalysis? Endemic { get; init; }

    /// <summary>In the parameter that R0 follows most closely. Null where R0 does not pass through 1 at a simple eigenvalue.</summary>
    public Bifurcation? Bifurcation { get; init; }

    /// <summary>
    /// The equilibria as the parameter of <see cref="Bifurcation"/> varies, in curves of one stability each. Empty below
    /// <see cref="Effort.Full"/>.
    /// </summary>
    public ImmutableArray<Branch> Diagram { get; init; } = [];
}

/// <summary>An arrow of the flow diagram. An end is null where the flow enters or leaves the model.</summary>
/// <param name="Rate">Over states, parameters and the file's definitions.</param>
/// <param name="IsTransfer">False where the source drives the flow and does not lose it: shedding, or a slip in the equations.</param>
internal sealed record Arrow(State? From, State? To, Expr Rate, bool IsTransfer = true);

/// <summary>A head count, such as N.</summary>
/// <param name="Name">The definition's symbol, or the sum itself where the file gives it no name.</param>
/// <param name="Rate">Its time derivative.</param>
/// <param name="Bound">The level that it would rest at, over parameters: a candidate for an invariant region.</param>
internal sealed record Population(Expr Name, ImmutableArray<State> States, Expr Rate, Expr? Bound)
{
    /// <summary>Whether the file itself adds these states up.</summary>
    public bool IsWritten { get; init; }

    public Expr Sum => Name.Pool.Sum(States.Select(state => state.Symbol));
}

/// <param name="Jacobian">Of all states, at the disease-free state.</param>
/// <param name="Closed">The eigenvalues that have a closed form.</param>
/// <param name="Open">The states of each diagonal block whose eigenvalues have none.</param>
/// <param name="Values">All eigenvalues at the file's values, largest real part first.</param>
internal sealed record DiseaseFreeSpectrum(
    ExprMatrix Jacobian,
    ImmutableArray<Expr> Closed,
    ImmutableArray<ImmutableArray<State>> Open,
    ImmutableArray<Complex> Values
);

/// <param name="Equilibria">The positive ones at the file's values, fewest infected first. Empty below <see cref="Effort.Full"/>.</param>
/// <param name="Finder">Finds them at other values too.</param>
internal sealed record EndemicAnalysis(ImmutableArray<Equilibrium> Equilibria, EndemicProblem Finder)
{
    public EndemicPolynomial? Polynomial => Finder.Polynomial;

    /// <summary>
    /// The polynomial's constant coefficient as a factor times 1 − R0 or 1 − R0², where it is one. Null below <see cref="Effort.Full"/>.
    /// </summary>
    public (Expr Factor, int Power)? ConstantByThreshold { get; init; }

    /// <summary>Whether there is surely no other positive equilibrium; otherwise these are what Newton's method found from many starts.</summary>
    public bool IsComplete { get; init; }
}

/// <param name="Values">By state. A counter, which has no equilibrium, is NaN.</param>
/// <param name="Leading">The eigenvalue with the largest real part, leaving out the zeros of conserved totals.</param>
/// <param name="IsStable">Null where that real part cannot be told from zero.</param>
internal sealed record Equilibrium(ImmutableArray<double> Values, Complex Leading, bool? IsStable)
{
    public string Stability =>
        IsStable is { } isStable
            ? isStable
                ? "stable"
                : "unstable"
            : "of undecided stability";
}

/// <summary>
/// What is left of the equilibrium equations when the states are written in one unknown: the force of infection, or an infected state.
/// </summary>
/// <param name="Force">The unknown, such as λ* or I*.</param>
/// <param name="Meaning">The unknown, over the states.</param>
/// <param name="Coefficients">From the constant one up, over parameters.</param>
/// <param name="States">Each state but the counters, over parameters and the unknown.</param>
/// <param name="Regular">Where these are not zero, every positive equilibrium comes from a positive root.</param>
internal sealed record EndemicPolynomial(
    Symbol Force,
    Expr Meaning,
    ImmutableArray<Expr> Coefficients,
    ImmutableArray<(State State, Expr Value)> States,
    ImmutableArray<Expr> Regular
)
{
    /// <summary>Over parameters alone. For values that make them all positive, the roots give every positive equilibrium.</summary>
    public required ImmutableArray<Expr> Guards { get; init; }

    public bool IsInState => Meaning is Symbol;

    public Prose Subject => IsInState ? (Prose)$"{Force}" : $"the force of infection";

    /// <summary>With names for the coefficients: c1λ* + c0 = 0.</summary>
    public Prose Equation =>
        $"{Prose.Join(" + ", Coefficients.Select((_, k) => k == 0 ? Name(k) : (Prose)$"{Name(k)}{Force.Pow(k)}").Reverse())} = 0";

    private static Prose Name(int k) => $"{new Notation($"c{k}", $"c_{{{k}}}")}";
}

/// <summary>The transcritical bifurcation at R0 = 1, at the file's values of the other parameters (Castillo-Chavez and Song, 2004).</summary>
/// <param name="Critical">The closed form, where there is one.</param>
/// <param name="Right">The right null vector w, by state; NaN for a counter.</param>
/// <param name="Left">The left null vector v, by state.</param>
internal sealed record Bifurcation(
    CentreManifold Manifold,
    Expr? Critical,
    double CriticalValue,
    ImmutableArray<double> Right,
    ImmutableArray<double> Left,
    double A,
    double B
)
{
    public Parameter Parameter => Manifold.Parameter;

    /// <summary>Null where a cannot be told from zero.</summary>
    public bool? IsForward { get; init; }

    public string? Direction =>
        IsForward is { } isForward
            ? isForward
                ? "forward"
                : "backward"
            : null;
}

internal sealed record Branch(bool IsStable, ImmutableArray<BranchPoint> Points);

internal readonly record struct BranchPoint(double Parameter, double R0, double Infected);
