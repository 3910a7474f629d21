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
    /// Whether exact arithmetic shows that these are all the positive equilibria at the file's values. Otherwise they
    /// are what a search found, which shows that they exist, and neither that they are the only ones nor that there
    /// are none.
    /// </summary>
    public bool IsComplete { get; init; }

    /// <summary>A sentence for every output that lists the <see cref="Equilibria"/>.</summary>
    public string Completeness =>
        IsComplete
            ? "An exact count shows that there is no other."
            : "This is what a numerical search found, and there may be others.";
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
