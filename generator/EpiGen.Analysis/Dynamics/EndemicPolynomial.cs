using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// What is left of the equilibrium equations when the states are written in one unknown: the force of infection, or an
/// infected state.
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
    /// <summary>
    /// Over parameters alone. For values that make them all positive, the roots give every positive equilibrium.
    /// </summary>
    public required ImmutableArray<Expr> Guards { get; init; }

    /// <summary>For a force of infection, the equations of the active states with the unknown in its place.</summary>
    public ImmutableArray<Expr> LinearEquations { get; init; } = [];

    public bool IsInState => Meaning is Symbol;

    public Prose Subject => IsInState ? (Prose)$"{Force}" : $"the force of infection";

    /// <summary>With names for the coefficients: c1λ* + c0 = 0.</summary>
    public Prose Equation =>
        $"{Prose.Join(" + ", Enumerable.Range(0, Coefficients.Length).Select(Term).Reverse())} = 0";

    private Prose Term(int power)
    {
        var name = new Notation($"c{power}", $"c_{{{power}}}");
        return power == 0 ? (Prose)$"{name}" : $"{name}{Force.Pow(power)}";
    }
}
