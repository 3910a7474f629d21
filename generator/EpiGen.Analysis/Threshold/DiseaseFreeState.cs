using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <param name="Formulas">
/// By state, over parameters and <see cref="Unknowns"/>. A counter that grows without disease has its initial value.
/// In a large model a formula can be a small graph and yet too long to print: see <see cref="Expr.TreeSize"/>.
/// </param>
/// <param name="Values">By state, at the file's values.</param>
internal sealed record DiseaseFreeState(ImmutableArray<Expr> Formulas, ImmutableArray<double> Values)
{
    /// <summary>Whether the file's <c>dfe</c> section gave some of it.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>Sentences on each choice that the equations left open.</summary>
    public ImmutableArray<Prose> Choices { get; init; } = [];

    /// <summary>The states without a closed form. Nearly always there are none.</summary>
    public ImmutableArray<Unknown> Unknowns { get; init; } = [];

    /// <summary>Puts the disease-free state for the states of a frozen expression.</summary>
    public Substitution At(FrozenSystem system) =>
        new(node => system.StateOf(node) is { } state ? Formulas[state.Index] : null);
}

/// <summary>
/// A positive number that Newton's method finds, from its value at the file's parameters, by making all residuals zero.
/// </summary>
/// <param name="Residual">Over parameters and the unknowns.</param>
internal sealed record Unknown(Symbol Symbol, Expr Residual, double Value);
