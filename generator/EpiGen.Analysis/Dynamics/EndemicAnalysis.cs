using System.Numerics;

namespace EpiGen.Analysis.Dynamics;

/// <param name="Equilibria">
/// The positive ones at the file's values, fewest infected first. Empty below <see cref="Effort.Full"/>.
/// </param>
/// <param name="Finder">Finds them at other values too.</param>
internal sealed record EndemicAnalysis(ImmutableArray<Equilibrium> Equilibria, EndemicProblem Finder)
{
    public EndemicPolynomial? Polynomial => Finder.Polynomial;

    /// <summary>
    /// The polynomial's constant coefficient as a factor times 1 − R0 or 1 − R0², where it is one. Null below
    /// <see cref="Effort.Full"/>.
    /// </summary>
    public (Expr Factor, int Power)? ConstantByThreshold { get; init; }

    /// <summary>
    /// Whether there is surely no other positive equilibrium; otherwise these are what Newton's method found from many
    /// starts.
    /// </summary>
    public bool IsComplete { get; init; }
}

/// <param name="Values">By state. A counter, which has no equilibrium, is NaN.</param>
/// <param name="Leading">The eigenvalue with the largest real part, leaving out the zeros of conserved totals.</param>
/// <param name="IsStable">Null where that real part cannot be told from zero.</param>
internal sealed record Equilibrium(ImmutableArray<double> Values, Complex Leading, bool? IsStable)
{
    public string Stability =>
        IsStable switch
        {
            true => "stable",
            false => "unstable",
            null => "of undecided stability",
        };
}
