using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>The spectral radius of F V⁻¹.</summary>
/// <param name="Formula">
/// Over parameters and the unknowns of the disease-free state; null where it takes the numeric route.
/// </param>
/// <param name="Value">At the file's values.</param>
internal sealed record ReproductionNumber(Expr? Formula, double Value)
{
    /// <summary>V⁻¹, where it is small enough to print.</summary>
    public ExprMatrix? InverseOfV { get; init; }

    /// <summary>
    /// The infected states that receive new infections, which are the rows and columns of <see cref="Reduced"/>.
    /// </summary>
    public ImmutableArray<State> Entries { get; init; } = [];

    /// <summary>
    /// F V⁻¹ on <see cref="Entries"/>, which has all its nonzero eigenvalues; null where it is too large to derive.
    /// </summary>
    public ExprMatrix? Reduced { get; init; }

    /// <summary>
    /// The irreducible blocks of <see cref="Reduced"/> that are not zero. R0 is the largest of their radii.
    /// </summary>
    public ImmutableArray<NextGenerationBlock> Blocks { get; init; } = [];

    /// <summary>Where R0 is a sum over the states that transmit, its terms; otherwise empty.</summary>
    public ImmutableArray<Route> Routes { get; init; } = [];

    /// <summary>One for each parameter, in the model's order.</summary>
    public ImmutableArray<SensitivityIndex> Indices { get; init; } = [];

    /// <summary>Short names for the sums that recur in V and R0.</summary>
    public Abbreviations Abbreviations { get; init; } = Abbreviations.None;
}

internal enum BlockForm
{
    /// <summary>One entry, or rank one: the radius is the trace.</summary>
    Trace,

    /// <summary>Rank two: the larger root of a quadratic.</summary>
    Quadratic,

    /// <summary>Infection passes round a cycle of n classes: an n-th root.</summary>
    Cycle,

    /// <summary>No closed form.</summary>
    Numeric,
}

internal sealed record NextGenerationBlock(ImmutableArray<State> States, BlockForm Form, Expr? Radius, double Value);

/// <summary>The infections that one case causes while it is in a state.</summary>
internal sealed record Route(State Through, Expr Formula, double Value)
{
    /// <summary>Such as ℛ[I]. Abbreviated indices use it, and ℛ₀ for the sum of all routes.</summary>
    public required Symbol Name { get; init; }
}

/// <summary>(∂R0/∂p)(p/R0).</summary>
/// <param name="Formula">
/// Null where R0 has no closed form, or the indices are too large to derive. Where R0 is a maximum, it is undefined at
/// a tie.
/// </param>
/// <param name="Value">At the file's values; NaN where it is undefined.</param>
internal sealed record SensitivityIndex(Parameter Parameter, Expr? Formula, double Value);
